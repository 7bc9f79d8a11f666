/* The parallel ports, through the calls that every simulator's modules make. */
#include "../sim/dpi/panelsim_dpi.h"
#include "support/bench.h"

#define RASTER "mode='50 128 144 160 192 32 34 36 40' pattern=noise "
#define LVDS_24 "type = lvds\nchannels = 1\nmapping = vesa-24\n"

enum { FLAGS = PANELSIM_DPI_FLAGS_BIT / 32 };

struct clock {
    long long time_ps;
    uint32_t aval[PANELSIM_DPI_WORD_PARTS], bval[PANELSIM_DPI_WORD_PARTS];
};

struct rig {
    const char *port;
    int width, depth;
    const char *options;
    void (*spoil)(struct clock *clock, long index);
};

/* The last rig's panel, which owns its report. */
static void *panel;

static int free_panel(void **state)
{
    (void)state;
    panelsim_dpi_panel_free(panel);
    panel = NULL;
    return 0;
}

static void open_port(struct rig rig)
{
    free_panel(NULL);
    panel = panelsim_dpi_panel_open(rig.port, rig.width, rig.depth, "", rig.options, "", 0);
    assert_string_equal(panelsim_dpi_panel_error(panel), "");
}

static const panelsim_report *verdict(long long time_ps)
{
    panelsim_dpi_panel_finish(panel, time_ps);
    assert_non_null(panelsim_dpi_panel_report(panel));
    return panelsim_dpi_panel_report(panel);
}

/* Joins a source to a panel. A spoiled clock has no slow pins beside it. */
static const panelsim_report *run_rig(struct rig rig)
{
    open_port(rig);
    void *source = panelsim_dpi_source_open(rig.port, rig.width, rig.depth, "", rig.options, "");
    assert_string_equal(panelsim_dpi_source_error(source), "");
    long long source_ps = 0, panel_ps = -1, end_ps = 0, aval = 0, bval = 0;
    for (long index = 0; source_ps >= 0;) {
        long long now_ps = panel_ps >= 0 && panel_ps < source_ps ? panel_ps : source_ps;
        long long before = aval, answer_aval, answer_bval;
        source_ps = panelsim_dpi_source_step(source, now_ps, &aval, &bval);
        bool news = now_ps == 0 || now_ps == panel_ps;
        if ((aval & ~before) >> PANELSIM_PIN_ODD_CLK & 1) {
            struct clock clock = {.time_ps = now_ps};
            panelsim_dpi_source_word(source, clock.aval);
            if (rig.spoil)
                rig.spoil(&clock, index++);
            news |= panelsim_dpi_panel_clock(panel, clock.time_ps, clock.aval, clock.bval);
            end_ps = clock.time_ps;
        }
        if (rig.spoil)
            continue;
        end_ps = now_ps;
        if (panelsim_dpi_panel_step(panel, now_ps, aval, bval) || news) {
            panel_ps = panelsim_dpi_panel_answer(panel, now_ps, &answer_aval, &answer_bval);
            panelsim_dpi_source_hear(source, now_ps, answer_aval, answer_bval);
        }
    }
    assert_string_equal(panelsim_dpi_source_error(source), "");
    panelsim_dpi_source_free(source);
    return verdict(end_ps);
}

static void assert_good(struct rig rig)
{
    const panelsim_report *report = run_rig(rig);
    assert_clean(report);
    assert_int_equal(check_of(report, "picture")->status, PANELSIM_PASS);
    assert_near(panelsim_report_measured(report, "pixel_clock_hz"), 50e6, 5e3);
}

TEST(every_shape_carries_the_picture)
{
    for (int n = 1; n <= 4; n *= 2) {
        assert_good((struct rig){"pixels", n, 8, RASTER, NULL});
        assert_good((struct rig){"edp-bytes", 4, n, format(RASTER "lanes=%d", n), NULL});
        assert_good((struct rig){"edp-codes", 4, n, RASTER "lanes=4", NULL});
    }
    assert_good((struct rig){"pixels", 4, 10, RASTER, NULL});
    assert_good((struct rig){"lvds-words", 4, 0, RASTER "channels=1", NULL});
    assert_good((struct rig){"lvds-words", 3, 0, RASTER "channels=2 mapping=jeida-18", NULL});
}

TEST(a_source_trains_beside_its_words)
{
    for (int symbols = 1; symbols <= 4; symbols *= 4) {
        assert_good((struct rig){"edp-bytes", 2, symbols, RASTER "lanes=2 skip-training=no", NULL});
        assert_int_equal(check_of(verdict(0), "training")->status, PANELSIM_PASS);
    }
}

