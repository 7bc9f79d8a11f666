/* Diagnoses of recordings, where the picture may not be known. */
#include "support/causes.h"
#include "video/picture/image.h"

static const panelsim_report *decode(const char *settings, const char *path)
{
    panelsim_error error;
    return keep_report(panelsim_decode(make_settings("%s", settings), path, &error), &error);
}

static const char *record(const char *faults)
{
    const char *path = scratch_path("faulty.vcd");
    run_with(SMALL_MODE " pattern=ramp frames=2 trace=full trace-file=%s %s", path, faults);
    return path;
}

/* The ramps as a sound link shows them, with the colours in this order. */
static const char *meant(const char *name, unsigned red, unsigned green, unsigned blue)
{
    enum { PIXELS = 64 * 32 };
    static uint8_t sent[3 * PIXELS], rgb[3 * PIXELS];
    panelsim_source *source = panelsim_source_new(make_settings(SMALL_MODE " pattern=ramp"), NULL);
    panelsim_source_picture(source, 0, sent);
    panelsim_source_free(source);
    for (size_t i = 0; i < sizeof rgb; i++)
        rgb[i] = sent[i - i % 3 + (const unsigned[]){red, green, blue}[i % 3]];
    assert_int_equal(image_write(scratch_path(name), IMAGE_PPM, rgb, 64, 32, NULL), 0);
    return format("expect=%s", scratch_path(name));
}

TEST(the_faulty_design_of_another_author_is_explained_without_its_picture)
{
    const panelsim_report *report = decode("", corpus_path("captures/f32c-nonstandard18.vcd.gz"));
    assert_string_equal(causes_of(report), "slot-offset invert-de");
    assert_contains(cause_message(report, 0), "2 bits late");
}

TEST(faults_that_move_de_are_named_without_the_picture)
{
    static const char *const cases[][2] = {
        {"mirror", "fault=mirror"},
        {"slot-offset", "fault=slot-offset=-1"},
        {"invert-de", "fault=invert-de"},
        {"invert-pair", "fault=invert-pair=d2"},
        {"swap-pairs", "fault=swap-pairs=d0,d2"},
    };
    const char *pins = "pins=clk=odd.clk,d0=odd.d0,d1=odd.d1,d2=odd.d2,d3=odd.d3";
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(
            causes_of(decode(pins, record(format("pattern=noise %s", cases[i][1])))), cases[i][0]);
}

TEST(faults_in_the_colours_need_the_picture)
{
    const char *path = record("fault=swap-pairs=d0,d1 fault=invert-pair=d3");
    assert_string_equal(causes_of(decode("", path)), "");
    assert_string_equal(causes_of(decode(meant("rgb.ppm", 0, 1, 2), path)),
                        "swap-pairs invert-pair");
}

TEST(bgr_is_named_and_another_picture_is_not_explained_away)
{
    const char *path = record("");
    assert_string_equal(causes_of(decode(meant("bgr.ppm", 2, 1, 0), path)), "swap-colours");
    assert_string_equal(causes_of(decode(meant("gbr.ppm", 1, 2, 0), path)), "swap-colours");
    assert_string_equal(causes_of(decode(meant("rrb.ppm", 0, 0, 2), path)), "unexplained");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_faulty_design_of_another_author_is_explained_without_its_picture),
        cmocka_unit_test(faults_that_move_de_are_named_without_the_picture),
        cmocka_unit_test(faults_in_the_colours_need_the_picture),
        cmocka_unit_test(bgr_is_named_and_another_picture_is_not_explained_away),
    };
    return cmocka_run_group_tests_name("panel-diagnosis-captures", tests, NULL, NULL);
}
