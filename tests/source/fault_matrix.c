/* Every fault on every link that it applies to is caught by the check that should catch it. */
#include "support/bench.h"

#include "source/fault/catalogue.h"

#define LVDS SMALL_MODE " pattern=noise channels=2"
#define EDP SMALL_MODE " pattern=noise lanes=2"

/* The check that must fail on LVDS and on eDP; NULL where the fault does not apply. */
static const char *const caught_by[FAULT_KIND_COUNT][2] = {
    [FAULT_MAPPING] = {"picture", NULL},
    [FAULT_CHANNEL_COUNT] = {"picture", NULL},
    [FAULT_INVERT_DE] = {"frames", NULL},
    [FAULT_MIRROR] = {"picture", NULL},
    [FAULT_SLOT_OFFSET] = {"picture", NULL},
    [FAULT_SWAP_CHANNELS] = {"picture", NULL},
    [FAULT_SWAP_PAIRS] = {"picture", NULL},
    [FAULT_SWAP_LANES] = {NULL, "picture"},
    [FAULT_INVERT_PAIR] = {"picture", "training"},
    [FAULT_OPEN_PAIR] = {"picture", "training"},
    [FAULT_SHORT_LINE] = {"raster", "raster"},
    [FAULT_LONG_LINE] = {"raster", "raster"},
    [FAULT_DROP_LINE] = {"picture", "msa"},
    [FAULT_DE_GLITCH] = {"raster", NULL},
    [FAULT_CLOCK_OFFSET] = {"pixel_clock", "link_rate"},
    [FAULT_SPREAD_SPECTRUM] = {"pixel_clock", "spread_spectrum"},
    [FAULT_JITTER] = {"picture", "frames"},
    [FAULT_SKEW] = {"picture", "framing"},
    [FAULT_LINK_LOSS] = {"link_stable", "link_stable"},
    [FAULT_BIT_ERRORS] = {NULL, "symbol_errors"},
    [FAULT_SCRAMBLER_SEED] = {NULL, "picture"},
    [FAULT_MISSING_SR] = {NULL, "frames"},
    [FAULT_MSA_MISMATCH] = {NULL, "msa"},
    [FAULT_WRONG_MVID] = {NULL, "msa"},
    [FAULT_BAD_TU] = {NULL, "transfer_unit"},
    [FAULT_MISSING_BE] = {NULL, "framing"},
    [FAULT_CLOCK_SWITCH] = {NULL, "raster"},
    [FAULT_FRAME_LATE] = {"picture", "picture"},
    [FAULT_LINE_SHIFT] = {"picture", "picture"},
    [FAULT_FLIP] = {"picture", "picture"},
    [FAULT_PIXEL_SHIFT] = {"picture", "picture"},
    [FAULT_COLOUR_DELAY] = {"picture", "picture"},
    [FAULT_SPLIT_HALVES] = {"picture", "picture"},
    [FAULT_CHANNEL_DELAY] = {"picture", "picture"},
    [FAULT_CHANNEL_COPY] = {"picture", "picture"},
    [FAULT_NO_PIXELS] = {"picture", "picture"},
    [FAULT_SWAP_COLOURS] = {"picture", "picture"},
    [FAULT_BIT_ALIGNMENT] = {"picture", "picture"},
    [FAULT_BIT_ORDER] = {"picture", "picture"},
    [FAULT_NEGATIVE] = {"picture", "picture"},
    [FAULT_STUCK_BIT] = {"picture", "picture"},
    [FAULT_NO_BLANKING] = {"frames", NULL},
};

static const panelsim_report *assert_caught(const char *settings, const char *fault, const char *id)
{
    const panelsim_report *report = run_with("%s fault=%s", settings, fault);
    const panelsim_check *check = panelsim_report_find_check(report, id);
    if (!check || check->status != PANELSIM_FAIL)
        fail_msg("%s with %s fails '%s', not %s", fault, settings, ids_with(report, PANELSIM_FAIL),
                 id);
    return report;
}

