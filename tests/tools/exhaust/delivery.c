#include "tools/exhaust/delivery.h"

#include <sys/mman.h>
#include <unistd.h>

#include "protocol/pins.h"
#include "support/bench.h"
#include "util/arithmetic.h"

enum { WORDS_AT_ONCE = 50, STEP_TEXT = 16 + 3 * STREAM_PINS };

static void note_finding(const panelsim_check *check, void *user)
{
    struct delivery *delivery = user;
    delivery->has_failed |= check->status == PANELSIM_FAIL;
}

/* Only the verdict is wanted, and a diagnosis takes far longer than it. */
static bool may_go_on(double fraction, void *user)
{
    (void)fraction;
    const struct delivery *delivery = user;
    return !(delivery->stops_at_failure && delivery->has_failed);
}

static int first_pin(const struct stream *stream)
{
    return is_edp(stream) ? PANELSIM_PIN_LANE0 : PANELSIM_PIN_ODD_D0;
}

void delivery_open(struct delivery *delivery, const struct stream *stream, enum way way)
{
    const char *pins = "";
    for (int pin = 0; way == BY_CAPTURE && pin < STREAM_PINS; pin++)
        if (stream->pins >> pin & 1)
            pins = format("%s%s%s=%c", pins,
                          *pins ? "," : "pins=", pin_names[first_pin(stream) + pin], 'a' + pin);
    *delivery = (struct delivery){
        .way = way,
        .settings = make_settings("%s %s", stream->settings, pins),
        .capture_file = memfd_create("capture", 0),
    };
    assert_true(delivery->capture_file >= 0);
    panelsim_settings_on_finding(delivery->settings, note_finding, delivery);
    panelsim_settings_on_progress(delivery->settings, may_go_on, delivery);
}

void delivery_close(struct delivery *delivery)
{
    close(delivery->capture_file);
}

static bool holds_at(const struct input *input, size_t clock)
{
    return clock >= input->held_from && clock < input->held_until;
}

static unsigned bits_of(const struct input *input, size_t clock, unsigned pin)
{
    if (!holds_at(input, clock) || pin != input->held_pin)
        return input->stream->bits[clock][pin];
    return input->held_level == PANELSIM_HIGH ? (1u << input->stream->clock_bits) - 1 : 0;
}

static void feed_words(panelsim_panel *panel, const struct input *input, size_t first, size_t count)
{
    const struct stream *stream = input->stream;
    const struct link *link = &stream->specimen->link;
    if (is_edp(stream)) {
        uint16_t codes[WORDS_AT_ONCE * EDP_MAX_LANES];
        for (unsigned i = 0; i < count * link->lanes; i++)
            codes[i] = (uint16_t)bits_of(input, first + i / link->lanes, i % link->lanes);
        assert_ok(panelsim_panel_feed_edp(panel, PANELSIM_FOLLOW_ON, stream->clock_hz,
                                          PANELSIM_CODE_GROUPS, codes, link->lanes, count, &error));
        return;
    }
    uint64_t words[LVDS_MAX_CHANNELS][WORDS_AT_ONCE] = {0};
    for (size_t i = 0; i < count; i++)
        for (unsigned pin = 0; stream->pins >> pin; pin++)
            words[pin / LVDS_CHANNEL_PINS][i] |=
                (uint64_t)reverse_seven(bits_of(input, first + i, pin))
                << 8 * (pin % LVDS_CHANNEL_PINS);
    assert_ok(panelsim_panel_feed_lvds(panel, PANELSIM_FOLLOW_ON, stream->clock_hz, words[0],
                                       link->channels == 2 ? words[1] : NULL, count, &error));
}

/* Walks through an input's bits, from one change of its pins to the next. */
struct walk {
    const struct input *input;
    size_t clock;
    unsigned bit;
    int64_t time_ps;
    uint32_t high, unknown, changed;
};

static struct walk walk_start(const struct input *input)
{
    return (struct walk){.input = input, .clock = input->first_clock};
}

