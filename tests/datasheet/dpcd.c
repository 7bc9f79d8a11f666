/* [dpcd] in each form, and what follows from it. */
#include "datasheet/sample.h"

#include "support/jobs.h"
#include "util/arithmetic.h"

#define EDP_LINK "[link]\ntype = edp\nbpc = 8\n"
#define BASE "000 = 12 14 c4 41 00 00 01 40 02 00 00 00 00 0b 00\n"

/* `link` starts on line 9, and the registers on the line after [dpcd]. */
static const char *panel_text(const char *link, const char *registers)
{
    return format(PANEL TIMING EDP_LINK "%s[dpcd]\n%s", link, registers);
}

static const char *registers_of(const char *registers)
{
    load(panel_text("", registers));
    const char *text = "";
    for (size_t i = 0; i < sheet.dpcd.count; i++)
        text = format("%s%x:%02x ", text, sheet.dpcd.registers[i].address,
                      sheet.dpcd.registers[i].value);
    return text;
}

static const char *refusal(const char *text)
{
    assert_int_equal(datasheet_parse(text, "my.ini", &sheet, &notes, &error), -1);
    return error.message;
}

TEST(the_link_and_the_abilities_follow_from_the_registers)
{
    load(panel_text("", BASE "0x70 = 01 0b\n700h = 03, 0x9f, a6\n724 = 0b040c\n"));
    assert_int_equal(notes.count, 0);
    assert_int_equal(sheet.link.lanes, 4);
    assert_int_equal(sheet.link.rate_mbps, 5400);
    assert_int_equal(sheet.rate_mask, edp_rates_up_to(5400));
    assert_true(sheet.link.enhanced_framing && sheet.link.assr);
    const struct dpcd_image *image = &sheet.dpcd;
    assert_true(dpcd_has_variable_refresh(image) && dpcd_has_psr(image));
    assert_false(dpcd_has_tps4(image) || dpcd_has_dsc(image));
    assert_true(dpcd_psr_exits_untrained(image));
    assert_int_equal(dpcd_psr_setup_ps(image), 55 * PS_PER_US);
    struct backlight_abilities able = dpcd_backlight(image);
    assert_true(able.enable_by_aux && able.level_by_aux && able.frequency_by_aux);
    assert_false(able.level_by_pin);
    assert_int_equal(able.least_bits, 4);
    assert_int_equal(able.most_bits, 12);
}

TEST(extended_capabilities_count_only_if_announced_and_no_older)
{
    const char *base = "000 = 12 0a 02 01 00 00 01 00 00 00 00 00 00 00";
    load(panel_text("", format("%s 80\n2200 = 14 1e 84 81\n", base)));
    assert_int_equal(sheet.link.rate_mbps, 8100);
    assert_int_equal(sheet.link.lanes, 4);
    assert_true(dpcd_has_tps4(&sheet.dpcd));
    const char *const others[] = {"00\n2200 = 14 1e 84 81", "80\n2200 = 11 1e 84 81", "80"};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        load(panel_text("", format("%s %s\n", base, others[i])));
        assert_int_equal(sheet.link.rate_mbps, 2700);
        assert_int_equal(sheet.link.lanes, 2);
    }
    assert_int_equal(dpcd_image_read(&sheet.dpcd, 0x2201), 0x0a);
}

TEST(rates_come_from_the_table_or_else_from_the_link)
{
    load(panel_text("", "000 = 14 00 02\n010 = a4 1f 48 3f 00 00 78 69\n"));
    assert_int_equal(sheet.link.rate_mbps, 3240);
    assert_int_equal(__builtin_popcount(sheet.rate_mask), 2);
    load(panel_text("rates = 2.16\n", "000 = 14 00 02\n"));
    assert_int_equal(dpcd_image_read(&sheet.dpcd, 0x010), 0x30);
    assert_int_equal(dpcd_image_read(&sheet.dpcd, 0x011), 0x2a);
    assert_contains(refusal(panel_text("", "000 = 14 00 02\n")), "gives no rate");

    load(panel_text("lanes = 1\nrates = rbr\n", "070 = 01\n"));
    assert_true(sheet.link.lanes == 1 && dpcd_has_psr(&sheet.dpcd));
}