static void run_column(const char *settings, enum link_kind link, fault_set left_out)
{
    for (enum fault_kind kind = 0; kind < FAULT_KIND_COUNT; kind++) {
        const char *name = fault_types[kind].name, *id = caught_by[kind][link];
        /* These need more frames, or only warn: see tests/panel/psr.c. */
        if (link == LINK_EDP && FAULT_BIT(kind) & (PSR_FAULTS | FAULT_BIT(FAULT_PACKET_PARITY)))
            continue;
        if (!id)
            assert_contains(run_refusal(format("%s fault=%s", settings, name)), "and the link is");
        else if (!(left_out & FAULT_BIT(kind)))
            assert_caught(settings, name, id);
    }
}

TEST(each_default_is_caught_on_small_rasters)
{
    /* A generic panel has no limit on its clock. */
    run_column(LVDS, LINK_LVDS, RATE_FAULTS);
    run_column(LVDS " frames=1 engine=bit", LINK_LVDS, RATE_FAULTS);
    run_column(EDP, LINK_EDP, 0);
    run_column(EDP " frames=1 lanes=4 framing=enhanced assr", LINK_EDP, 0);
}

TEST(each_default_is_caught_on_real_panels)
{
    run_column("panel=b156hw03 frames=1", LINK_LVDS, EDGE_FAULTS);
    run_column("panel=b141ew03 frames=1", LINK_LVDS,
               EDGE_FAULTS | FAULT_BIT(FAULT_SWAP_CHANNELS) |
                   FAULT_RANGE(FAULT_SPLIT_HALVES, FAULT_CHANNEL_COPY));
    run_column("panel=b156hak01 frames=1", LINK_EDP, EDGE_FAULTS);
}

static bool was_sent(const char *settings, uint32_t crc32)
{
    const panelsim_report *clean = run_with("%s frames=40", settings);
    for (size_t i = 0; i < frame_count(clean); i++)
        if (panelsim_report_frame(clean, i)->crc32 == crc32)
            return true;
    return false;
}

TEST(the_receiver_recovers_from_each_transient_fault)
{
    const char *const links[] = {LVDS " frames=4", EDP " frames=4", EDP " frames=4 skip-training"};
    for (size_t i = 0; i < COUNT_OF(links); i++) {
        for (enum fault_kind kind = 0; kind < FAULT_KIND_COUNT; kind++) {
            const char *id = caught_by[kind][i > 0];
            if (fault_types[kind].span != TRANSIENT || !id)
                continue;
            const panelsim_report *report = assert_caught(links[i], fault_types[kind].name, id);
            assert_int_equal(check_of(report, id)->frame, 1);
            assert_int_equal(frame_count(report), 4);
            assert_true(was_sent(links[i], panelsim_report_frame(report, 0)->crc32));
            assert_true(was_sent(links[i], panelsim_report_frame(report, 3)->crc32));
        }
    }
}

TEST(a_transient_fault_is_caught_on_a_frames_first_and_last_lines)
{
    const char *const places[] = {"0:0", "0:31", "2:0", "2:31"};
    for (enum link_kind link = LINK_LVDS; link <= LINK_EDP; link++) {
        for (enum fault_kind kind = 0; kind < FAULT_KIND_COUNT; kind++) {
            bool applies = fault_types[kind].span == TRANSIENT && caught_by[kind][link];
            for (size_t i = 0; applies && i < COUNT_OF(places); i++) {
                const char *settings = format("%s fault=%s@%s", link == LINK_EDP ? EDP : LVDS,
                                              fault_types[kind].name, places[i]);
                const panelsim_report *report = run_with("%s", settings);
                /* A link lost before its first frame has only come up late. */
                bool late = kind == FAULT_LINK_LOSS && i == 0;
                if (panelsim_report_passed(report) != late)
                    fail_msg("%s has the wrong verdict", settings);
            }
        }
    }
}

TEST(a_fault_starts_at_its_frame_and_line)
{
    const char *const faults[] = {LVDS " fault=mapping",   LVDS " fault=swap-pairs",
                                  LVDS " fault=skew",      LVDS " fault=short-line",
                                  EDP " fault=swap-lanes", EDP " fault=long-line"};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const panelsim_check *check = check_of(run_with("%s@2:7", faults[i]), "picture");
        assert_int_equal(check->frame, 2);
        assert_int_equal(check->line, 7);
    }
    assert_int_equal(check_of(run_with(EDP " fault=wrong-mvid@2"), "msa")->frame, 2);
    assert_int_equal(check_of(run_with(LVDS " fault=channel-count@1:3"), "even_channel")->frame, 1);
}