/* At the end it returns false, with the time at which the input is over. */
static bool walk_on(struct walk *walk)
{
    const struct input *input = walk->input;
    const struct stream *stream = input->stream;
    do {
        size_t bits = (walk->clock - input->first_clock) * stream->clock_bits + walk->bit;
        walk->time_ps =
            (int64_t)((double)bits * PS_PER_S / (stream->clock_hz * stream->clock_bits));
        if (walk->clock == input->end_clock && walk->bit == input->more_bits)
            return false;
        uint32_t high = 0, held = holds_at(input, walk->clock) ? 1u << input->held_pin : 0;
        for (unsigned pin = 0; stream->pins >> pin; pin++)
            high |= (stream->bits[walk->clock][pin] >> walk->bit & 1u) << pin;
        high = input->held_level == PANELSIM_HIGH ? high | held : high & ~held;
        uint32_t unknown = input->held_level > PANELSIM_HIGH ? held : 0;
        walk->changed =
            (bits ? (high ^ walk->high) | (unknown ^ walk->unknown) : ~0u) & stream->pins;
        walk->high = high;
        walk->unknown = unknown;
        if (++walk->bit == stream->clock_bits) {
            walk->bit = 0;
            walk->clock++;
        }
    } while (!walk->changed);
    return true;
}

static panelsim_level walk_level(const struct walk *walk, int pin)
{
    return walk->unknown >> pin & 1 ? walk->input->held_level
                                    : (panelsim_level)(walk->high >> pin & 1);
}

static panelsim_report *attach(struct delivery *delivery, const struct input *input,
                               panelsim_error *error)
{
    panelsim_panel *panel = panelsim_panel_new(delivery->settings, error);
    if (!panel)
        return NULL;
    int64_t end_ps = PANELSIM_FOLLOW_ON;
    if (delivery->way == BY_WORDS) {
        for (size_t clock = input->first_clock; clock < input->end_clock && may_go_on(0, delivery);
             clock += WORDS_AT_ONCE)
            feed_words(panel, input, clock, MIN(WORDS_AT_ONCE, input->end_clock - clock));
    } else {
        struct walk walk = walk_start(input);
        while (walk_on(&walk) && may_go_on(0, delivery)) {
            for (uint32_t left = walk.changed; left; left &= left - 1) {
                int pin = __builtin_ctz(left);
                set_pin(panel, walk.time_ps, first_pin(input->stream) + pin,
                        (int)walk_level(&walk, pin));
            }
        }
        end_ps = walk.time_ps;
    }
    panelsim_report *report = panelsim_panel_finish(panel, end_ps, error);
    panelsim_panel_free(panel);
    return report;
}

/* sprintf would take longer than the decoder does. */
static char *write_time(char *at, int64_t time_ps)
{
    char digits[20], *first = digits + sizeof digits;
    do
        *--first = (char)('0' + time_ps % 10);
    while (time_ps /= 10);
    *at++ = '#';
    at = mempcpy(at, first, (size_t)(digits + sizeof digits - first));
    *at++ = '\n';
    return at;
}

static panelsim_report *decode(struct delivery *delivery, const struct input *input,
                               panelsim_error *error)
{
    static char text[STREAM_CLOCKS * EDP_SYMBOL_BITS * STEP_TEXT];
    char *at = stpcpy(text, "$timescale 1ps $end\n");
    for (int pin = 0; pin < STREAM_PINS; pin++)
        if (input->stream->pins >> pin & 1)
            at += sprintf(at, "$var wire 1 %c %c $end\n", 'a' + pin, 'a' + pin);
    at = stpcpy(at, "$enddefinitions $end\n");
    struct walk walk = walk_start(input);
    while (walk_on(&walk)) {
        at = write_time(at, walk.time_ps);
        for (uint32_t left = walk.changed; left; left &= left - 1) {
            int pin = __builtin_ctz(left);
            *at++ = "01zx"[walk_level(&walk, pin)];
            *at++ = (char)('a' + pin);
            *at++ = '\n';
        }
    }
    at = write_time(at, walk.time_ps);

    assert_int_equal(pwrite(delivery->capture_file, text, (size_t)(at - text), 0), at - text);
    assert_int_equal(ftruncate(delivery->capture_file, at - text), 0);
    char path[32];
    snprintf(path, sizeof path, "/dev/fd/%d", delivery->capture_file);
    return panelsim_decode(delivery->settings, path, error);
}

panelsim_report *deliver(struct delivery *delivery, const struct input *input)
{
    panelsim_error error;
    delivery->has_failed = false;
    panelsim_report *report = delivery->way == BY_CAPTURE ? decode(delivery, input, &error)
                                                          : attach(delivery, input, &error);
    if (!report)
        fail_msg("%s", error.message);
    return report;
}
