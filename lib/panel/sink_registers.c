#include "panel/sink_registers.h"

#include <string.h>

enum {
    TRAINING_ABILITIES = 0x003,
    CODINGS = 0x006,
    PORT_ABILITIES = 0x008,
    CODING_SET = 0x108,
    IRQ_VECTOR = 0x201,
    EDP_REVISION = 0x700,
    EDP_ABILITIES = 0x701,
    EVENTS = 0x2000,
    EXTENDED = 0x2200,
};

enum { DPCD_1_1 = 0x11, DPCD_1_2, DPCD_1_3, DPCD_1_4 };
enum { EDP_1_2 = 1, EDP_1_3, EDP_1_4, EDP_1_4A };
enum { SPREAD = 0x01, NO_HANDSHAKE = 0x40, TPS4 = 0x80 };
enum { CODING_8B10B = 0x01, LOCAL_EDID = 0x02, HAS_700 = 0x08, HAS_2200 = 0x80, HAS_600 = 0x80 };

/* Returns the fastest rate that has a code. The table stays empty if that says it all. */
static unsigned describe_rates(const struct datasheet *sheet, uint8_t *dpcd)
{
    unsigned fastest = edp_rates_mbps[0], entries = 0;
    bool needs_table = false, gap = false;
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++) {
        unsigned rate = edp_rates_mbps[i];
        if (!(sheet->rate_mask >> i & 1)) {
            gap |= rate_has_code(rate);
            continue;
        }
        needs_table |= gap || !rate_has_code(rate);
        fastest = rate_has_code(rate) ? rate : fastest;
        dpcd[DPCD_RATE_TABLE + 2 * entries] = (uint8_t)(rate * RATE_TABLE_PER_MBPS);
        dpcd[DPCD_RATE_TABLE + 2 * entries++ + 1] = (uint8_t)(rate * RATE_TABLE_PER_MBPS >> 8);
    }
    if (!needs_table)
        memset(dpcd + DPCD_RATE_TABLE, 0, DPCD_CAPABILITY_BYTES - DPCD_RATE_TABLE);
    dpcd[DPCD_MAX_RATE] = (uint8_t)(fastest / RATE_CODE_MBPS);
    return fastest;
}

/* The revisions are the oldest that have all that the panel offers. */
static void describe_capabilities(const struct datasheet *sheet, uint8_t *dpcd)
{
    unsigned fastest = describe_rates(sheet, dpcd);
    bool hbr3 = fastest > RATE_HBR2_MBPS, hbr2 = fastest >= RATE_HBR2_MBPS;
    unsigned revision = hbr3                                 ? DPCD_1_4
                        : dpcd_table_rate_mbps(dpcd, 0)      ? DPCD_1_3
                        : hbr2 || dpcd_has_psr(&sheet->dpcd) ? DPCD_1_2
                                                             : DPCD_1_1;
    dpcd[DPCD_REVISION] = (uint8_t)revision;
    dpcd[DPCD_MAX_LANES] =
        (uint8_t)(sheet->link.lanes | (sheet->link.enhanced_framing ? LANES_ENHANCED : 0) |
                  (hbr2 ? LANES_TPS3 : 0));
    dpcd[TRAINING_ABILITIES] = SPREAD | NO_HANDSHAKE | (hbr3 ? TPS4 : 0);
    dpcd[CODINGS] = CODING_8B10B;
    dpcd[PORT_ABILITIES] = sheet->edid_size ? LOCAL_EDID : 0;
    dpcd[DPCD_EDP_CAPABILITIES] = HAS_700 | sheet->link.assr;
    dpcd[DPCD_STATUS_WAIT] = hbr3 ? HAS_2200 : 0;
    if (!dpcd[EDP_REVISION])
        dpcd[EDP_REVISION] = (uint8_t)(EDP_1_2 + revision - DPCD_1_1);
    if (!dpcd[EDP_ABILITIES])
        dpcd[EDP_ABILITIES] = HAS_600;
}

void sink_registers_reset(struct sink_registers *registers, const struct datasheet *sheet)
{
    const struct dpcd_image *image = &sheet->dpcd;
    *registers =
        (struct sink_registers){.image = image, .made = !dpcd_image_read(image, DPCD_REVISION)};
    for (size_t i = 0; i < image->count; i++)
        sink_registers_set(registers, image->registers[i].address, image->registers[i].value);
    registers->low[CODING_SET] = CODING_8B10B;
    registers->low[DPCD_POWER] = POWER_ON;
    if (registers->made)
        describe_capabilities(sheet, registers->low);
}

uint8_t sink_registers_read(const struct sink_registers *registers, uint32_t address)
{
    if (address < LOW_REGISTERS)
        return registers->low[address];
    if (address - EVENTS < EVENT_REGISTERS)
        return registers->events[address - EVENTS];
    if (registers->made && registers->low[DPCD_STATUS_WAIT] & HAS_2200 &&
        address - EXTENDED < DPCD_BASE_BYTES)
        return registers->low[address - EXTENDED];
    return dpcd_image_read(registers->image, address);
}

bool sink_registers_offer_tps4(const struct sink_registers *registers)
{
    return registers->low[TRAINING_ABILITIES] & TPS4 || dpcd_has_tps4(registers->image);
}

bool sink_registers_need_handshake(const struct sink_registers *registers)
{
    return !(registers->low[TRAINING_ABILITIES] & NO_HANDSHAKE);
}

void sink_registers_set(struct sink_registers *registers, uint32_t address, uint8_t value)
{
    if (address < LOW_REGISTERS)
        registers->low[address] = value;
    else if (address - EVENTS < EVENT_REGISTERS)
        registers->events[address - EVENTS] = value;
}

void sink_registers_write(struct sink_registers *registers, uint32_t address, uint8_t value)
{
    bool holds_flags = address == IRQ_VECTOR || address - EVENTS < EVENT_REGISTERS;
    sink_registers_set(registers, address,
                       holds_flags ? sink_registers_read(registers, address) & ~value : value);
}
