#include "jobs/outputs.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "report/html/report_page.h"
#include "report/limits/link_fit.h"
#include "report/render.h"
#include "util/output/outfile.h"
#include "video/picture/image.h"

static const char default_trace[] = "trace.vcd", layout_name[] = "trace.gtkw";
static const char *const mended_names[] = {"mended.png", "mended.ppm"};

static char *join_path(const char *folder, const char *name, panelsim_error *error)
{
    struct buffer path = {0};
    buffer_printf(&path, "%s%s%s", folder, name[0] ? "/" : "", name);
    return buffer_take(&path, error);
}

/* An LVDS panel reads its pins in one way. An eDP panel follows the source as far as it can. */
static const struct link *link_taken(const struct plan *plan)
{
    const struct link *asked = &plan->link, *own = &plan->sheet.link;
    bool follows = asked->kind == LINK_EDP && own->kind == LINK_EDP && asked->lanes <= own->lanes &&
                   datasheet_has_rate(&plan->sheet, asked->rate_mbps);
    return follows ? asked : own;
}

int outputs_make_folder(const struct plan *plan, char **folder, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    if (!settings->out && !settings->out_parent)
        return 0;
    *folder = settings->out ? join_path(settings->out, "", error)
                            : join_path(settings->out_parent, plan->sheet.name, error);
    return *folder ? folder_make(*folder, error) : -1;
}

panelsim_report *outputs_start(const struct plan *plan, panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    panelsim_report *report = report_new(&plan->sheet, error);
    if (!report)
        return NULL;
    struct results *results = &report->results;
    results->notes = plan->notes;
    if (*plan->doubts)
        results_flag(results, CHECK_LINK, PANELSIM_WARN, NOWHERE, "%s", plan->doubts);
    link_describe(&plan->link, results->link, sizeof results->link);
    link_describe(&plan->link, results->source_link, sizeof results->source_link);
    link_describe(link_taken(plan), results->panel_link, sizeof results->panel_link);
    if (outputs_make_folder(plan, &report->files.folder, error) < 0) {
        panelsim_report_free(report);
        return NULL;
    }
    if (report->files.folder && settings->dump != DUMP_NONE)
        report->files.frame_ending = settings->dump == DUMP_PNG ? ".png" : ".ppm";
    return report;
}

static bool is_frame_name(const char *name)
{
    if (strcmp(name, mended_names[0]) == 0 || strcmp(name, mended_names[1]) == 0)
        return true;
    if (strncmp(name, "frame-", 6) != 0)
        return false;
    size_t digits = strspn(name + 6, "0123456789");
    const char *ending = name + 6 + digits;
    bool ours = digits == 4 || (digits > 4 && digits <= 7 && name[6] != '0');
    return ours && (strcmp(ending, ".png") == 0 || strcmp(ending, ".ppm") == 0);
}

int outputs_clear_frames(const panelsim_report *report, panelsim_error *error)
{
    if (!report->files.folder)
        return 0;
    DIR *folder = opendir(report->files.folder);
    if (!folder)
        return error_set(error, "%s: %s", report->files.folder, strerror(errno));
    int result = 0;
    for (const struct dirent *entry; result == 0 && (entry = readdir(folder));)
        if (is_frame_name(entry->d_name) && unlinkat(dirfd(folder), entry->d_name, 0) != 0 &&
            errno != ENOENT)
            result = error_set(error, "%s/%s: cannot remove this frame of an earlier run: %s",
                               report->files.folder, entry->d_name, strerror(errno));
    closedir(folder);
    return result;
}

static int save_buffer(const char *path, struct buffer *bytes, panelsim_error *error)
{
    int result =
        bytes->failed ? error_memory(error) : outfile_save(path, bytes->text, bytes->length, error);
    buffer_free(bytes);
    return result;
}

int outputs_save(const panelsim_report *report, const char *name, struct buffer *bytes,
                 panelsim_error *error)
{
    char *path = report->files.folder ? join_path(report->files.folder, name, error) : NULL;
    int result = path ? save_buffer(path, bytes, error) : report->files.folder ? -1 : 0;
    buffer_free(bytes);
    free(path);
    return result;
}

static int save_picture(const panelsim_report *report, const char *name, const uint8_t *rgb,
                        uint32_t width, uint32_t height, panelsim_error *error)
{
    char *path = join_path(report->files.folder, name, error);
    if (!path)
        return -1;
    enum image_format format = path_ends_with(path, ".png") ? IMAGE_PNG : IMAGE_PPM;
    int result = image_write(path, format, rgb, width, height, error);
    free(path);
    return result;
}

int outputs_save_frame(const panelsim_report *report, const panelsim_frame *frame,
                       panelsim_error *error)
{
    if (!report->files.frame_ending)
        return 0;
    return save_picture(report, frame_name(frame->index, report->files.frame_ending).text,
                        frame->rgb, frame->width, frame->height, error);
}

