#include "panel/diagnosis/evidence.h"

#include "jobs/settings/settings.h"

int evidence_may_go_on(const struct evidence *evidence)
{
    panelsim_report *report = evidence->report;
    report->incomplete = report->incomplete || !settings_report_progress(evidence->settings, 1);
    return report->incomplete ? -1 : 0;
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

void tell_inverted(panelsim_report *report, const char *lead, unsigned pin)
{
    report_diagnose(report, "invert-pair", "%s%s is inverted: exchange its two wires", lead,
                    describe_pin(&report->sheet, pin).text);
}

void tell_open(panelsim_report *report, const char *lead, unsigned pin)
{
    report_diagnose(report, "open-pair",
                    "%s%s never changes: look for an open or shorted wire, or a driver that is off",
                    lead, describe_pin(&report->sheet, pin).text);
}
