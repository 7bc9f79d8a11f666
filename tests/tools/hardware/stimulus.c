/*
 * Usage: stimulus SETTINGS
 * Joins the library's source and panel, and writes what bench.sv needs to take the panel's place:
 *   link.txt      bursts of the main link: a start time and half a bit time, then the pins at each
 * bit slow.txt      the time, pin and level of each change that the source makes on AUX or DDC
 *   expected.txt  the panel's answers: each half-bit of AUX, or its SDA at each rise of SCL
 */
#include <math.h>
#include <panelsim.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A burst is a whole number of periods of TPS1 and TPS2, so one that repeats can be left out. */
enum { BURST_BITS = 200, REPEATS_FOR_ONE_KEPT = 64, AUX_HALF_BIT_PS = 500000 };

struct recording {
    FILE *link, *slow, *expected;
    double bit_ps;
    int64_t start_ps, bits;
    uint16_t pins, burst[BURST_BITS], previous[BURST_BITS];
    unsigned repeats;
    panelsim_change answer;
    bool is_edp, scl_low;
};

static panelsim_error error;

static void require(bool succeeded)
{
    if (succeeded)
        return;
    fprintf(stderr, "stimulus: %s\n", error.message[0] ? error.message : "cannot write a file");
    exit(2);
}

static void end_burst(struct recording *recording)
{
    bool same = memcmp(recording->burst, recording->previous, sizeof recording->burst) == 0;
    recording->repeats = same ? recording->repeats + 1 : 0;
    memcpy(recording->previous, recording->burst, sizeof recording->burst);
    if (recording->is_edp && recording->repeats % REPEATS_FOR_ONE_KEPT != 0)
        return;
    fprintf(recording->link, "%lld %d\n",
            recording->start_ps +
                llround((double)(recording->bits - BURST_BITS) * recording->bit_ps),
            (int)(recording->bit_ps / 2));
    for (int i = 0; i < BURST_BITS; i++)
        fprintf(recording->link, "%x\n", recording->burst[i]);
}

static void sample_until(struct recording *recording, int64_t time_ps)
{
    while (recording->start_ps >= 0 && ((double)recording->bits + 0.5) * recording->bit_ps <
                                           (double)(time_ps - recording->start_ps)) {
        recording->burst[recording->bits++ % BURST_BITS] = recording->pins;
        if (recording->bits % BURST_BITS == 0)
            end_burst(recording);
    }
}

static void record_source(struct recording *recording, const panelsim_change *change)
{
    sample_until(recording, change->time_ps);
    if (change->pin >= PANELSIM_PIN_AUX) {
        fprintf(recording->slow, "%lld %d %d\n", (long long)change->time_ps, change->pin,
                change->level);
    } else if (change->pin != PANELSIM_PIN_NONE) {
        if (recording->start_ps < 0 && change->level == PANELSIM_HIGH)
            recording->start_ps = change->time_ps;
        recording->pins &= ~(1u << change->pin);
        recording->pins |= (unsigned)(change->level == PANELSIM_HIGH) << change->pin;
    }
    if (change->pin != PANELSIM_PIN_DDC_SCL)
        return;
    if (recording->scl_low && change->level != PANELSIM_LOW)
        fprintf(recording->expected, "%d\n", recording->answer.level != PANELSIM_LOW);
    recording->scl_low = change->level == PANELSIM_LOW;
}

static void record_answer(struct recording *recording, const panelsim_change *answer)
{
    const panelsim_change *last = &recording->answer;
    if (answer->pin == PANELSIM_PIN_AUX && last->level != PANELSIM_Z)
        for (int64_t ps = last->time_ps; ps < answer->time_ps; ps += AUX_HALF_BIT_PS)
            fprintf(recording->expected, "%d\n", last->level);
    if (answer->pin != PANELSIM_PIN_HPD)
        recording->answer = *answer;
}

static void record(struct recording *recording, panelsim_source *source, panelsim_panel *panel)
{
    panelsim_change change, answer;
    int more;
    while ((more = panelsim_source_next_change(source, &change, &error)) == 1) {
        record_source(recording, &change);
        require(panelsim_panel_set_pin(panel, change.time_ps, change.pin, change.level, &error) ==
                0);
        while ((more = panelsim_panel_next_change(panel, change.time_ps, &answer, &error)) == 1) {
            record_answer(recording, &answer);
            require(panelsim_source_set_pin(source, answer.time_ps, answer.pin, answer.level,
                                            &error) == 0);
        }
        require(more == 0);
    }
    require(more == 0);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: stimulus SETTINGS\n");
        return 2;
    }
    panelsim_settings *settings = panelsim_settings_new(&error);
    require(settings && panelsim_settings_parse(settings, argv[1], &error) == 0);
    panelsim_source *source = panelsim_source_new(settings, &error);
    require(source);
    panelsim_panel *panel = panelsim_panel_new(settings, &error);
    require(panel);

    bool is_edp = panelsim_source_figure(source, "lanes") > 0;
    struct recording recording = {
        .link = fopen("link.txt", "w"),
        .slow = fopen("slow.txt", "w"),
        .expected = fopen("expected.txt", "w"),
        .is_edp = is_edp,
        .bit_ps = 1e12 / panelsim_source_figure(source, "word_rate_hz") / (is_edp ? 10 : 7),
        .start_ps = -1,
        .answer.level = PANELSIM_Z,
    };
    require(recording.link && recording.slow && recording.expected);
    record(&recording, source, panel);
    require((fclose(recording.link) | fclose(recording.slow) | fclose(recording.expected)) == 0);

    panelsim_panel_free(panel);
    panelsim_source_free(source);
    panelsim_settings_free(settings);
    return 0;
}
