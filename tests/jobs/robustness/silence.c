/* A source that never sends a frame. */
#include "../sim/dpi/panelsim_dpi.h"
#include "support/jobs.h"

#define PS_PER_MS 1000000000LL

TEST(a_run_ends_and_fails)
{
    static const char *const troubles[] = {
        "fault=open-pair=clk",
        "fault=open-pair=2",
        "fault=open-pair=2 power-cycle",
        "lanes=1 fault=open-pair=0",
        "lanes=1 fault=open-pair=0 skip-training",
        "lanes=1 hpd-delay=never",
    };
    for (size_t i = 0; i < COUNT_OF(troubles); i++) {
        const panelsim_report *report = run_with(SMALL_MODE " %s", troubles[i]);
        assert_int_equal(frame_count(report), 0);
        assert_contains(text_of(report, PANELSIM_JSON), "\"verdict\": \"fail\"");
    }
}

TEST(a_capture_fails)
{
    shell("simulate --mode '25 64 72 88 160 32 34 36 40' --fault open-pair=2 --trace full "
          "--trace-file dark.vcd;"
          "yes '2aa 2aa' | head -n 100000 >dark.sym");
    for (int i = 0; i < 2; i++) {
        struct outcome run = shell("simulate decode dark.%s", i ? "sym" : "vcd");
        assert_int_equal(run.status, 1);
        assert_contains(run.out, "no whole frame");
    }
}

/* Toggles a pin each millisecond, for up to two seconds. Gives the time at which the panel failed.
 */
static long long failure_ms(panelsim_pin pin, int frames)
{
    void *panel = panelsim_dpi_panel_new("lvds", "", "", frames);
    long long ms = 0;
    while (++ms < 2000 &&
           !(panelsim_dpi_panel_step(panel, ms * PS_PER_MS, (ms & 1) << pin, ~(1LL << pin)) &&
             panelsim_dpi_panel_error(panel)[0]))
        ;
    if (ms < 2000) {
        assert_string_equal(panelsim_dpi_panel_error(panel),
                            "the link ran for 1000 ms without a whole frame");
        assert_contains(panelsim_dpi_panel_text(panel), "\nFAIL");
    }
    panelsim_dpi_panel_free(panel);
    return ms < 2000 ? ms : -1;
}

TEST(a_module_that_waits_for_frames_gives_up_on_a_link_that_brings_none)
{
    assert_int_equal(failure_ms(PANELSIM_PIN_ODD_CLK, 1), 1001);
    assert_int_equal(failure_ms(PANELSIM_PIN_ODD_CLK, 0), -1);
    assert_int_equal(failure_ms(PANELSIM_PIN_PWM, 1), -1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_ends_and_fails),
        cmocka_unit_test(a_capture_fails),
        cmocka_unit_test(a_module_that_waits_for_frames_gives_up_on_a_link_that_brings_none),
    };
    return cmocka_run_group_tests_name("jobs-robustness-silence", tests, NULL, NULL);
}
