/* Every setting of both links, on small rasters, through both engines. */
#include "support/jobs.h"

static const char *const mappings[] = {"jeida-18", "jeida-24", "vesa-24", "jeida-30", "vesa-30"};

static void assert_small_mode(const panelsim_report *report)
{
    assert_clean(report);
    assert_int_equal(frame_count(report), 3);
    const char *const keys[] = {"h_active",        "h_front",         "h_sync",        "h_back",
                                "h_sync_positive", "v_active",        "v_front",       "v_sync",
                                "v_back",          "v_sync_positive", "pixel_clock_hz"};
    const double values[] = {64, 8, 16, 72, 1, 32, 2, 2, 4, 0, 25e6};
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        assert_measured(report, keys[i], values[i]);
}

TEST(every_lvds_setting_carries_noise)
{
    for (size_t i = 0; i < COUNT_OF(mappings); i++) {
        assert_small_mode(run_with(SMALL_MODE " pattern=noise mapping=%s", mappings[i]));
        assert_small_mode(run_with(SMALL_MODE " pattern=noise mapping=%s channels=2", mappings[i]));
        assert_small_mode(run_with(
            SMALL_MODE " pattern=noise mapping=%s channels=2 even-controls=no", mappings[i]));
    }
}

TEST(every_edp_rate_framing_and_seed_carries_noise)
{
    const char *const rates[] = {"rbr", "2.16", "2.43", "hbr", "3.24", "4.32", "hbr2", "hbr3"};
    for (unsigned i = 0; i < 3 * COUNT_OF(rates); i++)
        assert_small_mode(
            run_with(SMALL_MODE " pattern=noise link-rate=%s lanes=%d framing=%s assr=%d",
                     rates[i / 3], 1 << i % 3, i % 2 ? "default" : "enhanced", i / 2 % 2));
}

TEST(edp_pads_any_width_at_any_depth)
{
    for (int lanes = 1; lanes <= 4; lanes *= 2) {
        for (int bpc = 6; bpc <= 10; bpc += 2) {
            for (int width = 1; width <= 17; width++) {
                const panelsim_report *report =
                    run_with("mode='31.5 %d 24 28 40 4 5 6 8' pattern=noise lanes=%d bpc=%d "
                             "frames=1 seed=%d",
                             width, lanes, bpc, width);
                assert_clean(report);
                assert_measured(report, "h_active", width);
            }
        }
    }
}

static void assert_engines_agree(const char *link, int offsets)
{
    const json_t *first = NULL;
    for (int offset = 0; offset < offsets; offset++) {
        const char *settings =
            format(SMALL_MODE " pattern=noise frames=2 %s word-offset=%d", link, offset);
        const panelsim_report *by_word = run_with("%s engine=word", settings);
        const panelsim_report *by_bit = run_with("%s engine=bit", settings);
        assert_clean(by_word);
        assert_string_equal(text_of(by_word, PANELSIM_JSON), text_of(by_bit, PANELSIM_JSON));

        /* Across offsets, only the times of the link's events may move, by part of a clock. */
        json_t *results = parse_json(text_of(by_word, PANELSIM_JSON));
        json_object_del(results, "events");
        first = first ? first : results;
        assert_true(json_equal(results, first));
    }
}

TEST(engines_agree_at_every_word_boundary)
{
    assert_engines_agree("mapping=vesa-30 channels=2", 7);
    assert_engines_agree("mapping=jeida-18", 7);
    assert_engines_agree("lanes=4 bpc=10 framing=enhanced", 40);
    assert_engines_agree("lanes=1 bpc=6", 40);
}

TEST(the_least_blanking_still_makes_frames)
{
    assert_clean(run_with("mode='1 3 3 3 4 2 2 2 3' pattern=noise"));
    assert_failures(run_with("mode='25 64 64 64 64 32 34 36 40'"), "frames");
    assert_failures(run_with("mode='25 64 72 88 160 32 32 32 32'"), "frames");
    const panelsim_report *cramped =
        run_with("mode='53 640 640 640 641 32 34 36 40' lanes=1 link-rate=rbr");
    assert_failures(cramped, "bandwidth");
    assert_contains(check_of(cramped, "bandwidth")->message, "no room");
}

TEST(what_cannot_be_sent_is_refused_with_the_reason)
{
    assert_contains(run_refusal("panel=b156hw03 h-blank=225"),
                    "total is 2145 pixels, an odd number");
    assert_contains(run_refusal("channels=2 mode='25 63 72 88 160 32 34 36 40'"),
                    "active width is 63");
    assert_contains(run_refusal("mode='25 8193 8200 8210 8300 32 34 36 40'"), "8192");
    assert_contains(run_refusal("panel=b156hw03 v-blank=65000"), "65535");
    assert_contains(run_refusal("panel=b156hw03 lanes=2"), "for eDP");
    assert_contains(run_refusal("panel=b156hak01 channels=2"), "for LVDS");
    assert_contains(run_refusal("panel=b156hw03 mapping=vesa-24 bpc=6"), "vesa-24 carries 8 bits");
    assert_contains(run_refusal("panel=b156hak01 pixel-clock=10kHz"), "too slow");
    assert_contains(run_refusal("frames=2"), "a panel or a mode is needed");
    assert_contains(run_refusal("pattren=noise"), "did you mean 'pattern'");
    assert_contains(run_refusal("mode='25 64"), "quote");
}

TEST(enhanced_framing_is_recognised_when_bs_follows_be_at_once)
{
    for (int offset = 0; offset < 40; offset += 8)
        assert_clean(run_with("mode='760.554 3 6 10 39 6 10 12 13' lanes=4 link-rate=hbr3 "
                              "framing=enhanced word-offset=%d",
                              offset));
}

TEST(a_line_must_hold_its_header_and_its_pixels)
{
    /* A pixel lasts three symbols and fills them. BS, twelve bytes and BE need five pixels more. */
    const char *link = "lanes=1 link-rate=rbr bpc=8 framing=default pattern=noise";
    assert_clean(run_with("mode='54 64 64 65 69 4 5 6 8' %s", link));
    const panelsim_report *report = run_with("mode='54 64 64 65 68 4 5 6 8' %s", link);
    assert_failures(report, "bandwidth");
    assert_contains(check_of(report, "bandwidth")->message, "no room");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lvds_setting_carries_noise),
        cmocka_unit_test(every_edp_rate_framing_and_seed_carries_noise),
        cmocka_unit_test(edp_pads_any_width_at_any_depth),
        cmocka_unit_test(engines_agree_at_every_word_boundary),
        cmocka_unit_test(the_least_blanking_still_makes_frames),
        cmocka_unit_test(what_cannot_be_sent_is_refused_with_the_reason),
        cmocka_unit_test(enhanced_framing_is_recognised_when_bs_follows_be_at_once),
        cmocka_unit_test(a_line_must_hold_its_header_and_its_pixels),
    };
    return cmocka_run_group_tests_name("jobs-run-links", tests, NULL, NULL);
}
