/* The target for the panel's pins: a good source, and a script of what happens on the way. */
#include <string.h>

#include "protocol/code_8b10b.h"
#include "tools/fuzz/good_link.h"
#include "tools/fuzz/targets.h"
#include "util/arithmetic.h"

enum { MOST_WORDS = 30000, AUX_HALF_BIT_NS = 500, DDC_STEP_PS = 2500000 };

struct rig {
    const struct good_link *link;
    panelsim_panel *panel;
    panelsim_error *error;
    const uint8_t *script, *script_end;
    unsigned flags;
    bool refused;
    size_t taken, moved; /* words of the link, and words of any kind */
    double word_hz;
    int64_t now_ps, words_end_ps;
    uint16_t word[WORD_PARTS], inverted[WORD_PARTS];
    uint8_t levels[WORD_PARTS];
    struct code_table codes;
    unsigned positive[WORD_PARTS];
};

static void set_pin(struct rig *rig, int pin, unsigned level)
{
    rig->refused =
        rig->refused || panelsim_panel_set_pin(rig->panel, rig->now_ps, (panelsim_pin)pin,
                                               (panelsim_level)level, rig->error) < 0;
}

static void wait_for(struct rig *rig, int64_t duration_ps)
{
    if (!rig->refused)
        rig->now_ps += duration_ps;
    panelsim_change change = {0};
    for (int more = 1; more > 0 && !rig->refused;) {
        more = panelsim_panel_next_change(rig->panel, rig->now_ps, &change, rig->error);
        rig->refused = more < 0;
        REQUIRE(more <= 0 || change.time_ps <= rig->now_ps);
    }
}

static void hold_pin(struct rig *rig, int pin, unsigned level, int64_t duration_ps)
{
    set_pin(rig, pin, level);
    wait_for(rig, duration_ps);
}

static void send_serially(struct rig *rig, const uint16_t *parts)
{
    bool edp = rig->link->edp;
    unsigned bits = edp ? EDP_SYMBOL_BITS : 7, pins = rig->link->width * (edp ? 1 : CHANNEL_PARTS);
    int64_t start_ps = rig->now_ps;
    for (unsigned bit = 0; bit < bits; bit++) {
        for (unsigned i = 0; i < pins; i++) {
            uint8_t level = parts[i] >> (edp ? bit : bits - 1 - bit) & 1;
            if (level != rig->levels[i])
                set_pin(rig, (int)i + (edp ? PANELSIM_PIN_LANE0 : 0), rig->levels[i] = level);
        }
        rig->now_ps = start_ps + (int64_t)(PS_PER_S / rig->word_hz * (bit + 1) / bits + 0.5);
    }
}

static int send_whole(struct rig *rig, const uint16_t *parts)
{
    int64_t start_ps = rig->words_end_ps == rig->now_ps ? PANELSIM_FOLLOW_ON : rig->now_ps;
    /* Rounded up, so as not to fall behind the panel's own sum. */
    rig->words_end_ps = rig->now_ps += (int64_t)(PS_PER_S / rig->word_hz) + 1;
    if (rig->link->edp)
        return panelsim_panel_feed_edp(rig->panel, start_ps, rig->word_hz, PANELSIM_CODE_GROUPS,
                                       parts, rig->link->width, 1, rig->error);
    uint64_t words[2] = {0};
    for (size_t i = 0; i < WORD_PARTS; i++)
        words[i / CHANNEL_PARTS] |= (uint64_t)(parts[i] & 0xff) << i % CHANNEL_PARTS * 8;
    return panelsim_panel_feed_lvds(rig->panel, start_ps, rig->word_hz, &words[0],
                                    rig->link->width == 2 ? &words[1] : NULL, 1, rig->error);
}

static void send_word(struct rig *rig)
{
    uint16_t parts[WORD_PARTS];
    for (size_t i = 0; i < WORD_PARTS; i++) {
        unsigned part = rig->word[i];
        if (rig->link->edp)
            part = code_encode(&rig->codes, part & 0x1ff, &rig->positive[i]);
        parts[i] = (part ^ rig->inverted[i]) & 0x3ff;
    }
    if (rig->flags & FEED_BY_PINS)
        send_serially(rig, parts);
    else
        rig->refused = send_whole(rig, parts) < 0;
}

static bool take_word(struct rig *rig)
{
    if (rig->taken == rig->link->count)
        return false;
    memcpy(rig->word, rig->link->words[rig->taken++], sizeof rig->word);
    return true;
}

static void move(struct rig *rig, enum action action, size_t count, uint64_t seed)
{
    for (; count && !rig->refused && rig->moved < MOST_WORDS; count--, rig->moved++) {
        if (action != DO_HOLD && !take_word(rig))
            return;
        for (size_t i = 0; action == DO_GARBLE && i < WORD_PARTS; i++)
            if (i % CHANNEL_PARTS != PANELSIM_PIN_ODD_CLK)
                rig->word[i] = (uint16_t)random_next(&seed);
        if (action != DO_DROP)
            send_word(rig);
    }
}

