#include "report/limits/link_fit.h"

#include <math.h>
#include <stdio.h>

#include "protocol/edp_layout.h"
#include "util/number.h"

bool datasheet_has_rate(const struct datasheet *sheet, unsigned rate_mbps)
{
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
        if (edp_rates_mbps[i] == rate_mbps)
            return sheet->rate_mask >> i & 1;
    return false;
}

void link_fit_bandwidth(struct results *results, double pixel_clock_hz, const struct link *link,
                        double tolerance, struct place place)
{
    const struct limit limit = {.min = NAN, .typ = NAN, .max = 100};
    double percent = 100 * edp_utilisation(pixel_clock_hz, link);
    struct check *check = results_limit(results, CHECK_BANDWIDTH, &limit);
    /* If link_fit_check() has failed it already, add the figure without counting a second failure.
     */
    if (check->view.status == PANELSIM_FAIL && isnan(check->view.measured))
        check->view.measured = percent;
    else
        check_measure(results, check, percent, percent * tolerance, place);
    results_measure(results, "link_use_percent", round(percent * 1e3) / 1e3);
}

/* Tries a faster rate first, then more lanes, then fewer bits. */
static void suggest_setting(const struct datasheet *sheet, const struct link *link,
                            const struct mode *mode, char *text, size_t size)
{
    unsigned most_lanes = sheet->has_table ? sheet->link.lanes : EDP_MAX_LANES;
    struct link trial = *link;
    for (; trial.bpc >= 6; trial.bpc -= 2) {
        for (trial.lanes = link->lanes; trial.lanes <= most_lanes; trial.lanes *= 2) {
            trial.rate_mbps = edp_lowest_rate(mode, &trial, sheet->rate_mask);
            if (trial.rate_mbps == 0)
                continue;
            snprintf(text, size,
                     "the lowest setting that fits is %u lane%s at %s with %u bits a "
                     "colour (%s %%)",
                     trial.lanes, trial.lanes == 1 ? "" : "s", edp_rate_name(trial.rate_mbps),
                     trial.bpc,
                     NUMBER(100 * edp_utilisation((double)mode->pixel_clock_hz, &trial), 1));
            return;
        }
    }
    snprintf(text, size, "no setting of this panel's link carries it");
}

/* More lanes keep the depth, and if possible the rate. An EDID or a tree may not say how many the
 * panel has. */
static void suggest_lanes(const struct datasheet *sheet, const struct link *link,
                          const struct mode *mode, char *text, size_t size)
{
    struct link trial = *link;
    do
        trial.lanes *= 2;
    while (trial.lanes < EDP_MAX_LANES && !edp_fits(mode, &trial));
    if (trial.lanes > EDP_MAX_LANES)
        return;
    if (!edp_fits(mode, &trial))
        trial.rate_mbps = edp_lowest_rate(mode, &trial, sheet->rate_mask);
    if (trial.rate_mbps == 0)
        return;
    string_append(text, size, "; with more lanes, it fits %u at %s", trial.lanes,
                  edp_rate_name(trial.rate_mbps));
    if (!sheet->has_table || trial.lanes <= sheet->link.lanes)
        return;
    if (sheet->from_edid || sheet->described.from_code)
        string_append(text, size, ", if the panel has as many");
    else
        string_append(text, size, ", but the panel has %u", sheet->link.lanes);
}

/* Adds a word on compression if the panel's whole link is too slow at this depth. */
static void suggest_dsc(const struct datasheet *sheet, const struct link *link,
                        const struct mode *mode, char *text, size_t size)
{
    enum { LEAST_DSC_BPP = 8 };
    struct link best = *link;
    best.lanes = sheet->has_table ? sheet->link.lanes : EDP_MAX_LANES;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
        best.rate_mbps = sheet->rate_mask >> i & 1 ? edp_rates_mbps[i] : best.rate_mbps;
    double use = edp_utilisation((double)mode->pixel_clock_hz, &best), bpp = 3 * link->bpc / use;
    if (use <= 1 || bpp < LEAST_DSC_BPP)
        return;
    string_append(text, size,
                  "; at %u bits a colour it fits only with DSC, at up to %s bits a pixel: %s, and "
                  "DSC is not modelled",
                  link->bpc, NUMBER(floor(bpp * 10 + 1e-9) / 10, 1),
                  dpcd_has_dsc(&sheet->dpcd) ? "the panel offers that"
                  : sheet->dpcd.count        ? "the panel's [dpcd] does not offer that in 060"
                                             : "the panel has no [dpcd] to offer that");
}

static void check_edp(struct results *results, const struct link *link, const struct mode *mode)
{
    const struct datasheet *sheet = &results->sheet;
    if (link->lanes > sheet->link.lanes)
        results_flag(results, CHECK_LANES, PANELSIM_FAIL, NOWHERE,
                     "the source uses %u lanes, and the panel has %u", link->lanes,
                     sheet->link.lanes);
    if (!datasheet_has_rate(sheet, link->rate_mbps))
        results_flag(results, CHECK_LINK_RATE, PANELSIM_FAIL, NOWHERE,
                     "the panel does not support %s", edp_rate_name(link->rate_mbps));
    if (edp_fits(mode, link))
        return;

    char suggestion[384];
    suggest_setting(sheet, link, mode, suggestion, sizeof suggestion);
    suggest_dsc(sheet, link, mode, suggestion, sizeof suggestion);
    suggest_lanes(sheet, link, mode, suggestion, sizeof suggestion);
    double percent = 100 * edp_utilisation((double)mode->pixel_clock_hz, link);
    results_flag(results, CHECK_BANDWIDTH, PANELSIM_FAIL, NOWHERE,
                 "the mode needs %s %% of %u lane%s at %s%s; %s", NUMBER(percent, 1), link->lanes,
                 link->lanes == 1 ? "" : "s", edp_rate_name(link->rate_mbps),
                 percent > 100 ? "" : ", but its lines leave no room for BS, VB-ID and the MSA",
                 suggestion);
}

static const char *raster_obstacle(const struct link *link, const struct mode *mode)
{
    if (axis_blank(&mode->h) == 0)
        return "without horizontal blanking the panel cannot tell one line from the next";
    if (axis_blank(&mode->v) == 0)
        return "without vertical blanking the panel cannot tell one frame from the next";
    if (mode->v.active < 2)
        return "the receiver needs two active lines to find the length of a line";
    if (link->kind == LINK_LVDS && axis_total(&mode->h) < 4 * link->channels)
        return "the receiver needs lines of at least four link clocks";
    return NULL;
}

bool link_fit_check(struct results *results, const struct link *link, const struct mode *mode)
{
    const char *obstacle = raster_obstacle(link, mode);
    if (obstacle)
        results_flag(results, CHECK_FRAMES, PANELSIM_FAIL, NOWHERE, "%s", obstacle);
    if (link->kind != results->sheet.link.kind)
        results_flag(results, CHECK_LINK, PANELSIM_FAIL, NOWHERE,
                     "the source sends %s to an %s panel", link->kind == LINK_EDP ? "eDP" : "LVDS",
                     link->kind == LINK_EDP ? "LVDS" : "eDP");
    else if (link->kind == LINK_EDP)
        check_edp(results, link, mode);

    const enum check_id ids[] = {CHECK_FRAMES, CHECK_LINK, CHECK_LANES, CHECK_LINK_RATE,
                                 CHECK_BANDWIDTH};
    for (size_t i = 0; i < COUNT_OF(ids); i++)
        if (results_failed(results, ids[i]))
            return false;
    return true;
}
