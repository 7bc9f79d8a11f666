/* Panel self refresh: our source against the panel, and the panel's monitor on its own. */
#include "support/bench.h"

#include "panel/parts.h"
#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"

/* Its blanking lasts 128 us, and that of SMALL_MODE 51 us. A generic panel needs 55 us. */
#define ROOMY "mode='25 64 72 88 160 32 34 36 52' pattern=noise lanes=2"
#define TIGHT SMALL_MODE " pattern=noise lanes=2"

static const char *run_log(const char *settings, const panelsim_report **report)
{
    *report = run_with("%s out=%s dump=none", settings, scratch_path("psr"));
    return read_whole(scratch_path("psr/aux.log"), NULL);
}

static const char *panel_with(const char *registers)
{
    return tiny_panel("type = edp\nlanes = 2\nrates = rbr\nbpc = 8", registers);
}

static void assert_psr(const panelsim_report *report, panelsim_status status, const char *part)
{
    assert_contains(check_of(report, "psr")->message, part);
    assert_int_equal(check_of(report, "psr")->status, status);
}

TEST(the_source_rests_and_comes_back_in_each_way)
{
    const char *const ways[] = {"train", "patterns", "untrained", "on"};
    for (int i = 0; i < 12; i++) {
        const panelsim_report *report;
        const char *log =
            run_log(format("%s lanes=%d bpc=%d psr=5ms psr-link=%s frames=4",
                           i / 4 == 1 ? TIGHT : ROOMY, 1 << i / 4, 6 + 2 * (i % 3), ways[i % 4]),
                    &report);
        assert_clean(report);
        assert_psr(report, PANELSIM_PASS, "entered 1 time");
        assert_int_equal(frame_count(report), 4);
        assert_true(panelsim_report_frame(report, 2)->time_ps >
                    panelsim_report_frame(report, 1)->time_ps + 5 * PS_PER_MS);
        assert_contains(log, "-> ACK 00 00 02");
        assert_null(strstr(log, "HPD falls"));
    }
}

TEST(the_trace_shows_the_states_in_order)
{
    run_with(ROOMY " psr=1ms frames=4 trace-file=%s", scratch_path("psr.vcd"));
    const char *at = read_whole(scratch_path("psr.vcd"), NULL);
    const char *const states[] = {"entering", "stored", "resync", "inactive"};
    for (size_t i = 0; i < COUNT_OF(states); i++) {
        char bits[65] = "";
        for (size_t bit = 1; bit < 8 * strlen(states[i]); bit++)
            bits[bit - 1] = (char)('0' + (states[i][bit / 8] >> (7 - bit % 8) & 1));
        assert_non_null(at = strstr(at, bits));
    }
}

TEST(a_recording_decodes_with_or_without_its_aux)
{
    const char *const files[] = {scratch_path("rest.vcd"), scratch_path("rest.sym")};
    run_with(ROOMY " psr=1ms frames=4 trace=full trace-file=%s symbols=%s", files[0], files[1]);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        panelsim_error error;
        const panelsim_report *report = keep_report(
            panelsim_decode(make_settings("dump=none trace=none out=%s", scratch_path("heard")),
                            files[i], &error),
            &error);
        assert_clean(report);
        assert_psr(report, PANELSIM_PASS,
                   i ? "register 170 and the CRC are not" : "entered 1 time");
    }
}

TEST(each_fault_trips_its_finding)
{
    const panelsim_report *report = run_with(ROOMY " fault=psr-unasked psr=1ms");
    assert_psr(report, PANELSIM_FAIL, "register 170 has not enabled it");
    report = run_with(ROOMY " fault=psr-late psr=1ms");
    assert_failures(report, "psr");
    assert_psr(report, PANELSIM_FAIL, "needs 55 us");

    const char *log = run_log(ROOMY " fault=psr-crc psr=2ms", &report);
    assert_failures(report, "psr");
    assert_psr(report, PANELSIM_FAIL, "neither the frame before it nor one after it");
    assert_contains(log, "-> ACK 01 00 02");
    assert_contains(log, "HPD falls for an IRQ");

    for (int lanes = 1; lanes <= 4; lanes *= 2) {
        report = run_with(ROOMY " lanes=%d fault=packet-parity", lanes);
        assert_failures(report, "");
        assert_warnings(report, "packets");
        assert_measured(report, "damaged_packets", 4);
    }
}

TEST(the_panels_registers_say_what_it_can_do)
{
    assert_psr(run_with("panel=%s psr=1ms", panel_with("")), PANELSIM_FAIL,
               "offers no self refresh");
    const char *file = panel_with("[dpcd]\n070 = 01 0c");
    assert_psr(run_with("panel=%s psr=1ms", file), PANELSIM_PASS, "entered");
    assert_psr(run_with("panel=%s psr=1ms psr-link=untrained", file), PANELSIM_FAIL,
               "no training pattern");
}

TEST(what_cannot_be_done_is_refused)
{
    assert_contains(run_refusal(SMALL_MODE " channels=1 psr=1ms"), "for eDP");
    assert_contains(run_refusal(ROOMY " psr=1ms skip-training"), "needs AUX");
    assert_contains(run_refusal(ROOMY " psr=1ms power-cycle"), "a run each");
    assert_contains(run_refusal(ROOMY " psr-frame=2"), "ask for 4 frames");
    assert_contains(run_refusal(ROOMY " fault=psr-crc@1"), "takes no place");
}

/* The monitor is given the receiver's events directly, for orders that our source never sends. */
static struct results results;
static struct panel *panel;
static struct rx_event event;
static int64_t now_ps;

