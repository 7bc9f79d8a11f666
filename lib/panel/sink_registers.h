/* The memory behind the control RTL: the DPCD registers that only hold a value. */
#pragma once

#include "datasheet/datasheet.h"

enum { LOW_REGISTERS = 0x800, EVENT_REGISTERS = 0x10 };

struct sink_registers {
    const struct dpcd_image *image; /* for all the others, which never change */
    uint8_t low[LOW_REGISTERS];
    uint8_t events[EVENT_REGISTERS]; /* from 2000 */
    bool made;                       /* the capabilities follow from [link] */
};

/* As at power-on. The datasheet is not copied. */
void sink_registers_reset(struct sink_registers *registers, const struct datasheet *sheet);

uint8_t sink_registers_read(const struct sink_registers *registers, uint32_t address);

bool sink_registers_offer_tps4(const struct sink_registers *registers);
bool sink_registers_need_handshake(const struct sink_registers *registers);

/* By the panel itself. */
void sink_registers_set(struct sink_registers *registers, uint32_t address, uint8_t value);

/* By the source, whose ones clear the flags of an interrupt or an error. */
void sink_registers_write(struct sink_registers *registers, uint32_t address, uint8_t value);
