/* What a program that was compiled against 1.0.0 has built in. It only has to compile. */
#include <panelsim.h>

#define VALUE(name, value) _Static_assert((name) == (value), #name " has another value")

/* abidiff is told that three structs may grow, and then overlooks other changes in them. */
#define FIELD(type, name, field_type, offset)                                                      \
    _Static_assert(__builtin_types_compatible_p(__typeof__(((type *)0)->name), field_type) &&      \
                       offsetof(type, name) == (offset),                                           \
                   #type "." #name " has another type or place")

VALUE(PANELSIM_SKIP, 0);
VALUE(PANELSIM_PASS, 1);
VALUE(PANELSIM_WARN, 2);
VALUE(PANELSIM_FAIL, 3);

VALUE(PANELSIM_TEXT, 0);
VALUE(PANELSIM_TEXT_COLOUR, 1);
VALUE(PANELSIM_JSON, 2);
VALUE(PANELSIM_JUNIT, 3);
VALUE(PANELSIM_HTML, 4);

VALUE(PANELSIM_PIN_NONE, -1);
VALUE(PANELSIM_PIN_ODD_D0, 0);
VALUE(PANELSIM_PIN_ODD_CLK, 5);
VALUE(PANELSIM_PIN_EVEN_D0, 6);
VALUE(PANELSIM_PIN_EVEN_CLK, 11);
VALUE(PANELSIM_PIN_LANE0, 12);
VALUE(PANELSIM_PIN_AUX, 16);
VALUE(PANELSIM_PIN_HPD, 17);
VALUE(PANELSIM_PIN_DDC_SCL, 18);
VALUE(PANELSIM_PIN_DDC_SDA, 19);
VALUE(PANELSIM_PIN_VDD, 20);
VALUE(PANELSIM_PIN_LED_VDD, 21);
VALUE(PANELSIM_PIN_TOUCH_VDD, 22);
VALUE(PANELSIM_PIN_PWM, 23);
VALUE(PANELSIM_PIN_BACKLIGHT, 24);
VALUE(PANELSIM_PIN_SELF_TEST, 25);
VALUE(PANELSIM_PIN_TOUCH_RESET_N, 26);
VALUE(PANELSIM_PIN_TOUCH_ENABLE, 27);

VALUE(PANELSIM_LOW, 0);
VALUE(PANELSIM_HIGH, 1);
VALUE(PANELSIM_Z, 2);
VALUE(PANELSIM_X, 3);

VALUE(PANELSIM_CODE_GROUPS, 0);
VALUE(PANELSIM_BYTES, 1);

VALUE(PANELSIM_FORM_PANEL, 0);
VALUE(PANELSIM_FORM_MODELINE, 1);
VALUE(PANELSIM_FORM_DTS, 2);
VALUE(PANELSIM_FORM_EDID_TEXT, 3);
VALUE(PANELSIM_FORM_EDID_JSON, 4);

VALUE(PANELSIM_LVDS_CLOCK, 0x630000000000);
VALUE(PANELSIM_K, 0x100);
VALUE(PANELSIM_FOLLOW_ON, -1);

FIELD(panelsim_error, message, char[1024], 0);

FIELD(panelsim_check, size, size_t, 0);
FIELD(panelsim_check, id, const char *, 8);
FIELD(panelsim_check, status, panelsim_status, 16);
FIELD(panelsim_check, measured, double, 24);
FIELD(panelsim_check, min, double, 32);
FIELD(panelsim_check, max, double, 40);
FIELD(panelsim_check, unit, const char *, 48);
FIELD(panelsim_check, message, const char *, 56);
FIELD(panelsim_check, frame, int64_t, 64);
FIELD(panelsim_check, line, int64_t, 72);
FIELD(panelsim_check, time_ps, int64_t, 80);

FIELD(panelsim_frame, size, size_t, 0);
FIELD(panelsim_frame, index, uint32_t, 8);
FIELD(panelsim_frame, width, uint32_t, 12);
FIELD(panelsim_frame, height, uint32_t, 16);
FIELD(panelsim_frame, bpc, uint32_t, 20);
FIELD(panelsim_frame, crc32, uint32_t, 24);
FIELD(panelsim_frame, time_ps, int64_t, 32);
FIELD(panelsim_frame, rgb, const uint8_t *, 40);

FIELD(panelsim_diagnosis, size, size_t, 0);
FIELD(panelsim_diagnosis, id, const char *, 8);
FIELD(panelsim_diagnosis, message, const char *, 16);

FIELD(panelsim_change, time_ps, int64_t, 0);
FIELD(panelsim_change, pin, panelsim_pin, 8);
FIELD(panelsim_change, level, panelsim_level, 12);

/* The program makes these two, so they may not grow. */
VALUE(sizeof(panelsim_error), 1024);
VALUE(sizeof(panelsim_change), 16);
