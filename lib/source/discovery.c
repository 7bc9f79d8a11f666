#include "source/discovery.h"

#include <string.h>

#include "source/training.h"

enum { REVISION_WITH_RATE_TABLE = 0x12, EDID_SEGMENT_SIZE = 256 };

static void send_i2c(struct trainer *trainer, unsigned command, uint32_t address,
                     const uint8_t *data, size_t size, trainer_step *next)
{
    aux_master_send(&trainer->aux, trainer->now_ps, command, address, data, size);
    trainer->step = next;
}

static void end_edid(struct trainer *trainer)
{
    trainer->reading_edid = false;
    trainer->aux.state = AUX_IDLE;
    if (edid_copy_check(&trainer->edid, &trainer->config->edid, "AUX", trainer->findings,
                        trainer->now_ps))
        training_begin(trainer);
    else
        trainer_give_up(trainer);
}

static void take_edid_bytes(struct trainer *trainer);

static void read_edid_bytes(struct trainer *trainer)
{
    size_t room = EDID_BLOCK_SIZE - trainer->edid.size % EDID_BLOCK_SIZE;
    if (trainer->aux.state == AUX_FAILED)
        end_edid(trainer);
    else
        send_i2c(trainer, AUX_I2C_READ | AUX_I2C_MORE, I2C_EDID, NULL, MIN(room, AUX_MOST_DATA),
                 take_edid_bytes);
}

static void set_edid_offset(struct trainer *trainer)
{
    send_i2c(trainer, AUX_I2C_WRITE | AUX_I2C_MORE, I2C_EDID, &(uint8_t){0}, 1, read_edid_bytes);
}

static void take_edid_bytes(struct trainer *trainer)
{
    struct edid_copy *edid = &trainer->edid;
    size_t room = EDID_BLOCK_SIZE - edid->size % EDID_BLOCK_SIZE;
    size_t size = trainer->aux.state == AUX_FAILED ? 0 : MIN(trainer->aux.data_size, room);
    memcpy(edid->bytes + edid->size, trainer->aux.data, size);
    edid->size += size;
    if (size == 0 || edid->size == edid_copy_wanted(edid, &trainer->config->edid))
        send_i2c(trainer, AUX_I2C_READ, I2C_EDID, NULL, 0, end_edid);
    else if (edid->size % EDID_SEGMENT_SIZE == 0)
        send_i2c(trainer, AUX_I2C_WRITE | AUX_I2C_MORE, I2C_SEGMENT,
                 &(uint8_t){(uint8_t)(edid->size / EDID_SEGMENT_SIZE)}, 1, set_edid_offset);
    else
        read_edid_bytes(trainer);
}

static void begin_edid(struct trainer *trainer)
{
    if (trainer->config->edid.size == 0) {
        training_begin(trainer);
        return;
    }
    trainer->edid.size = 0;
    trainer->reading_edid = true;
    send_i2c(trainer, AUX_I2C_WRITE | AUX_I2C_MORE, I2C_EDID, NULL, 0, set_edid_offset);
}

static bool offers_rate(const struct trainer *trainer)
{
    unsigned mask = dpcd_offered_rates(trainer->capabilities);
    for (unsigned i = 0; i < EDP_RATE_COUNT; i++)
        if (edp_rates_mbps[i] == trainer->link.rate_mbps)
            return mask >> i & 1;
    return false;
}

static const char *missing_capability(const struct trainer *trainer)
{
    const struct link *link = &trainer->link;
    if (!offers_rate(trainer))
        return edp_rate_name(link->rate_mbps);
    if ((trainer->capabilities[DPCD_MAX_LANES] & 0x1fu) < link->lanes)
        return "that many lanes";
    if (link->enhanced_framing && !(trainer->capabilities[DPCD_MAX_LANES] & LANES_ENHANCED))
        return "enhanced framing";
    return link->assr && !(trainer->capabilities[DPCD_EDP_CAPABILITIES] & 1) ? "ASSR" : NULL;
}

static void wake_panel(struct trainer *trainer)
{
    trainer->rate_mask = dpcd_offered_rates(trainer->capabilities);
    const char *missing = missing_capability(trainer);
    if (missing) {
        findings_add(trainer->findings, CHECK_TRAINING, PANELSIM_FAIL, trainer->now_ps,
                     "the panel's DPCD does not offer %s", missing);
        trainer_give_up(trainer);
        return;
    }
    trainer_write(trainer, DPCD_POWER, &(uint8_t){POWER_ON}, 1, begin_edid);
}

static void take_rate_table(struct trainer *trainer)
{
    memcpy(trainer->capabilities + DPCD_RATE_TABLE, trainer->aux.data, AUX_MOST_DATA);
    wake_panel(trainer);
}

static void look_for_rate_table(struct trainer *trainer)
{
    if (trainer->capabilities[DPCD_REVISION] >= REVISION_WITH_RATE_TABLE || !offers_rate(trainer))
        trainer_read(trainer, DPCD_RATE_TABLE, AUX_MOST_DATA, take_rate_table);
    else
        wake_panel(trainer);
}

static void take_extended_capabilities(struct trainer *trainer)
{
    if (trainer->aux.data[DPCD_REVISION] >= trainer->capabilities[DPCD_REVISION])
        memcpy(trainer->capabilities, trainer->aux.data, AUX_MOST_DATA);
    look_for_rate_table(trainer);
}

static void take_capabilities(struct trainer *trainer)
{
    memcpy(trainer->capabilities, trainer->aux.data, AUX_MOST_DATA);
    if (trainer->capabilities[DPCD_STATUS_WAIT] & 0x80)
        trainer_read(trainer, 0x2200, AUX_MOST_DATA, take_extended_capabilities);
    else
        look_for_rate_table(trainer);
}

void discovery_begin(struct trainer *trainer)
{
    memset(trainer->capabilities, 0, sizeof trainer->capabilities);
    trainer_read(trainer, DPCD_REVISION, AUX_MOST_DATA, take_capabilities);
}
