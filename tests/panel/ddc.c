/* An LVDS panel's DDC pins, driven by hand. */
#include "support/bench.h"

#include "datasheet/datasheet.h"
#include "util/arithmetic.h"

static panelsim_panel *panel;
static int64_t now_ps;
static bool panel_pulls_sda;

static bool clock_bit(bool bit)
{
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SDA, bit ? PANELSIM_Z : 0);
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SCL, PANELSIM_Z);
    for (panelsim_change change; panelsim_panel_next_change(panel, now_ps, &change, NULL) == 1;)
        panel_pulls_sda = change.level == PANELSIM_LOW;
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SCL, 0);
    return bit && !panel_pulls_sda;
}

static void i2c_start(void)
{
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SDA, PANELSIM_Z);
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SCL, PANELSIM_Z);
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SDA, 0);
    set_pin(panel, now_ps += PS_PER_US, PANELSIM_PIN_DDC_SCL, 0);
}

/* Nine bits out and nine back: the byte, then the acknowledge. */
static unsigned i2c_exchange(unsigned bits)
{
    unsigned heard = 0;
    for (int bit = 8; bit >= 0; bit--)
        heard = heard << 1 | clock_bit(bits >> bit & 1);
    return heard;
}

TEST(every_lvds_panel_gives_its_edid_on_ddc)
{
    const char *const names[] = {"b156hw03", "b141ew03", "bt156gw01", "b150pg01"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        static struct datasheet sheet;
        assert_ok(datasheet_open(names[i], &sheet, NULL, &error));
        panel = open_panel("panel=%s", names[i]);
        now_ps = 10 * PS_PER_US;
        i2c_start();
        assert_int_equal(i2c_exchange(0xa2 << 1 | 1) & 1, 1);
        i2c_start();
        assert_int_equal(i2c_exchange(0xa0 << 1 | 1) & 1, 0);
        assert_int_equal(i2c_exchange(0x00 << 1 | 1) & 1, 0);
        i2c_start();
        assert_int_equal(i2c_exchange(0xa1 << 1 | 1) & 1, 0);
        for (int byte = 0; byte < 128; byte++)
            assert_int_equal(i2c_exchange(0x1fe | (byte == 127)) >> 1, sheet.edid[byte]);
        assert_int_equal(i2c_exchange(0x1ff), 0x1ff);
        panelsim_panel_free(panel);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_lvds_panel_gives_its_edid_on_ddc),
    };
    return cmocka_run_group_tests_name("panel-ddc", tests, NULL, NULL);
}
