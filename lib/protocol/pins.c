#include "protocol/pins.h"

const char *const pin_names[PIN_COUNT] = {
    "odd.d0",  "odd.d1",    "odd.d2",  "odd.d3",    "odd.d4",    "odd.clk",       "even.d0",
    "even.d1", "even.d2",   "even.d3", "even.d4",   "even.clk",  "lane0",         "lane1",
    "lane2",   "lane3",     "aux",     "hpd",       "ddc_scl",   "ddc_sda",       "vdd",
    "led_vdd", "touch_vdd", "pwm",     "backlight", "self_test", "touch_reset_n", "touch_enable",
};

int pin_validate(panelsim_pin pin, panelsim_level level, panelsim_error *error)
{
    if (pin < PANELSIM_PIN_NONE || (int)pin >= PIN_COUNT || (unsigned)level > PANELSIM_X)
        return error_set(error, "there is no pin %d with level %d", (int)pin, (int)level);
    return 0;
}
