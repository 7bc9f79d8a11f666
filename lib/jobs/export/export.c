/* panelsim_export: opens what the settings name, and hands it to the writer of a form. */
#include "jobs/export/export.h"

#include <stdlib.h>

#include "jobs/settings/opened_panel.h"

static int write_edid(struct opened_panel *opened, panelsim_form form, struct buffer *out,
                      panelsim_error *error)
{
    struct edid_reading reading = {opened->sheet.edid, opened->sheet.edid_size,
                                   .notes = &opened->notes};
    if (edid_parse(reading.bytes, reading.size, &reading.edid, reading.notes, error) < 0)
        return -1;
    edid_identify(reading.bytes, reading.size, &reading.identity, reading.notes);

    /* What a run would warn of. */
    struct edid_ranges ranges = reading.identity.ranges;
    edid_widen_ranges(&reading.edid, &ranges, reading.notes);
    for (size_t i = 0; i < reading.edid.timing_count; i++)
        (void)edid_timing_mode(&reading.edid.timings[i], 1, &(struct mode){0}, reading.notes, NULL);
    if (!reading.edid.timing_count)
        notes_add(reading.notes, "the EDID has no detailed timing");

    (form == PANELSIM_FORM_EDID_JSON ? export_edid_json : export_edid_text)(&reading, out);
    return 0;
}

static int write_plan(const panelsim_settings *settings, panelsim_form form, struct buffer *out,
                      struct buffer *notes, panelsim_error *error)
{
    struct plan *plan = plan_new(settings, PLAN_MODE, error);
    if (!plan)
        return -1;
    int result = 0;
    if (form == PANELSIM_FORM_MODELINE)
        export_modeline(&plan->mode, out);
    else if (form == PANELSIM_FORM_DTS)
        result = export_device_tree(&plan->mode, out, error);
    else
        result = export_panel_file(plan, out, error);
    /* A panel file holds its notes, and a mode does not depend on the link that was assumed. */
    for (size_t i = 0; form != PANELSIM_FORM_PANEL && i < plan->notes.count; i++)
        if (i < plan->link_notes[0] || i >= plan->link_notes[1])
            buffer_printf(notes, "%s\n", plan->notes.text[i]);
    plan_free(plan);
    return result;
}

static int write_form(panelsim_settings *settings, const char *edid, panelsim_form form,
                      struct buffer *out, struct buffer *notes, panelsim_error *error)
{
    bool of_edid = form == PANELSIM_FORM_EDID_TEXT || form == PANELSIM_FORM_EDID_JSON;
    if ((unsigned)form > PANELSIM_FORM_EDID_JSON)
        return error_set(error, "unknown form %d", (int)form);
    if (edid && (panelsim_settings_set(settings, "panel", edid, error) < 0 ||
                 (!settings->mode && panelsim_settings_set(settings, "mode", "edid", error) < 0)))
        return -1;
    if (of_edid && !settings->panel)
        return error_set(error, "an EDID, or a panel that has one, is needed");
    if ((edid || of_edid) && settings_open_panel(settings, true, error) < 0)
        return -1;
    return of_edid ? write_edid(settings->opened, form, out, error)
                   : write_plan(settings, form, out, notes, error);
}

char *panelsim_export(const panelsim_settings *settings, const char *edid, panelsim_form form,
                      char **notes, panelsim_error *error)
{
    struct buffer out = {0}, remarks = {0};
    char *text = NULL;
    if (notes)
        *notes = NULL;
    panelsim_settings *copy = settings_copy(settings, error);
    if (copy && write_form(copy, edid, form, &out, &remarks, error) == 0)
        text = buffer_take(&out, error);
    if (text && notes && !(*notes = buffer_take(&remarks, error))) {
        free(text);
        text = NULL;
    }
    buffer_free(&out);
    buffer_free(&remarks);
    panelsim_settings_free(copy);
    return text;
}