/* The word at the rising edge after so many others. */
static struct clock nth_word(struct rig rig, int skipped, bool (*counts)(const uint32_t *word))
{
    void *source = panelsim_dpi_source_open(rig.port, rig.width, rig.depth, "", rig.options, "");
    struct clock clock = {0};
    for (long long next_ps = 0, aval, bval; skipped >= 0;) {
        assert_true(next_ps >= 0);
        next_ps = panelsim_dpi_source_step(source, next_ps, &aval, &bval);
        panelsim_dpi_source_word(source, clock.aval);
        skipped -= aval >> PANELSIM_PIN_ODD_CLK & 1 && counts(clock.aval);
    }
    panelsim_dpi_source_free(source);
    return clock;
}

static bool has_first_flag(const uint32_t *word)
{
    return word[FLAGS] & 1;
}

static bool has_lvds_de(const uint32_t *word)
{
    return word[0] >> 20 & 1;
}

TEST(words_are_laid_out_as_promised)
{
    /* The bars are 15 pixels wide: white, then yellow. */
    const char *bars = "mode='50 120 144 160 192 32 34 36 40 +hsync +vsync' pattern=bars ";
    struct clock clock = nth_word((struct rig){"pixels", 2, 8, bars, NULL}, 7, has_first_flag);
    assert_int_equal(clock.aval[0], 0x00ffffff);
    assert_int_equal(clock.aval[1], 0xffff);
    assert_int_equal(clock.aval[FLAGS], 1);

    /* Yellow is 1111111 on pair 0, 0011111 on pair 1, and DE alone on pair 2. */
    const char *dual = format("%s channels=2 mapping=jeida-18", bars);
    clock = nth_word((struct rig){"lvds-words", 3, 0, dual, NULL}, 7, has_lvds_de);
    assert_int_equal(clock.aval[0], 0x4f << 14 | 0x7f << 7 | 0x7f);
    assert_int_equal(clock.aval[PANELSIM_DPI_EVEN_BIT / 32] & 0x3ffff, 0x1f << 7 | 0x7f);
}

/* A 16x6 raster in 40x10, written here. `period_ps` gives the time from each clock to the next. */
static const panelsim_report *send_raster(long long (*period_ps)(int clock))
{
    const char *file = tiny_panel(LVDS_24, "");
    open_port((struct rig){"pixels", 1, 8, format("panel=%s", file), NULL});
    struct clock clock = {0};
    for (int i = 0; i < 40 * 10 * 12 + 40 * 2; i++) {
        clock.time_ps += period_ps(i);
        clock.aval[FLAGS] = i % 40 < 16 && i / 40 % 10 >= 4;
        panelsim_dpi_panel_clock(panel, clock.time_ps, clock.aval, clock.bval);
    }
    return verdict(clock.time_ps);
}

static long long starts_late(int clock)
{
    return clock == 1 ? 900000000 : 40000;
}

static long long jitters(int clock)
{
    return clock % 2 ? 40100 : 39900;
}

static long long races_for_a_line(int clock)
{
    return clock / 40 == 56 ? 15000 : 40000;
}

static long long pauses(int clock)
{
    return clock == 40 * 56 + 5 ? 1000000 : 40000;
}

TEST(the_rate_is_that_of_the_clock)
{
    assert_clean(send_raster(starts_late));
    assert_measured(verdict(0), "pixel_clock_hz", 25e6);
    assert_clean(send_raster(jitters));
    assert_contains(ids_with(send_raster(races_for_a_line), PANELSIM_FAIL), "pixel_clock");
    assert_contains(ids_with(send_raster(pauses), PANELSIM_FAIL), "link_stable");
}

TEST(a_clock_that_stops_for_good_fails)
{
    const struct rig rig = {"lvds-words", 4, 0, RASTER "frames=3", NULL};
    open_port(rig);
    void *source = panelsim_dpi_source_open(rig.port, rig.width, 0, "", rig.options, "");
    for (long long now_ps = 0, next_ps, aval, bval; now_ps < 380000000; now_ps = next_ps) {
        struct clock clock = {0};
        next_ps = panelsim_dpi_source_step(source, now_ps, &aval, &bval);
        panelsim_dpi_source_word(source, clock.aval);
        if (aval >> PANELSIM_PIN_ODD_CLK & 1)
            panelsim_dpi_panel_clock(panel, now_ps, clock.aval, clock.bval);
    }
    panelsim_dpi_source_free(source);
    assert_contains(ids_with(verdict(2000000000), PANELSIM_FAIL), "link_stable");
}

