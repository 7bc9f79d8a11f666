#include "source/trainer.h"

#include "source/discovery.h"
#include "source/frame_crc.h"
#include "source/training.h"
#include "util/arithmetic.h"
#include "util/number.h"

#define HPD_TIMEOUT_PS PS_PER_S
/* A low pulse on HPD between these lengths is an IRQ. A longer one is an unplugging. */
#define SHORTEST_IRQ_PS (250 * PS_PER_US)
#define LONGEST_IRQ_PS (2 * PS_PER_MS)
#define AUX_CLEAR_PS (500 * PS_PER_US) /* for a dropped request and its reply to pass */
#define LONGEST_GLITCH_PS (20 * PS_PER_MS)
#define POLL_PS (20 * PS_PER_US)

enum { MOST_CRC_READS = 8 };

void trainer_init(struct trainer *trainer, const struct source_config *config,
                  struct schedule *pins, struct findings *findings)
{
    *trainer = (struct trainer){.config = config,
                                .findings = findings,
                                .aux = {.pins = pins, .listener = config->aux_listener},
                                .link = config->link,
                                .wants_crc = config->read_crc};
}

static void wait_for_hpd(struct trainer *trainer)
{
    int64_t waited_ps = trainer->now_ps - trainer->started_ps;
    if (trainer->hpd) {
        findings_add(trainer->findings, CHECK_HPD, PANELSIM_PASS, trainer->now_ps, "it is high%s",
                     trainer->hpd_fell ? ", after a glitch" : "");
        trainer->hpd_fell = false;
        trainer->discovering = true;
        trainer->hpd_was_low_ps = 0;
        discovery_begin(trainer);
    } else if (waited_ps >= HPD_TIMEOUT_PS) {
        findings_add(trainer->findings, CHECK_HPD, PANELSIM_FAIL, trainer->now_ps,
                     "HPD stayed low for %s ms, so the source sent nothing",
                     NUMBER((double)waited_ps / PS_PER_MS, 0));
        trainer_give_up(trainer);
    } else {
        trainer->resume_ps = trainer->now_ps + MIN(POLL_PS + waited_ps / 8, PS_PER_MS);
        trainer->step = wait_for_hpd;
    }
}

void trainer_start(struct trainer *trainer, int64_t start_ps)
{
    trainer_stop(trainer);
    trainer->link = trainer->config->link;
    trainer->failed_phase = NULL;
    trainer->avoids_tps4 = trainer->hpd_fell = false;
    trainer->started_ps = trainer->resume_ps = start_ps;
    trainer->step = wait_for_hpd;
}

void trainer_hear(struct trainer *trainer, const panelsim_change *change)
{
    bool high = change->level == PANELSIM_HIGH;
    if (change->pin == PANELSIM_PIN_AUX) {
        aux_master_hear(&trainer->aux, change->time_ps, change->level);
    } else if (change->pin == PANELSIM_PIN_HPD && high != trainer->hpd) {
        trainer->hpd_was_low_ps = high ? change->time_ps - trainer->hpd_changed_ps : 0;
        trainer->hpd_fell |= !high && change->time_ps >= trainer->started_ps;
        trainer->hpd = high;
        trainer->hpd_changed_ps = change->time_ps;
    }
}

static void answer_irq(struct trainer *trainer)
{
    if (training_holds(trainer, trainer->aux.data + (DPCD_LANE_STATUS - DPCD_SINK_COUNT)))
        return;
    findings_add(trainer->findings, CHECK_TRAINING, PANELSIM_WARN, trainer->now_ps,
                 "the panel signalled that it had lost the link, and the source trained again");
    trainer->training = TRAINING_UNDER_WAY;
    training_begin(trainer);
}

static void compare_crc(struct trainer *trainer)
{
    const uint8_t *read = trainer->aux.data;
    unsigned count = read[6] & 15; /* TEST_SINK_MISC, after the three CRCs */
    if (count == 0 && ++trainer->tries < MOST_CRC_READS)
        return;
    /* The panel counts its CRCs modulo 16. Take the latest frame sent that has this count. */
    uint32_t sent = trainer->frame - trainer->first_frame + 1;
    uint32_t frame = trainer->frame - (sent - count) % 16;
    uint16_t crcs[3];
    frame_crc(trainer->config->picture, frame, trainer->link.bpc, crcs);
    bool same = count > 0;
    for (size_t i = 0; i < 3; i++)
        same = same && crcs[i] == (read[2 * i] | read[2 * i + 1] << 8);
    findings_add(
        trainer->findings, CHECK_FRAME_CRC, same ? PANELSIM_PASS : PANELSIM_FAIL, trainer->now_ps,
        "the panel gives %02x%02x %02x%02x %02x%02x for frame %u, and the picture %04x %04x %04x",
        read[1], read[0], read[3], read[2], read[5], read[4], frame, crcs[0], crcs[1], crcs[2]);
    trainer->wants_crc = false;
}

