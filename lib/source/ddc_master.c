#include "source/ddc_master.h"

#include "protocol/dpcd.h"
#include "util/arithmetic.h"

#define QUARTER_BIT_PS (5 * PS_PER_US / 2)

static void drive(struct ddc_master *master, struct schedule *pins, panelsim_pin pin, bool high,
                  int quarters)
{
    schedule_add(pins, master->end_ps, pin, high ? PANELSIM_Z : PANELSIM_LOW);
    master->end_ps += quarters * QUARTER_BIT_PS;
}

/* SDA moves while SCL is high: down for START, and up for STOP. */
static void drive_condition(struct ddc_master *master, struct schedule *pins, bool stop)
{
    drive(master, pins, PANELSIM_PIN_DDC_SDA, !stop, 1);
    drive(master, pins, PANELSIM_PIN_DDC_SCL, true, 2);
    drive(master, pins, PANELSIM_PIN_DDC_SDA, stop, 2);
    if (!stop)
        drive(master, pins, PANELSIM_PIN_DDC_SCL, false, 1);
}

static void drive_byte(struct ddc_master *master, struct schedule *pins, unsigned byte,
                       bool acknowledge)
{
    for (int bit = 8; bit >= 0; bit--) {
        drive(master, pins, PANELSIM_PIN_DDC_SDA, (byte << 1 | !acknowledge) >> bit & 1, 1);
        master->strobes_ps[master->bit_count++] = master->end_ps;
        drive(master, pins, PANELSIM_PIN_DDC_SCL, true, 2);
        drive(master, pins, PANELSIM_PIN_DDC_SCL, false, 1);
    }
}

void ddc_master_start(struct ddc_master *master, struct schedule *pins, int64_t now_ps)
{
    size_t offset = master->edid.size;
    master->end_ps = now_ps;
    master->bit_count = master->heard_count = 0;
    if (offset >> 8) {
        drive_condition(master, pins, false);
        drive_byte(master, pins, I2C_SEGMENT << 1, false);
        drive_byte(master, pins, (unsigned)(offset >> 8), false);
    }
    drive_condition(master, pins, false);
    drive_byte(master, pins, I2C_EDID << 1, false);
    drive_byte(master, pins, offset & 0xff, false);
    drive_condition(master, pins, false);
    drive_byte(master, pins, I2C_EDID << 1 | 1, false);
    for (size_t i = 0; i < EDID_BLOCK_SIZE; i++)
        drive_byte(master, pins, 0xff, i + 1 < EDID_BLOCK_SIZE);
    drive_condition(master, pins, true);
}

void ddc_master_hear(struct ddc_master *master, int64_t time_ps, panelsim_level level)
{
    while (master->heard_count < master->bit_count &&
           master->strobes_ps[master->heard_count] < time_ps)
        master->heard[master->heard_count++] = !master->pulled_low;
    master->pulled_low = level == PANELSIM_LOW;
}

bool ddc_master_finish(struct ddc_master *master)
{
    ddc_master_hear(master, INT64_MAX, master->pulled_low ? PANELSIM_LOW : PANELSIM_Z);
    size_t header_bits = master->bit_count - 9 * EDID_BLOCK_SIZE;
    for (size_t acknowledge = 8; acknowledge < header_bits; acknowledge += 9)
        if (master->heard[acknowledge])
            return false;
    for (size_t i = 0; i < EDID_BLOCK_SIZE; i++) {
        unsigned byte = 0;
        for (size_t bit = 0; bit < 8; bit++)
            byte = byte << 1 | master->heard[header_bits + 9 * i + bit];
        master->edid.bytes[master->edid.size++] = (uint8_t)byte;
    }
    return true;
}
