#include "waveform/read/recording.h"

#include <stdio.h>
#include <stdlib.h>

#include "protocol/pins.h"
#include "util/text/ascii.h"

enum { LOW = 1 + PANELSIM_LOW, HIGH = 1 + PANELSIM_HIGH, Z = 1 + PANELSIM_Z, X = 1 + PANELSIM_X };

const uint8_t level_codes[256] = {
    ['0'] = LOW, ['l'] = LOW, ['L'] = LOW, ['1'] = HIGH, ['h'] = HIGH, ['H'] = HIGH,
    ['z'] = Z,   ['Z'] = Z,   ['x'] = X,   ['X'] = X,    ['u'] = X,    ['U'] = X,
    ['w'] = X,   ['W'] = X,   ['-'] = X,   ['?'] = X,
};

struct recording *recording_open(const struct recording_format *format, struct input *input,
                                 struct notes *notes, panelsim_error *error)
{
    struct recording *recording = allocate(1, sizeof *recording, error);
    if (!recording)
        return NULL;
    recording->format = format;
    recording->input = input;
    recording->notes = notes;
    if (format->open(recording, error) < 0) {
        input_blame(input, error);
        recording_free(recording);
        return NULL;
    }
    return recording;
}

void recording_free(struct recording *recording)
{
    if (!recording)
        return;
    if (recording->reader)
        recording->format->close(recording);
    free(recording->reader);
    catalogue_free(&recording->catalogue);
    free(recording->probes);
    free(recording->changes);
    free(recording);
}

int recording_probe(struct recording *recording, const struct bit *bits, size_t count,
                    panelsim_error *error)
{
    struct catalogue *catalogue = &recording->catalogue;
    free(recording->probes);
    free(recording->changes);
    recording->probes = allocate(count + 1, sizeof *recording->probes, error);
    /* A reader looks at the count between values, and one value may change every probe. */
    recording->changes = allocate(RECORDING_BATCH + count + 1, sizeof *recording->changes, error);
    if (!recording->probes || !recording->changes)
        return -1;
    for (size_t i = 0; i < catalogue->variable_count; i++)
        catalogue->variables[i].first_probe = 0;
    for (size_t i = 0; i < count; i++) {
        struct variable *variable = &catalogue->variables[bits[i].signal->variable];
        recording->probes[i + 1] =
            (struct probe){bits[i].position, variable->first_probe, PANELSIM_Z};
        variable->first_probe = (uint32_t)i + 1;
    }
    return 0;
}

int recording_read(struct recording *recording, panelsim_error *error)
{
    recording->change_count = 0;
    int result = recording->format->read(recording, error);
    return result < 0 ? input_blame(recording->input, error) : result;
}

int recording_mark(struct recording *recording, panelsim_error *error)
{
    if (recording->format->mark && recording->format->mark(recording, error) < 0)
        return error_prefix(error, "%s", recording->input->name);
    return 0;
}

void recording_rewind(struct recording *recording)
{
    recording->now_ps = 0;
    recording->format->rewind(recording);
}

int recording_set_timescale(struct recording *recording, uint64_t count, int exponent,
                            panelsim_error *error)
{
    const uint64_t longest_fs = UINT64_C(100000000000000000);
    uint64_t tick_fs = exponent < -15 ? 0 : count;
    for (int power = -15; power < exponent && tick_fs <= longest_fs; power++)
        tick_fs *= 10;
    if (tick_fs == 0 || tick_fs > longest_fs)
        return error_set(error, "the timescale is not between 1 fs and 100 s");
    recording->tick_fs = tick_fs;
    recording->tick_ps = tick_fs % 1000 ? 0 : tick_fs / 1000;
    recording->last_tick =
        recording->tick_ps ? LIMIT_TIME_PS / recording->tick_ps : (UINT64_MAX - 500) / tick_fs;
    return 0;
}

void recording_take_comment(struct recording *recording, const char *comment)
{
    const char *rest = skip_prefix(comment, "panelsim ");
    if (rest && strstr(rest, " trace: "))
        snprintf(recording->own_comment, sizeof recording->own_comment, "%s", rest);
}

void recording_fit_grid(struct recording *recording, int64_t time_ps)
{
    if (recording->grid_start_ps == 0)
        recording->grid_start_ps = time_ps;
    for (time_ps -= recording->grid_start_ps; time_ps;) {
        int64_t rest = recording->grid_ps % time_ps;
        recording->grid_ps = time_ps;
        time_ps = rest;
    }
}

int recording_refuse_time(uint64_t tick, uint64_t previous, panelsim_error *error)
{
    if (tick < previous)
        return error_set(error, "time goes back from #%llu to #%llu", (unsigned long long)previous,
                         (unsigned long long)tick);
    return error_set(error, "the time is past the limit of 53 days (5 hours in femtoseconds)");
}