static void start(uint8_t support, uint8_t configuration)
{
    panelsim_error error;
    panel_free(panel);
    results_release(&results);
    memset(&results, 0, sizeof results);
    datasheet_generic(&(struct link){.kind = LINK_EDP, .lanes = 2, .bpc = 8}, &results.sheet);
    dpcd_image_write(&results.sheet.dpcd, PSR_SUPPORT, support);
    dpcd_image_write(&results.sheet.dpcd, PSR_CAPABILITIES, 0x0b);
    assert_non_null(panel = panel_new(&results, &(struct panel_config){0}, &error));
    sink_set_register(&panel->sink, PSR_CONFIGURATION, configuration);
    event = (struct rx_event){.edp.synced = true};
    now_ps = 0;
}

static void tell(enum packet_verdict packet, struct vsc vsc)
{
    now_ps += 100 * PS_PER_US;
    psr_monitor_event(&panel->psr, &event, packet, &vsc, now_ps, true);
    psr_monitor_advance(&panel->psr, now_ps);
    event.started = event.edp.vbid_valid = false;
}

static void send_vsc(uint8_t flags, uint64_t crc)
{
    tell(PACKET_IS_VSC, (struct vsc){.flags = flags, .crc = crc});
}

static void send_header(uint8_t vbid)
{
    event.edp.vbid_valid = true;
    event.edp.vbid = vbid;
    tell(PACKET_IS_OTHER, (struct vsc){0});
}

static void start_frame(void)
{
    event.started = 1;
    send_header(0);
}

static void send_frame(uint32_t crc)
{
    start_frame();
    send_header(VBID_VERTICAL_BLANK);
    event.edp.counters.crc = crc;
    event.edp.counters.crc_count++;
    assert_ok(results_add_frame(&results, &(panelsim_frame){.crc32 = crc}, 0, &error));
    send_header(VBID_VERTICAL_BLANK);
}

static void stop_link(void)
{
    event.edp.synced = false;
    tell(PACKET_IS_OTHER, (struct vsc){0});
    psr_monitor_advance(&panel->psr, now_ps += 2 * PS_PER_MS);
}

static void assert_state(unsigned state, unsigned errors, const char *finding)
{
    const struct check *check = results_find(&results, CHECK_PSR);
    assert_int_equal(sink_register(&panel->sink, 0x2008), state);
    assert_int_equal(sink_register(&panel->sink, 0x2006), errors);
    assert_contains(check ? format("%s: %s", status_name(check->view.status), check->message)
                          : "none",
                    finding);
}

TEST(register_2008_follows_entry_and_exit)
{
    start(1, PSR_ENABLE | PSR_STORE_LATER);
    send_vsc(VSC_ACTIVE, 0);
    send_frame(1);
    assert_state(1, 0, "none");
    send_frame(2);
    assert_state(2, 0, "none");
    send_vsc(0, 0);
    assert_state(4, 0, "none");
    send_frame(3);
    assert_state(0, 0, "none");

    send_vsc(VSC_ACTIVE, 0);
    sink_set_register(&panel->sink, PSR_CONFIGURATION, 0);
    send_header(VBID_VERTICAL_BLANK);
    assert_state(0, 0, "none");

    start(0, PSR_ENABLE);
    send_vsc(VSC_ACTIVE, 0);
    assert_state(0, 0, "fail: a VSC asks for self refresh, which the panel does not offer");
}

TEST(a_crc_may_be_that_of_the_frame_before_or_after)
{
    for (uint64_t claimed = 1; claimed <= 3; claimed++) {
        start(1, PSR_ENABLE | PSR_CHECK_CRC);
        send_frame(1);
        send_vsc(VSC_ACTIVE | VSC_HAS_CRC, claimed);
        send_frame(2);
        assert_state(2, claimed == 3, claimed == 3 ? "fail: a VSC gives the CRC 0003" : "none");
    }
    tell(PACKET_IS_DAMAGED_VSC, (struct vsc){0});
    assert_state(2, 5, "fail");
}

TEST(only_an_update_changes_the_store)
{
    start(1, PSR_ENABLE);
    send_vsc(VSC_ACTIVE, 0);
    send_frame(1);
    send_frame(1);
    send_vsc(VSC_ACTIVE | VSC_UPDATE, 0);
    send_frame(2);
    send_vsc(VSC_ACTIVE, 0);
    send_frame(2);
    assert_state(2, 0, "none");
    send_frame(3);
    assert_state(2, 0, "warn: a new picture comes");
}

TEST(a_link_that_stops_too_soon_is_told)
{
    start(1, PSR_ENABLE);
    send_vsc(VSC_ACTIVE, 0);
    stop_link();
    assert_state(2, 0, "warn: video stops before the frame");

    start(1, PSR_ENABLE);
    send_vsc(VSC_ACTIVE, 0);
    start_frame();
    stop_link();
    assert_state(7, 2, "fail: video stops within the frame");

    start(1, PSR_ENABLE | PSR_LINK_STAYS_ON);
    send_vsc(VSC_ACTIVE, 0);
    send_frame(1);
    stop_link();
    assert_state(2, 0, "warn: the link goes down");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_source_rests_and_comes_back_in_each_way),
        cmocka_unit_test(the_trace_shows_the_states_in_order),
        cmocka_unit_test(a_recording_decodes_with_or_without_its_aux),
        cmocka_unit_test(each_fault_trips_its_finding),
        cmocka_unit_test(the_panels_registers_say_what_it_can_do),
        cmocka_unit_test(what_cannot_be_done_is_refused),
        cmocka_unit_test(register_2008_follows_entry_and_exit),
        cmocka_unit_test(a_crc_may_be_that_of_the_frame_before_or_after),
        cmocka_unit_test(only_an_update_changes_the_store),
        cmocka_unit_test(a_link_that_stops_too_soon_is_told),
    };
    return cmocka_run_group_tests_name("panel-psr", tests, NULL, NULL);
}