TEST(skew_and_jitter_eat_the_margin_up_to_the_datasheets_limit)
{
    /* At 54 MHz half a bit is 1323 ps, and the limit is 500 ps. */
    const char *panel = "panel=b150pg01 frames=1";
    const panelsim_report *report =
        run_with("%s fault=skew=d1:815 fault=skew=even.d0:-300ps", panel);
    assert_clean(report);
    assert_near(panelsim_report_measured(report, "setup_ps"), 508, 1);
    assert_near(panelsim_report_measured(report, "hold_ps"), 1023, 1);
    assert_failures(run_with("%s fault=skew=d1:830", panel), "setup");
    assert_failures(run_with("%s fault=skew=clk:830", panel), "hold");

    /* Here half a bit is 5714 ps. */
    report = run_with(LVDS " fault=jitter=5.6ns");
    assert_failures(report, "");
    assert_contains(ids_with(report, PANELSIM_WARN), "setup");
    assert_near(panelsim_report_measured(report, "setup_ps"), 114, 3);
    assert_caught(LVDS, "jitter=5.8ns", "picture");
    assert_caught(LVDS, "skew=d0:-30ns", "picture");
    assert_clean(run_with(EDP " fault=skew=lane1:-250 fault=jitter=100"));
    assert_failures(run_with(EDP " fault=skew=1:20ns"), "");
}

TEST(the_clock_may_move_up_to_its_limits)
{
    assert_clean(run_with(EDP " fault=ssc=0.5%%,33kHz"));
    assert_clean(run_with(EDP " fault=ssc=0.5%% fault=jitter=50"));
    assert_failures(run_with(EDP " fault=ssc=0.52%%"), "spread_spectrum");
    assert_clean(run_with(EDP " fault=clock-offset=290ppm"));
    assert_failures(run_with(EDP " fault=clock-offset=310"), "link_rate");

    /* 68.9 MHz may go up to 80. */
    const char *panel = "panel=b141ew03 frames=1";
    assert_clean(run_with("%s fault=ssc=2%%", panel));
    assert_clean(run_with("%s fault=ssc=16%%,200Hz", panel));
    assert_failures(run_with("%s fault=ssc=16.5%%,200Hz", panel), "pixel_clock");
    assert_measured(run_with("%s fault=clock-offset=-2%%", panel), "pixel_clock_hz", 67522000);
}

TEST(the_seed_decides_every_byte)
{
    const char *const faults[] = {EDP " fault=bit-errors", LVDS " fault=jitter=5.8ns"};
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        const char *first = text_of(run_with("%s pattern=bars seed=5", faults[i]), PANELSIM_JSON);
        assert_string_equal(text_of(run_with("%s pattern=bars seed=5", faults[i]), PANELSIM_JSON),
                            first);
        assert_string_not_equal(
            text_of(run_with("%s pattern=bars seed=6 word-offset=0", faults[i]), PANELSIM_JSON),
            text_of(run_with("%s pattern=bars seed=5 word-offset=0", faults[i]), PANELSIM_JSON));
    }
}

TEST(a_shattered_raster_gives_no_more_frames_than_were_sent)
{
    assert_int_equal(frame_count(run_with(LVDS " fault=mirror")), 3);
    assert_in_range(frame_count(run_with(LVDS " pixel-clock=1MHz power-cycle fault=mirror")), 1,
                    frame_count(run_with(LVDS " pixel-clock=1MHz power-cycle")) + 6);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_default_is_caught_on_small_rasters),
        cmocka_unit_test(each_default_is_caught_on_real_panels),
        cmocka_unit_test(the_receiver_recovers_from_each_transient_fault),
        cmocka_unit_test(a_transient_fault_is_caught_on_a_frames_first_and_last_lines),
        cmocka_unit_test(a_fault_starts_at_its_frame_and_line),
        cmocka_unit_test(skew_and_jitter_eat_the_margin_up_to_the_datasheets_limit),
        cmocka_unit_test(the_clock_may_move_up_to_its_limits),
        cmocka_unit_test(the_seed_decides_every_byte),
        cmocka_unit_test(a_shattered_raster_gives_no_more_frames_than_were_sent),
    };
    return cmocka_run_group_tests_name("source-fault_matrix", tests, NULL, NULL);
}
