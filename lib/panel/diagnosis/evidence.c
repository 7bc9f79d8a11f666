#include "panel/diagnosis/evidence.h"

int evidence_may_go_on(const struct evidence *evidence)
{
    struct results *results = evidence->results;
    results->incomplete = results->incomplete || !progress_report(&evidence->listener->progress, 1);
    return results->incomplete ? -1 : 0;
}

uint32_t evidence_meant_width(const struct evidence *evidence)
{
    const struct datasheet *sheet = &evidence->results->sheet;
    double width = sheet->limits[FIGURE_H_ACTIVE].typ * link_pixels_per_clock(&sheet->link);
    return evidence->picture ? picture_width(evidence->picture) : width > 0 ? (uint32_t)width : 0;
}

uint32_t evidence_meant_height(const struct evidence *evidence)
{
    double height = evidence->results->sheet.limits[FIGURE_V_ACTIVE].typ;
    return evidence->picture ? picture_height(evidence->picture)
           : height > 0      ? (uint32_t)height
                             : 0;
}

int evidence_show_mended(const struct evidence *evidence, const uint8_t *rgb, uint32_t width,
                         uint32_t height, panelsim_error *error)
{
    const struct panel_listener *listener = evidence->listener;
    return listener->mended ? listener->mended(listener->user, rgb, width, height, error) : 0;
}

struct pin_text describe_pin(const struct datasheet *sheet, unsigned pin)
{
    struct pin_text name = {""};
    unsigned pair = pin % LVDS_CHANNEL_PINS;
    if (pin >= PANELSIM_PIN_LANE0) {
        string_append(name.text, sizeof name.text, "lane %u", pin - PANELSIM_PIN_LANE0);
    } else {
        if (sheet->link.channels == 2 || pin >= PANELSIM_PIN_EVEN_D0)
            string_append(name.text, sizeof name.text, "the %s channel's ",
                          pin < PANELSIM_PIN_EVEN_D0 ? "odd" : "even");
        if (pair == LVDS_CLOCK_PAIR)
            string_append(name.text, sizeof name.text, "%sclock pair", name.text[0] ? "" : "the ");
        else
            string_append(name.text, sizeof name.text, "pair %u", pair);
    }
    const uint8_t *numbers = sheet->connector[pin];
    if (numbers[0])
        string_append(name.text, sizeof name.text, " (pins %u and %u)", numbers[0], numbers[1]);
    return name;
}

void tell_inverted(struct results *results, unsigned pin)
{
    results_diagnose(results, CAUSE_INVERT_PAIR, "%s is inverted: exchange its two wires",
                     describe_pin(&results->sheet, pin).text);
}

void tell_open(struct results *results, unsigned pin)
{
    results_diagnose(results, CAUSE_OPEN_PAIR,
                     "%s never changes: look for an open or shorted wire, or a driver that is off",
                     describe_pin(&results->sheet, pin).text);
}
