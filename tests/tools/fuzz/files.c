/* The targets that read a file. */
#include <stdlib.h>
#include <string.h>

#include "tools/fuzz/targets.h"
#include "video/picture/image.h"

/* The one capture that may pass with no frame, and then it must warn. */
static bool is_aux_alone(const panelsim_report *report)
{
    const panelsim_check *frames = panelsim_report_find_check(report, "frames");
    return frames && frames->status == PANELSIM_WARN && strstr(frames->message, "only AUX");
}

void fuzz_capture(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    panelsim_settings *settings = attempt_settings(attempt, "");
    struct path path = attempt_save(attempt, "capture", bytes, size);
    panelsim_report *report = panelsim_decode(settings, path.text, &attempt->error);
    REQUIRE(!report || !panelsim_report_passed(report) || panelsim_report_frame(report, 0) ||
            is_aux_alone(report));
    attempt_report(attempt, report);
    panelsim_settings_free(settings);
}

void fuzz_edid(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    panelsim_settings *settings = attempt_settings(attempt, "");
    struct path path = attempt_save(attempt, "edid", bytes, size);
    attempt_export(attempt, settings, path.text, PANELSIM_FORM_EDID_JSON);
    if (attempt->ending == ENDS_IN_PASS) {
        attempt_export(attempt, settings, path.text, PANELSIM_FORM_EDID_TEXT);
        attempt_export(attempt, settings, path.text, PANELSIM_FORM_PANEL);
    }
    panelsim_settings_free(settings);
}

static void use_file(struct attempt *attempt, const char *option, const uint8_t *bytes, size_t size)
{
    panelsim_settings *settings = attempt_settings(attempt, "");
    set_option(settings, option, attempt_save(attempt, option, bytes, size).text);
    attempt_export(attempt, settings, NULL, PANELSIM_FORM_PANEL);
    if (attempt->ending == ENDS_IN_PASS) {
        attempt_export(attempt, settings, NULL, PANELSIM_FORM_DTS);
        attempt_report(attempt, panelsim_check_mode(settings, &attempt->error));
    }
    panelsim_settings_free(settings);
}

void fuzz_mode(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    use_file(attempt, "mode", bytes, size);
}

void fuzz_panel(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    use_file(attempt, "panel", bytes, size);
}

void fuzz_image(struct attempt *attempt, const uint8_t *bytes, size_t size)
{
    struct image image;
    if (image_read(attempt_save(attempt, "image", bytes, size).text, &image, &attempt->error) < 0) {
        attempt_refused(attempt);
        return;
    }
    REQUIRE(image.width - 1 < LIMIT_ACTIVE && image.height - 1 < LIMIT_ACTIVE);
    free(image.pixels);
}
