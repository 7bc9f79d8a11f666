/* The source's training, against panels that are given by their registers. */
#include "support/bench.h"

#include "source/edp_encoder.h"

#define ZEROS "00 00 01 00 02 00 00 00 00"

static const char *aux_log;

static const panelsim_report *train(const char *registers, const char *options)
{
    const char *panel = tiny_panel("type = edp\nbpc = 6", format("[dpcd]\n%s", registers));
    const panelsim_report *report =
        run_with("panel=%s pixel-clock=20MHz frames=1 dump=none out=%s %s", panel,
                 scratch_path("out"), options);
    aux_log = read_whole(scratch_path("out/aux.log"), NULL);
    return report;
}

/* When the first line of the log that holds `text` was written. */
static double logged_ms(const char *text)
{
    const char *line = strstr(aux_log, text);
    assert_non_null(line);
    while (line > aux_log && line[-1] != '\n')
        line--;
    return strtod(line, NULL);
}

TEST(extended_capabilities_give_the_rate_and_tps4)
{
    const char *registers = "000 = 12 0a 82 41 " ZEROS " 09 80\n2200 = 14 1e 84 c1";
    assert_clean(train(registers, "link-rate=hbr3"));
    assert_contains(aux_log, "LINK_BW_SET = 1e 84");
    assert_contains(aux_log, "TRAINING_PATTERN_SET = 07 ");
    assert_clean(train(registers, "assr"));
    assert_contains(aux_log, "TRAINING_PATTERN_SET = 07 ");
    assert_clean(train("000 = 14 1e 44 41 " ZEROS " 0b 80", "link-rate=hbr3"));
    assert_contains(aux_log, "TRAINING_PATTERN_SET = 23 ");
}

TEST(a_panel_with_only_a_rate_table_is_set_by_index)
{
    const char *const revisions[] = {"11", "14"};
    for (size_t i = 0; i < COUNT_OF(revisions); i++) {
        const char *registers = format("000 = %s 00 02 41\n010 = a4 1f 30 2a bc 34", revisions[i]);
        assert_clean(train(registers, "link-rate=hbr"));
        assert_contains(aux_log, "LINK_BW_SET = 00 02");
        assert_contains(strstr(aux_log, "write 00115"), " = 02");
    }
}

TEST(status_is_read_after_the_interval_that_the_panel_asks)
{
    assert_clean(train("000 = 12 0a 82 41 " ZEROS " 00 02", ""));
    assert_near(logged_ms("ACK 11 00") - logged_ms("SET = 21"), 8.2, 0.2);
    assert_near(logged_ms("ACK 77 00") - logged_ms("SET = 22"), 8.2, 0.2);
    assert_clean(train("000 = 14 0a 82 41 " ZEROS " 00 01", ""));
    assert_near(logged_ms("ACK 11 00") - logged_ms("SET = 21"), 0.3, 0.2);
    assert_near(logged_ms("ACK 77 00") - logged_ms("SET = 22"), 4.2, 0.2);
}

TEST(a_glitch_on_hpd_is_waited_out)
{
    const char *const lengths[] = {"100us", "1ms", "10ms"};
    for (size_t i = 0; i < COUNT_OF(lengths); i++)
        assert_clean(
            train("000 = 11 0a 82 41", format("hpd-delay=30ms hpd-glitch=%s", lengths[i])));
    assert_clean(train("000 = 11 0a 82 41", "power-cycle hpd-glitch=3ms"));
}

TEST(training_falls_back_to_fewer_lanes)
{
    const panelsim_report *report = train("000 = 11 0a 84 41", "failing-lanes=4 pattern=noise");
    assert_failures(report, "");
    assert_warnings(report, "training");
    assert_contains(check_of(report, "training")->message,
                    "failed on 4 lanes at RBR, and the source fell back to 2 lanes at HBR");
    assert_measured(report, "lanes", 2);

    report = run_with("panel=b156hak01 failing-lanes=2");
    assert_failures(report, "training frames");
    assert_contains(check_of(report, "training")->message, "nor do fewer lanes");
}

TEST(tps4_is_the_literal_pattern)
{
    static const struct faults faults;
    static struct injector injector;
    static struct block block = {.clocks = 2 * 252 / CLOCK_SAMPLES};
    const struct link link = {.kind = LINK_EDP, .bpc = 6, .lanes = 1, .rate_mbps = 8100};
    const struct mode mode = {.pixel_clock_hz = 20000000, .h = {16, 8, 8, 8}, .v = {6, 1, 1, 2}};
    injector_init(&injector, &faults, 0);
    struct edp_encoder *encoder = edp_encoder_new(&link, &mode, &injector, NULL);
    assert_non_null(encoder);
    edp_encoder_restart(encoder, link.rate_mbps, link.lanes);
    edp_encoder_send(encoder, SIGNAL_TPS4);
    edp_encoder_fill(encoder, &block);
    edp_encoder_free(encoder);

    /* The end of one repeat, and the start of the next. */
    const unsigned codes[] = {0x2a9, 0x338, 0x04e, 0x0bc, 0x17c, 0x283,
                              0x0bc, 0x235, 0x097, 0x1b9, 0x0b4};
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        size_t at = 249 + i;
        uint64_t word = block_row(&block, 0)[at / CLOCK_SAMPLES];
        assert_int_equal(word >> 10 * (at % CLOCK_SAMPLES) & 0x3ff, codes[i]);
    }
}

static bool trains_if_rates_are_known(const char *registers)
{
    if (strtoul(registers + strlen("000 = 14 "), NULL, 16) == 0)
        return false;
    const char *const options[] = {"", "assr", "link-rate=hbr"};
    for (size_t i = 0; i < COUNT_OF(options); i++)
        assert_clean(train(registers, options[i]));
    if (strncmp(registers, "000 = 14 1e", 11) == 0)
        assert_clean(train(registers, "link-rate=hbr3"));
    return true;
}

/* Its columns are panel, first address, bytes and a note. */
TEST(every_real_panel_of_the_corpus_trains)
{
    char *rest = strchr(read_whole(corpus_path("reference/dpcd.tsv"), NULL), '\n') + 1;
    const char *name = "", *registers = "";
    size_t trained = 0;
    for (char *row; (row = strsep(&rest, "\n"));) {
        const char *panel = strsep(&row, "\t"), *start = strsep(&row, "\t");
        if (strcmp(panel, name) != 0 && *registers) {
            trained += trains_if_rates_are_known(registers);
            registers = "";
        }
        name = panel;
        if (start)
            registers = format("%s%s = %s\n", registers, start, strsep(&row, "\t"));
    }
    assert_true(trained >= 7);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(extended_capabilities_give_the_rate_and_tps4),
        cmocka_unit_test(a_panel_with_only_a_rate_table_is_set_by_index),
        cmocka_unit_test(status_is_read_after_the_interval_that_the_panel_asks),
        cmocka_unit_test(a_glitch_on_hpd_is_waited_out),
        cmocka_unit_test(training_falls_back_to_fewer_lanes),
        cmocka_unit_test(tps4_is_the_literal_pattern),
        cmocka_unit_test(every_real_panel_of_the_corpus_trains),
    };
    return cmocka_run_group_tests_name("source-training", tests, NULL, NULL);
}