static void monitor_link(struct trainer *trainer)
{
    int64_t low_ps =
        trainer->hpd ? trainer->hpd_was_low_ps : trainer->now_ps - trainer->hpd_changed_ps;
    if (low_ps > LONGEST_IRQ_PS) {
        findings_add(trainer->findings, CHECK_HPD, PANELSIM_WARN, trainer->now_ps,
                     "HPD fell for more than 2 ms, as if the panel was unplugged");
        trainer_start(trainer, trainer->now_ps);
    } else if (trainer->hpd && low_ps >= SHORTEST_IRQ_PS) {
        trainer->hpd_was_low_ps = 0;
        trainer_read(trainer, DPCD_SINK_COUNT, 6, answer_irq);
    } else if (trainer->wants_crc && trainer->frame > trainer->first_frame) {
        trainer_read(trainer, DPCD_CRC, 7, compare_crc);
    }
}

void trainer_sleep(struct trainer *trainer)
{
    trainer->training = TRAINING_UNDER_WAY;
    if (trainer->aux.state == AUX_IDLE)
        trainer_write(trainer, DPCD_POWER, &(uint8_t){POWER_ASLEEP}, 1, trainer_stop);
    else
        trainer_stop(trainer);
}

void trainer_start_video(struct trainer *trainer, uint32_t frame)
{
    trainer->first_frame = frame;
}

/* A panel that drops HPD before it is trained was not ready. Once training has begun, a short pulse
 * may be an IRQ, and counts only if the panel stops answering. */
static bool met_glitch(const struct trainer *trainer, enum aux_state aux)
{
    if (!trainer->hpd_fell || trainer->training != TRAINING_UNDER_WAY || !trainer->step ||
        trainer->step == wait_for_hpd || trainer->step == trainer_stop ||
        trainer->now_ps - trainer->started_ps >= HPD_TIMEOUT_PS)
        return false;
    return trainer->discovering || aux == AUX_FAILED ||
           (!trainer->hpd && trainer->now_ps - trainer->hpd_changed_ps > LONGEST_IRQ_PS);
}

/* Silence so soon after HPD rose is not yet a failure, since HPD may fall again. */
static bool may_be_glitch(const struct trainer *trainer)
{
    return trainer->discovering && !trainer->capabilities[DPCD_REVISION] &&
           trainer->aux.edge_count == 0 &&
           trainer->now_ps - trainer->hpd_changed_ps < LONGEST_GLITCH_PS;
}

int64_t trainer_backlight_due_ps(const struct trainer *trainer)
{
    int64_t due_ps = aux_backlight_due_ps(&trainer->backlight);
    return trainer->hpd ? MAX(due_ps, trainer->now_ps + 1) : INT64_MAX;
}

int64_t trainer_run(struct trainer *trainer, int64_t now_ps, uint32_t frame)
{
    trainer->frame = frame;
    trainer->now_ps = now_ps;
    enum aux_state aux = aux_master_poll(&trainer->aux, now_ps);
    if (met_glitch(trainer, aux)) {
        trainer_stop(trainer);
        trainer->reading_edid = false;
        trainer->resume_ps = now_ps + AUX_CLEAR_PS;
        trainer->step = wait_for_hpd;
    } else if (aux == AUX_FAILED && may_be_glitch(trainer)) {
        return now_ps + AUX_CLEAR_PS;
    } else if (aux == AUX_FAILED && !trainer->reading_edid) {
        const uint8_t *request = trainer->aux.request;
        findings_add(trainer->findings, CHECK_AUX, PANELSIM_FAIL, now_ps,
                     "the panel would not %s DPCD %x%02x%02x: %s",
                     request[0] >> 4 == AUX_NATIVE_READ ? "read" : "write", request[0] & 15,
                     request[1], request[2], trainer->aux.failure);
        trainer_give_up(trainer);
    } else if (aux != AUX_BUSY && trainer->step && now_ps >= trainer->resume_ps) {
        trainer_step *step = trainer->step;
        trainer->step = NULL;
        step(trainer);
    } else if (aux != AUX_BUSY && !trainer->step && trainer->hpd &&
               now_ps >= aux_backlight_due_ps(&trainer->backlight)) {
        const struct backlight_write *write = aux_backlight_take(&trainer->backlight);
        trainer_write(trainer, write->address, write->data, write->size, NULL);
    } else if (aux != AUX_BUSY && !trainer->step && trainer->training == TRAINING_DONE) {
        monitor_link(trainer);
    }
    if (trainer->aux.state == AUX_BUSY)
        return now_ps + POLL_PS;
    return trainer->step ? MAX(trainer->resume_ps, now_ps + 1) : trainer_backlight_due_ps(trainer);
}