TEST(a_kernel_log_names_its_registers)
{
    assert_string_equal(
        registers_of("[    2.5] i915 0000:00:02.0: [drm:read_caps [i915]] AUX A: DPCD: 11 0a 82\n"
                     "Jan 1 10:00:00 box kernel: [drm] eDP DPCD: 02 80\nDSC DPCD: 01\n"
                     "[    2.9] DPCD: 11 0a 82\n"),
        "0:11 1:0a 2:82 60:01 700:02 701:80 ");
    assert_string_equal(registers_of("Base DPCD: 11 0a 82\nDPCD: 14 1e 84\n"),
                        "0:11 1:0a 2:82 2200:14 2201:1e 2202:84 ");
}

TEST(each_tool_s_dump_gives_the_same_registers)
{
    static uint8_t device[0x2300] = {0x12, 0x0a, 0x82, 0x41, [0x70] = 0x01, [0x100] = 0x0a};
    static const char text[] = "a=b: [1] #;|> 12ab  cd";
    memcpy(device + 0x400, text, sizeof text);
    memset(device + 0x500, 0x5a, 64);
    device[0x202] = device[0x720] = device[0x2008] = 1;
    device[0x2210] = 8;
    const char *path = scratch_bytes("device", device, sizeof device);
    const char *const tools[] = {"od",    "od -Ax -tx1z",   "od -tx1",   "od -Ad -tx1",
                                 "od -x", "od -v -Ax -tx1", "hexdump",   "hexdump -C",
                                 "xxd",   "xxd -a",         "xxd -g1 -u"};
    for (size_t i = 0; i < COUNT_OF(tools); i++) {
        need_program(format("%.*s", (int)strcspn(tools[i], " "), tools[i]));
        load(panel_text("", shell("%s %s", tools[i], path).out));
        for (uint32_t address = 0; address < sizeof device; address++) {
            bool is_state =
                address == 0x100 || address == 0x202 || address == 0x720 || address == 0x2008;
            assert_int_equal(dpcd_image_read(&sheet.dpcd, address), is_state ? 0 : device[address]);
        }
        assert_int_equal(notes.count, 1);
        assert_contains(notes.text[0], "such as 100, are not taken");
    }
}

TEST(dumps_are_read_without_their_tools_too)
{
    const char *const dumps[] = {
        "00000000  11 0a 82 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n"
        "00000010  00 00 00 00 00 00 00 00  00 00 00 00 00 00 00 00  |................|\n*\n"
        "00000400  3d 3a 5b                                          |=:[|\n00000403\n",
        "00000000: 110a 8200                                ....\n"
        "00000400: 3d3a 5b                                  =:[\n",
        "0000000 0a11 0082 0000 0000 0000 0000 0000 0000\n"
        "0000010 0000 0000 0000 0000 0000 0000 0000 0000\n*\n0000400 3a3d 005b\n0000403\n",
        "0000: 11 0a 82\n0400: 3d 3a 5b\n",
    };
    for (size_t i = 0; i < COUNT_OF(dumps); i++)
        assert_string_equal(registers_of(dumps[i]), "0:11 1:0a 2:82 400:3d 401:3a 402:5b ");
}