int outputs_save_mended(panelsim_report *report, const uint8_t *rgb, uint32_t width,
                        uint32_t height, panelsim_error *error)
{
    if (report->files.folder &&
        gallery_show(&report->gallery, THUMBNAIL_MENDED, rgb, width, height, error) < 0)
        return -1;
    if (!report->files.frame_ending)
        return 0;
    report->files.mended = mended_names[path_ends_with(report->files.frame_ending, ".ppm")];
    return save_picture(report, report->files.mended, rgb, width, height, error);
}

/* Every pin that either end has. */
static struct link traced_link(const struct plan *plan)
{
    struct link link = plan->link;
    const struct link *panel = &plan->sheet.link;
    if (link.kind == LINK_LVDS) {
        const struct link *widest = &plan->faults.widest;
        link.channels = MAX(MAX(link.channels, widest->channels), panel->channels);
        if (mapping_pairs(widest->mapping) > mapping_pairs(link.mapping))
            link.mapping = widest->mapping;
        link.bpc = panel->bpc;
        if (mapping_pairs(panel->mapping) > mapping_pairs(link.mapping))
            link.mapping = panel->mapping;
    }
    return link;
}

int outputs_open_trace(const struct plan *plan, const panelsim_report *report, struct trace **trace,
                       panelsim_error *error)
{
    const panelsim_settings *settings = plan->settings;
    *trace = NULL;
    if (settings->trace == TRACE_NONE || (!settings->trace_file && !report->files.folder))
        return 0;
    char *path = settings->trace_file ? join_path(settings->trace_file, "", error)
                                      : join_path(report->files.folder, default_trace, error);
    if (!path)
        return -1;

    char comment[160] = "";
    string_append(comment, sizeof comment, "panelsim %s: %s%s",
                  settings->trace == TRACE_FULL ? "full trace" : "summary trace",
                  report->results.link, plan->link.assr ? ", ASSR" : "");
    const struct trace_config config = {
        .path = path,
        .comment = comment,
        .link = traced_link(plan),
        .port = report->results.port,
        .full = settings->trace == TRACE_FULL,
        .window_from_ps = settings->window_ps[0],
        .window_to_ps = settings->window_ps[1],
    };
    *trace = trace_open(&config, error);
    free(path);
    return *trace ? 0 : -1;
}

/* GTKWave goes from where it finds the layout to the trace, by the way that leads from [savefile]
 * to [dumpfile]; failing that, it opens [dumpfile] as written. So a trace within the folder needs
 * no absolute path, and one outside is found whether it moves with the folder or stays behind. */
static void add_trace_location(const char *trace_file, const char *folder, struct buffer *layout)
{
    char trace_path[PATH_MAX], folder_path[PATH_MAX];
    const char *name = trace_file ? trace_file : default_trace, *home = "";
    if (trace_file && realpath(trace_file, trace_path) && realpath(folder, folder_path)) {
        size_t length = strlen(folder_path);
        bool within = strncmp(trace_path, folder_path, length) == 0 && trace_path[length] == '/';
        name = within ? trace_path + length + 1 : trace_path;
        home = within ? "" : folder_path;
    }
    /* A path runs to the last quote of its line, and nothing can be escaped. */
    if (strpbrk(name, "\r\n"))
        return;
    buffer_printf(layout, "[dumpfile] \"%s\"\n", name);
    if (!strpbrk(home, "\r\n"))
        buffer_printf(layout, "[savefile] \"%s%s%s\"\n", home, home[0] ? "/" : "", layout_name);
}

int outputs_close_trace(const struct plan *plan, const panelsim_report *report, struct trace *trace,
                        int64_t end_ps, panelsim_error *error)
{
    if (!trace)
        return 0;
    int result = trace_close(trace, end_ps, error);
    if (result == 0 && report->files.folder) {
        struct buffer layout = {0};
        add_trace_location(plan->settings->trace_file, report->files.folder, &layout);
        trace_layout(trace, &layout);
        result = outputs_save(report, layout_name, &layout, error);
    }

    return result;
}

/* A shard's report has the shard's number in its name, so that shards can share a folder. */
static int save_as_report(const panelsim_report *report, const char *ending, struct buffer *bytes,
                          panelsim_error *error)
{
    char name[64] = "report";
    if (report->sweep && report->sweep->shards > 1)
        string_append(name, sizeof name, "-%zu-of-%zu", report->sweep->shard,
                      report->sweep->shards);
    string_append(name, sizeof name, "%s", ending);
    return outputs_save(report, name, bytes, error);
}

int outputs_save_report(const panelsim_settings *settings, const panelsim_report *report,
                        panelsim_error *error)
{
    struct buffer bytes = {0};
    if (settings->junit) {
        render_junit(report, &bytes);
        if (save_buffer(settings->junit, &bytes, error) < 0)
            return -1;
    }
    if (!report->files.folder)
        return 0;
    render_json(report, &bytes);
    if (save_as_report(report, ".json", &bytes, error) < 0)
        return -1;
    render_html(report, &bytes);
    return save_as_report(report, ".html", &bytes, error);
}