/* Now and then, and only where the bit should be 0. */
static void release_a_low_bit(struct clock *clock, long index)
{
    if (index % 1009 == 1008)
        clock->bval[0] = ~clock->aval[0] & 1;
}

static void begin_in_reset(struct clock *clock, long index)
{
    if (index < 10) {
        memset(clock->aval, 0xff, sizeof clock->aval);
        memset(clock->bval, 0xff, sizeof clock->bval);
    }
}

TEST(x_or_z_is_never_a_good_0)
{
    const struct rig rigs[] = {
        {"pixels", 1, 8, RASTER, NULL},
        {"lvds-words", 4, 0, RASTER "channels=1", NULL},
        {"edp-bytes", 2, 4, RASTER "lanes=2", NULL},
        {"edp-codes", 2, 4, RASTER "lanes=2", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(rigs); i++) {
        struct rig rig = rigs[i];
        rig.spoil = release_a_low_bit;
        assert_contains(ids_with(run_rig(rig), PANELSIM_FAIL), "pin_levels");
        rig.spoil = begin_in_reset;
        assert_good(rig);
    }
}

static void assert_refused(void *handle, const char *message)
{
    assert_contains(panelsim_dpi_panel_error(handle), message);
    panelsim_dpi_panel_free(handle);
}

TEST(bad_parameters_are_named)
{
    assert_refused(panelsim_dpi_panel_open("pixels", 3, 8, "", "", "", 0), "PIXELS is 1, 2 or 4");
    assert_refused(panelsim_dpi_panel_open("pixels", 1, 12, "", "", "", 0), "BPC is 6 to 10");
    assert_refused(panelsim_dpi_panel_open("lvds-words", 6, 0, "", "", "", 0), "PAIRS");
    assert_refused(panelsim_dpi_panel_open("edp-codes", 2, 8, "", "", "", 0), "SYMBOLS");
    void *source = panelsim_dpi_source_open("edp-bytes", 1, 1, "b156hak01", "", "");
    assert_string_equal(panelsim_dpi_source_error(source), "LANES is 1, but the source has 2");
    panelsim_dpi_source_free(source);
}

TEST(overrides_come_last)
{
    void *source = panelsim_dpi_source_open("lvds", 0, 0, "b156hw03", "", "panel=b141ew03");
    assert_near(panelsim_dpi_source_figure(source, "h_active"), 1280, 0);
    panelsim_dpi_source_free(source);
    assert_refused(panelsim_dpi_panel_open("edp", 0, 0, "", "", "colour=1", 0), "in +panelsim: ");
}

TEST(every_finding_has_the_panels_name)
{
    const char *path = scratch_text("other.ini", "[panel]\nformat = 1\n[link]\n" LVDS_24
                                                 "[timing]\nh_active = 16\nv_active = 6\n");
    open_port((struct rig){"pixels", 1, 8, format("panel=%s", path), NULL});
    struct clock clock = {0};
    for (int i = 0; i < 3 * 400; i++, clock.time_ps += 20000) {
        clock.aval[FLAGS] = i % 40 < 20 && i % 400 >= 200;
        panelsim_dpi_panel_clock(panel, clock.time_ps, clock.aval, clock.bval);
    }
    verdict(clock.time_ps);
    const char *text = panelsim_dpi_panel_named_text(panel, "top.a");
    assert_memory_equal(text, "top.a: FAIL h_active: ", 22);
    assert_contains(text, "\ntop.a: FAIL v_active: ");
    const char *report = text_of(panelsim_dpi_panel_report(panel), PANELSIM_TEXT);
    assert_contains(text, format("\ntop.a: %s", report));
    assert_string_equal(panelsim_dpi_panel_named_text(panel, "top.a"), "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_shape_carries_the_picture),
        cmocka_unit_test(a_source_trains_beside_its_words),
        cmocka_unit_test(words_are_laid_out_as_promised),
        cmocka_unit_test(the_rate_is_that_of_the_clock),
        cmocka_unit_test(a_clock_that_stops_for_good_fails),
        cmocka_unit_test(x_or_z_is_never_a_good_0),
        cmocka_unit_test(bad_parameters_are_named),
        cmocka_unit_test(overrides_come_last),
        cmocka_unit_test(every_finding_has_the_panels_name),
    };
    return cmocka_run_group_tests_name("sim-ports", tests, NULL, free_panel);
}