static void send_aux_bits(struct rig *rig, unsigned bits, unsigned count, int64_t half_ps)
{
    while (count--) {
        hold_pin(rig, PANELSIM_PIN_AUX, bits >> count & 1, half_ps);
        hold_pin(rig, PANELSIM_PIN_AUX, ~bits >> count & 1, half_ps);
    }
}

static void send_aux_mark(struct rig *rig, int64_t half_ps)
{
    hold_pin(rig, PANELSIM_PIN_AUX, PANELSIM_HIGH, 4 * half_ps);
    hold_pin(rig, PANELSIM_PIN_AUX, PANELSIM_LOW, 4 * half_ps);
}

static void send_aux(struct rig *rig, size_t size, unsigned extra_ns)
{
    int64_t half_ps = (AUX_HALF_BIT_NS + (int64_t)extra_ns) * 1000;
    send_aux_bits(rig, 0, 28, half_ps);
    send_aux_mark(rig, half_ps);
    for (; size && rig->script < rig->script_end; size--)
        send_aux_bits(rig, *rig->script++, 8, half_ps);
    send_aux_mark(rig, half_ps);
    hold_pin(rig, PANELSIM_PIN_AUX, PANELSIM_Z, 800 * half_ps);
}

/* The data is `first` as the clock rises, and `second` while it is high. */
static void send_ddc_clock(struct rig *rig, bool first, bool second)
{
    hold_pin(rig, PANELSIM_PIN_DDC_SCL, PANELSIM_LOW, DDC_STEP_PS);
    hold_pin(rig, PANELSIM_PIN_DDC_SDA, first ? PANELSIM_Z : PANELSIM_LOW, DDC_STEP_PS);
    hold_pin(rig, PANELSIM_PIN_DDC_SCL, PANELSIM_Z, DDC_STEP_PS);
    hold_pin(rig, PANELSIM_PIN_DDC_SDA, second ? PANELSIM_Z : PANELSIM_LOW, DDC_STEP_PS);
}

static void send_ddc(struct rig *rig, unsigned byte, unsigned marks)
{
    if (marks & 1)
        send_ddc_clock(rig, true, false);
    unsigned bits = byte << 1 | !(marks & 4);
    for (int i = 8; i >= 0; i--)
        send_ddc_clock(rig, bits >> i & 1, bits >> i & 1);
    if (marks & 2)
        send_ddc_clock(rig, false, true);
}

static void act(struct rig *rig, enum action action, unsigned detail, unsigned amount)
{
    static const uint8_t black[UINT8_MAX * UINT8_MAX * 3];
    switch (action) {
    case DO_REPLACE:
        take_word(rig);
        rig->word[detail % WORD_PARTS] = (uint16_t)amount;
        move(rig, DO_HOLD, 1, 0);
        break;
    case DO_INVERT:
        rig->inverted[detail % WORD_PARTS] = (uint16_t)amount;
        break;
    case DO_WAIT:
        wait_for(rig, (int64_t)amount << detail % 47);
        break;
    case DO_RATE:
        rig->word_hz = rig->link->word_hz * 256 / MAX(amount, 1);
        break;
    case DO_SET_PIN:
        set_pin(rig, (int)(detail % (PANELSIM_PIN_TOUCH_ENABLE + 1)), amount % 4);
        break;
    case DO_AUX:
        send_aux(rig, detail % 32, amount);
        break;
    case DO_DDC:
        send_ddc(rig, detail, amount);
        break;
    case DO_EXPECT:
        (void)panelsim_panel_expect(rig->panel, black, detail, amount & UINT8_MAX, NULL);
        break;
    case DO_FINISH:
        rig->moved = MOST_WORDS;
        break;
    default:
        move(rig, action, amount, detail);
    }
}

static void open_rig(struct rig *rig, struct attempt *attempt, unsigned panel)
{
    panelsim_settings *settings = attempt_settings(attempt, "pattern=noise");
    set_tiny_panel(attempt, settings, panel);
    rig->link = good_link_of(settings, panel);
    if (rig->flags & FEED_BIT_ENGINE)
        set_option(settings, "engine", "bit");
    if (rig->flags & FEED_WITH_FILES)
        set_option(settings, "out", attempt_path(attempt, "out").text);
    rig->panel = panelsim_panel_new(settings, rig->error);
    panelsim_settings_free(settings);
    REQUIRE(rig->panel);
    rig->word_hz = rig->link->word_hz;
    memset(rig->levels, PANELSIM_Z, sizeof rig->levels);
    code_table_fill(&rig->codes);
}

void fuzz_pins(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    if (size < 2)
        return;
    struct rig rig = {.error = &attempt->error,
                      .script = bytes + 2,
                      .script_end = bytes + size,
                      .flags = bytes[1]};
    open_rig(&rig, attempt, bytes[0] % TINY_PANELS);
    while (rig.script_end - rig.script >= 4 && !rig.refused) {
        const uint8_t *step = rig.script;
        rig.script += 4;
        act(&rig, step[0] % ACTION_COUNT, step[1], step[2] | (unsigned)step[3] << 8);
    }
    move(&rig, DO_PASS, MOST_WORDS, 0);
    attempt_report(attempt, rig.refused
                                ? NULL
                                : panelsim_panel_finish(rig.panel, PANELSIM_FOLLOW_ON, rig.error));
    panelsim_panel_free(rig.panel);
}
