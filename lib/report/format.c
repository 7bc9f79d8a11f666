#include "report/html/report_page.h"
#include "report/render.h"

char *panelsim_report_format(const panelsim_report *report, panelsim_format format,
                             panelsim_error *error)
{
    struct buffer out = {0};
    switch (format) {
    case PANELSIM_TEXT:
    case PANELSIM_TEXT_COLOUR:
        render_text(report, format == PANELSIM_TEXT_COLOUR, &out);
        break;
    case PANELSIM_JSON:
        render_json(report, &out);
        break;
    case PANELSIM_JUNIT:
        render_junit(report, &out);
        break;
    case PANELSIM_HTML:
        render_html(report, &out);
        break;
    default:
        error_format(error, "unknown report format %d", (int)format);
        return NULL;
    }
    return buffer_take(&out, error);
}
