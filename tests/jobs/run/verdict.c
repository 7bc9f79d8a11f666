/* The smallest departures that must still turn a pass into a failure. */
#include "support/bench.h"

#include "panel/monitor/comparison.h"
#include "report/report.h"
#include "source/edid_check.h"
#include "source/frame_crc.h"
#include "source/trainer.h"

static panelsim_report *empty_report(void)
{
    static const struct datasheet sheet;
    panelsim_report *report = report_new(&sheet, NULL);
    assert_non_null(report);
    keep_report(report, NULL);
    return report;
}

TEST(a_failure_counts_wherever_it_is_in_the_report)
{
    static const enum check_id ids[] = {CHECK_FRAMES, CHECK_PICTURE, CHECK_RASTER};
    for (size_t failing = 0; failing < COUNT_OF(ids); failing++) {
        panelsim_report *report = empty_report();
        for (size_t i = 0; i < COUNT_OF(ids); i++)
            results_flag(&report->results, ids[i], i == failing ? PANELSIM_FAIL : PANELSIM_PASS,
                         NOWHERE, "-");
        assert_false(panelsim_report_passed(report));
        assert_string_equal(report_verdict(report), "fail");
    }
}

TEST(an_excluded_limit_is_itself_a_failure)
{
    const char *panel =
        tiny_panel("type = lvds\nmapping = jeida-18\nchannels = 1", "h_blank = >22 / 24 / <26");
    assert_failures(run_with("panel=%s h-blank=22", panel), "h_blank");
    assert_clean(run_with("panel=%s h-blank=23", panel));
    assert_clean(run_with("panel=%s h-blank=25", panel));
    assert_failures(run_with("panel=%s h-blank=26", panel), "h_blank");
}

TEST(every_bit_of_every_pixel_is_compared)
{
    enum { WIDTH = 11 };
    static struct comparison comparison;
    struct picture *picture = picture_from_pattern("noise", WIDTH, 1, 1, NULL);
    for (unsigned i = 0; i < 30 * WIDTH; i++) {
        pixel_t row[WIDTH];
        picture_row(picture, 0, 0, row);
        row[i / 30] ^= 1u << i % 30;
        panelsim_report *report = empty_report();
        comparison = (struct comparison){.next_picture = picture, .bpc = 10};
        comparison_check_line(&comparison, &report->results, row, WIDTH, 10, (struct place){0}, 0);
        assert_failures(report, "picture");
        assert_near(check_of(report, "picture")->measured, 1, 0);
    }
    picture_free(picture);
}

/* The source asks for the CRC of its one frame, and gets it with this byte changed, if any. */
static panelsim_status judge_crc(size_t wrong_byte)
{
    struct picture *picture = picture_from_pattern("noise", 5, 3, 1, NULL);
    const struct source_config config = {.link.bpc = 8, .picture = picture, .read_crc = true};
    static struct schedule pins;
    struct findings findings = {0};
    struct trainer trainer;
    trainer_init(&trainer, &config, &pins, &findings);
    trainer.training = TRAINING_DONE;
    trainer.hpd = true;
    trainer_run(&trainer, 0, 1);

    uint16_t crcs[3];
    frame_crc(picture, 0, 8, crcs);
    for (size_t i = 0; i < 6; i++)
        trainer.aux.data[i] = (uint8_t)(crcs[i / 2] >> 8 * (i % 2) ^ (i == wrong_byte));
    trainer.aux.data[6] = 1;
    assert_non_null(trainer.step);
    trainer.step(&trainer);
    picture_free(picture);
    assert_int_equal(findings.count, 1);
    return findings.items[0].status;
}

TEST(every_byte_of_the_frame_crc_is_compared)
{
    assert_int_equal(judge_crc(SIZE_MAX), PANELSIM_PASS);
    for (size_t byte = 0; byte < 6; byte++)
        assert_int_equal(judge_crc(byte), PANELSIM_FAIL);
}

TEST(an_edid_that_stops_after_its_base_block_fails)
{
    static struct edid_copy copy = {.bytes[126] = 1}; /* one extension */
    const struct expected_edid expected = {copy.bytes, 256, .gives_mode = true};
    struct findings findings = {0};
    copy.size = 256;
    assert_true(edid_copy_check(&copy, &expected, "DDC", &findings, 0));
    copy.size = 128;
    assert_false(edid_copy_check(&copy, &expected, "DDC", &findings, 0));
    assert_int_equal(findings.items[0].status, PANELSIM_PASS);
    assert_int_equal(findings.items[1].status, PANELSIM_FAIL);
    assert_string_equal(findings.items[1].message, "only 128 of 256 bytes could be read over DDC");
}

TEST(one_frame_too_few_fails)
{
    const panelsim_report *report = run_with(SMALL_MODE " frames=3 fault=open-pair=odd.d2@2");
    assert_int_equal(check_of(report, "frames")->status, PANELSIM_FAIL);
    assert_contains(check_of(report, "frames")->message, "only 2 of 3");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failure_counts_wherever_it_is_in_the_report),
        cmocka_unit_test(an_excluded_limit_is_itself_a_failure),
        cmocka_unit_test(every_bit_of_every_pixel_is_compared),
        cmocka_unit_test(every_byte_of_the_frame_crc_is_compared),
        cmocka_unit_test(an_edid_that_stops_after_its_base_block_fails),
        cmocka_unit_test(one_frame_too_few_fails),
    };
    return cmocka_run_group_tests_name("jobs-run-verdict", tests, NULL, NULL);
}
