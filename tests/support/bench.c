#include "support/bench.h"

const char *tiny_panel(const char *link, const char *extra)
{
    return scratch_text("tiny.ini",
                        format("[panel]\nformat = 1\n[link]\n%s\n[timing]\n"
                               "h_active = 16\nv_active = 6\nh_total = 36 / 40 / 44\n"
                               "v_total = 8 / 10 / 12\npixel_clock = 20 / 50 / 60 MHz\n%s\n",
                               link, extra));
}

panelsim_panel *open_panel(const char *pattern, ...)
{
    FORMAT_ARGUMENTS(text, pattern);
    panelsim_error error;
    panelsim_panel *panel = panelsim_panel_new(make_settings("%s", text), &error);
    if (!panel)
        assert_string_equal(error.message, "a panel");
    return panel;
}

panelsim_source *open_source(const char *pattern, ...)
{
    FORMAT_ARGUMENTS(text, pattern);
    panelsim_error error;
    panelsim_source *source = panelsim_source_new(make_settings("%s", text), &error);
    if (!source)
        assert_string_equal(error.message, "a source");
    return source;
}

void set_pin(panelsim_panel *panel, int64_t time_ps, int pin, int level)
{
    assert_ok(
        panelsim_panel_set_pin(panel, time_ps, (panelsim_pin)pin, (panelsim_level)level, &error));
}

const panelsim_report *finish_panel(panelsim_panel *panel)
{
    panelsim_error error;
    const panelsim_report *report =
        keep_report(panelsim_panel_finish(panel, PANELSIM_FOLLOW_ON, &error), &error);
    panelsim_panel_free(panel);
    return report;
}

int64_t send_aux(panelsim_panel *panel, int64_t time_ps, struct aux_style style,
                 const char *request)
{
    const char *halves = "";
    for (int i = 0; i < style.zeros; i++)
        halves = format("%s01", halves);
    halves = format("%s11110000", halves);
    for (char *next; *request; request = next) {
        long byte = strtol(request, &next, 16);
        for (int bit = 7; bit >= 0; bit--)
            halves = format("%s%s", halves, byte >> bit & 1 ? "10" : "01");
    }
    for (halves = format("%s11110000", halves); *halves; halves++, time_ps += style.half_bit_ps)
        set_pin(panel, time_ps, PANELSIM_PIN_AUX, (*halves == '1') != style.inverted);
    set_pin(panel, time_ps, PANELSIM_PIN_AUX, PANELSIM_Z);
    return time_ps;
}