TEST(mistakes_name_their_line)
{
    const char *const cases[][3] = {
        {"lanes = 2\n", BASE, "my.ini:9: lanes: [dpcd] on line 10 gives 4"},
        {"rates = rbr, hbr\n", BASE, "my.ini:9: rates: [dpcd] on line 10 gives RBR, HBR, HBR2"},
        {"rates = 2.16, hbr2\n", BASE, "my.ini:9: rates: "},
        {"assr = no\n", BASE, "my.ini:9: assr: [dpcd] on line 10 gives yes"},
        {"enhanced_framing = no\n", BASE, "my.ini:9: enhanced_framing: "},
        {"", BASE "001 = 06\n", "my.ini:11: register 001 is given twice: as 14, and here as 06"},
        {"", "000 = 11 0a 83\n", "my.ini:9: [dpcd] gives 3 lanes in 002"},
        {"", "001 = 0a 82\n", "no revision"},
        {"", "000 = 11 0g\n", "my.ini:10: '0g' is not bytes"},
        {"", "000 = 11 a\n", "my.ini:10: 'a' is not bytes"},
        {"", "000 =\n", "my.ini:10: the bytes are missing"},
        {"", "fffff = 01 02\n", "my.ini:10: 'fffff' is not an address"},
        {"", "lanes = 2\n", "my.ini:10: expected 'ADDRESS = BYTES'"},
        {"", "000000 11 0a 82\n*\n", "my.ini:11: a '*' needs"},
        {"", "010000 ff ff\n*\n020000\n", "past the limit of 2048 registers"},
        {"", "", "my.ini:9: [dpcd] needs a line"},
        {"", BASE "[dpcd]\n", "my.ini:11: [dpcd] is given twice"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_contains(refusal(panel_text(cases[i][0], cases[i][1])), cases[i][2]);
    assert_contains(refusal(SAMPLE "[dpcd]\n" BASE), "my.ini:10: only an eDP panel has [dpcd]");
    load(panel_text("lanes = 4\nrates = hbr2\nassr = yes\n", BASE));
}

TEST(a_written_panel_file_keeps_the_registers)
{
    const char *registers = "000 = 12 0a 82 41 00 00 01 40 02 00 00 00 00 0b 80\n"
                            "2200 = 14 14 84 c1 00 00 01 00 00 00 00 00 00 00 00\n724 = 0b\n";
    const char *before = registers_of(registers);
    struct outcome outcome =
        shell("simulate --panel %s --mode '140 960 970 980 1100 1080 1083 1086 1100' --as panel",
              scratch_text("kept.ini", panel_text("", registers)));
    assert_non_null(strstr(outcome.out, "[dpcd]\n"));
    char *written = format("%s", strstr(outcome.out, "[dpcd]\n") + strlen("[dpcd]\n"));
    *strchr(written, '[') = '\0';
    assert_string_equal(registers_of(written), before);
    load(outcome.out);
}

TEST(a_mode_that_needs_dsc_says_so)
{
    const char *const cases[][2] = {
        {"060 = 01\n", "the panel offers that, and DSC is not modelled"},
        {"", "does not offer that in 060"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *path =
            scratch_text("dsc.ini", panel_text("", format("000 = 14 0a 82\n%s", cases[i][0])));
        const char *mode = "960 970 980 1100 1080 1083 1086 1100";
        const panelsim_report *report = run_with("panel=%s mode='400 %s'", path, mode);
        assert_contains(check_of(report, "bandwidth")->message,
                        "it fits only with DSC, at up to 10.8 bits a pixel");
        assert_contains(check_of(report, "bandwidth")->message, cases[i][1]);
        assert_contains(shell("simulate check --panel %s --mode '400 %s'", path, mode).out, "DSC");
        report = run_with("panel=%s mode='600 %s'", path, mode);
        assert_null(strstr(check_of(report, "bandwidth")->message, "DSC"));
        report = run_with("panel=%s mode='150 %s' link-rate=rbr", path, mode);
        assert_null(strstr(check_of(report, "bandwidth")->message, "DSC"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_link_and_the_abilities_follow_from_the_registers),
        cmocka_unit_test(extended_capabilities_count_only_if_announced_and_no_older),
        cmocka_unit_test(rates_come_from_the_table_or_else_from_the_link),
        cmocka_unit_test(a_kernel_log_names_its_registers),
        cmocka_unit_test(each_tool_s_dump_gives_the_same_registers),
        cmocka_unit_test(dumps_are_read_without_their_tools_too),
        cmocka_unit_test(mistakes_name_their_line),
        cmocka_unit_test(a_written_panel_file_keeps_the_registers),
        cmocka_unit_test(a_mode_that_needs_dsc_says_so),
    };
    return cmocka_run_group_tests_name("datasheet-dpcd", tests, NULL, NULL);
}
