#include "source/psr_packets.h"

#include "source/frame_crc.h"

static bool has_fault(const struct psr_packets *packets, enum fault_kind kind)
{
    return packets->config->faults->kinds & FAULT_BIT(kind);
}

/* It has the CRC of the frame that has just ended, where there is one. */
static struct packet active_packet(const struct psr_packets *packets, uint32_t next_frame)
{
    const struct source_config *config = packets->config;
    if (next_frame == 0)
        return vsc_psr_packet(VSC_ACTIVE, 0);
    uint16_t crcs[3];
    frame_crc(config->picture, next_frame - 1, config->link.bpc, crcs);
    uint64_t crc = (uint64_t)crcs[2] << 32 | (uint64_t)crcs[1] << 16 | crcs[0];
    return vsc_psr_packet(VSC_ACTIVE | VSC_HAS_CRC, crc ^ has_fault(packets, FAULT_PSR_CRC));
}

bool psr_packets_take_line(struct psr_packets *packets, const struct raster *raster,
                           const struct raster_line *line, struct packet *packet)
{
    if (line->active)
        return false;
    packets->blank_lines = line->opens_blanking ? 1 : packets->blank_lines + 1;
    uint32_t next_frame = line->frame + (raster->line > 0), stored = packets->config->psr.frame;
    uint32_t entry = stored - packets->stores_later;
    bool active = packets->stage == PSR_STAGE_AGREED && next_frame >= entry;
    bool late = active && next_frame == entry && has_fault(packets, FAULT_PSR_LATE);
    if (packets->blank_lines != (late ? axis_blank(&raster->mode.v) : PSR_PACKET_LINE))
        return false;
    *packet = active ? active_packet(packets, next_frame) : vsc_psr_packet(0, 0);
    if (active && next_frame > stored)
        packets->stage = PSR_STAGE_RESTING;
    return true;
}
