#include "jobs/decode/adapt.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "jobs/settings/plan.h"
#include "util/number.h"

enum { RATE_HBR_MBPS = 2700 };

static const char *kind_name(int64_t kind)
{
    return kind == LINK_EDP ? "eDP" : "LVDS";
}

int64_t adapt_wanted_kind(const struct adaptation *adaptation)
{
    return adaptation->sheet ? (int64_t)adaptation->sheet->link.kind : adaptation->settings->link;
}

static void adapt_mapping(const struct adaptation *adaptation, const struct link *seen,
                          const char *own_comment)
{
    panelsim_settings *settings = adaptation->settings;
    if (settings->mapping != UNSET)
        return;
    for (enum lvds_mapping mapping = 0; mapping < MAPPING_COUNT; mapping++) {
        if (strstr(own_comment, mapping_name(mapping)) &&
            (settings->bpc == UNSET || settings->bpc == mapping_bpc(mapping))) {
            settings->mapping = mapping;
            return;
        }
    }
    enum lvds_mapping mapping =
        settings->bpc == UNSET ? seen->mapping : mapping_of_depth((unsigned)settings->bpc, true);
    settings->mapping = mapping;
    if (mapping != MAPPING_JEIDA_18)
        notes_add(adaptation->notes,
                  "%s is assumed for %u data pairs; if the colours are wrong, give --mapping "
                  "jeida-%u or a --panel",
                  mapping_name(mapping), mapping_pairs(mapping), 3 * mapping_bpc(mapping));
}

static void compare_lvds(const struct adaptation *adaptation, const struct link *seen,
                         unsigned channels, enum lvds_mapping mapping)
{
    if (channels != seen->channels || mapping_pairs(mapping) != mapping_pairs(seen->mapping))
        notes_add(adaptation->notes,
                  "warning: the capture has %u channel%s of %u data pairs, and the panel reads "
                  "%u of %u",
                  seen->channels, seen->channels == 1 ? "" : "s", mapping_pairs(seen->mapping),
                  channels, mapping_pairs(mapping));
}

int adapt_link(const struct adaptation *adaptation, const struct link *seen,
               const char *own_comment, panelsim_error *error)
{
    panelsim_settings *settings = adaptation->settings;
    const struct datasheet *sheet = adaptation->sheet;
    int64_t wanted = adapt_wanted_kind(adaptation);
    if (wanted != UNSET && wanted != seen->kind)
        return error_set(error, "the capture is of %s, but %s %s %s", kind_name(seen->kind),
                         sheet ? sheet->name : "--link", sheet ? "takes" : "says",
                         kind_name(wanted));
    if (seen->kind == LINK_EDP && settings->assr == UNSET &&
        (seen->assr || strstr(own_comment, "ASSR")))
        settings->assr = true;
    if (sheet) {
        if (seen->kind == LINK_LVDS)
            compare_lvds(adaptation, seen, sheet->link.channels, sheet->link.mapping);
        return 0;
    }
    settings->link = seen->kind;
    if (seen->kind == LINK_EDP) {
        settings->lanes = settings->lanes == UNSET ? seen->lanes : settings->lanes;
        return 0;
    }
    settings->channels = settings->channels == UNSET ? seen->channels : settings->channels;
    adapt_mapping(adaptation, seen, own_comment);
    compare_lvds(adaptation, seen, (unsigned)settings->channels,
                 (enum lvds_mapping)settings->mapping);
    return 0;
}

unsigned adapt_symbol_rate(const struct adaptation *adaptation, unsigned stated_mbps)
{
    panelsim_settings *settings = adaptation->settings;
    if (settings->rate_mbps == UNSET && stated_mbps)
        settings->rate_mbps = stated_mbps;
    if (settings->rate_mbps == UNSET) {
        struct plan *run = adaptation->sheet ? plan_new(settings, PLAN_MODE, NULL) : NULL;
        settings->rate_mbps = run ? run->link.rate_mbps : RATE_HBR_MBPS;
        plan_free(run);
        notes_add(adaptation->notes,
                  "the capture does not give its link rate, so %s is assumed; the pixel clock and "
                  "the frame rate depend on it, and --link-rate sets it",
                  edp_rate_name((unsigned)settings->rate_mbps));
    }
    return (unsigned)settings->rate_mbps;
}

int adapt_pixel_clock(const struct adaptation *adaptation, const char *doubt, double *hz,
                      panelsim_error *error)
{
    const panelsim_settings *settings = adaptation->settings;
    if (range_is_given(settings->pixel_clock_hz))
        return error_set(error, "a range such as FROM:TO is for 'sweep'; give one value here");
    *hz = (double)or_default(settings->pixel_clock_hz[RANGE_FROM], 0);
    if (*hz > 0 || !doubt)
        return 0;
    struct plan *run = adaptation->sheet ? plan_new(settings, PLAN_MODE, NULL) : NULL;
    if (!run)
        return error_set(
            error, "the capture %s; give --pixel-clock, or a --panel for its typical one", doubt);
    *hz = (double)run->mode.pixel_clock_hz;
    plan_free(run);
    notes_add(adaptation->notes,
              "the capture %s, so the panel's typical %s MHz is assumed; the frame rate depends on "
              "it, and --pixel-clock sets it",
              doubt, NUMBER(*hz / 1e6, 3));
    return 0;
}

static bool is_the_input(const char *path, const struct input *input)
{
    struct stat a, b;
    return input->regular && stat(path, &a) == 0 && fstat(input->fd, &b) == 0 &&
           a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

int adapt_outputs(const struct adaptation *adaptation, const struct input *input,
                  panelsim_error *error)
{
    panelsim_settings *settings = adaptation->settings;
    if (settings->trace == TRACE_NONE)
        return 0;
    if (settings->trace_file)
        return is_the_input(settings->trace_file, input)
                   ? error_set(error, "--trace-file would replace the capture")
                   : 0;
    char path[4200] = "";
    if (settings->out)
        snprintf(path, sizeof path, "%s/trace.vcd", settings->out);
    else if (settings->out_parent)
        snprintf(path, sizeof path, "%s/%s/trace.vcd", settings->out_parent,
                 adaptation->sheet ? adaptation->sheet->name : "generic");
    if (is_the_input(path, input)) {
        settings->trace = TRACE_NONE;
        notes_add(adaptation->notes, "no trace is written, since it would replace the capture");
    }
    return 0;
}
