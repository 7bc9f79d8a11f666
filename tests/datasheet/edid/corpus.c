#include <glob.h>

#include "support/edid_samples.h"

enum { SAMPLE_STEP = 29 };

static json_t *read_edid(const char *path)
{
    panelsim_error error;
    char *text =
        panelsim_export(make_settings("seed=1"), path, PANELSIM_FORM_EDID_JSON, NULL, &error);
    if (!text)
        fail_msg("%s", error.message);
    json_t *root = parse_json(text);
    free(text);
    return root;
}

static const char *cell_of(const json_t *value)
{
    if (json_is_string(value))
        return json_string_value(value);
    return json_is_number(value) ? format("%.0f", json_number_value(value)) : "-";
}

TEST(real_edids_match_the_table)
{
    char *table = read_whole(corpus_path("edid/real/expected.tsv"), NULL);
    const char *heading = strsep(&table, "\n");
    size_t count = 0;
    for (char *row; (row = strsep(&table, "\n")) && *row; count++) {
        const char *name = strsep(&row, "\t");
        json_t *root = read_edid(corpus_path(format("edid/real/%s", name)));
        json_t *first = json_array_get(json_object_get(root, "timings"), 0);
        char *keys = format("%s", strchr(heading, '\t') + 1);
        for (const char *key; (key = strsep(&keys, "\t"));) {
            json_t *value = json_object_get(strcmp(key, "bpc") == 0 ? root : first, key);
            assert_string_equal(format("%s %s %s", name, key, cell_of(value)),
                                format("%s %s %s", name, key, strsep(&row, "\t")));
        }
    }
    assert_int_equal(count, 200);
}

TEST(all_forms_give_the_same_bytes)
{
    struct sample raw;
    const char *bytes = read_whole(corpus_path("edid/real/INL0007-F6A03D3D72C3.bin"), &raw.size);
    memcpy(raw.bytes, bytes, raw.size);
    glob_t forms;
    assert_int_equal(glob(corpus_path("edid/forms/*"), 0, NULL, &forms), 0);
    assert_int_equal(forms.gl_pathc, 17);
    for (size_t i = 0; i < forms.gl_pathc; i++)
        assert_string_equal(cell_of(json_object_get(read_edid(forms.gl_pathv[i]), "hex")),
                            sample_hex(&raw));
    globfree(&forms);
}

TEST(real_edids_simulate_an_exact_frame)
{
    glob_t files;
    assert_int_equal(glob(corpus_path("edid/real/*.bin"), 0, NULL, &files), 0);
    assert_int_equal(files.gl_pathc, 200);
    for (size_t i = 0; i < files.gl_pathc; i += getenv("PANELSIM_ALL_EDIDS") ? 1 : SAMPLE_STEP) {
        const char *path = files.gl_pathv[i];
        const panelsim_report *report =
            run_with("panel='%s' frames=1 threads=1 pattern=noise", path);
        json_t *first = json_array_get(json_object_get(read_edid(path), "timings"), 0);
        assert_clean(report);
        assert_int_equal(frame_count(report), 1);
        assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
        assert_int_equal(check_of(report, "edid")->status, PANELSIM_PASS);
        assert_measured(report, "h_active", json_at(first, "width"));
        assert_measured(report, "v_active", json_at(first, "height"));
    }
    globfree(&files);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(real_edids_match_the_table),
        cmocka_unit_test(all_forms_give_the_same_bytes),
        cmocka_unit_test(real_edids_simulate_an_exact_frame),
    };
    return cmocka_run_group_tests_name("datasheet-edid-corpus", tests, NULL, NULL);
}
