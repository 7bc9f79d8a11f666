#include "source/psr_steps.h"

#include "protocol/psr.h"
#include "source/training.h"

/* Of each pattern, where the link wakes without AUX. */
#define PATTERN_PS (500 * PS_PER_US)

enum { MOST_STATUS_READS = 8 };

static bool has_fault(const struct trainer *trainer, enum fault_kind kind)
{
    return trainer->config->faults->kinds & FAULT_BIT(kind);
}

static void resume_video(struct trainer *trainer)
{
    trainer->signal = SIGNAL_IDLE;
    trainer->training = TRAINING_DONE;
}

static void wait_then(struct trainer *trainer, int64_t wait_ps, trainer_step *next)
{
    trainer->resume_ps = trainer->now_ps + wait_ps;
    trainer->step = next;
}

static void configure(struct trainer *trainer)
{
    const struct source_config *config = trainer->config;
    /* A blanking has the lines of the frame before it, and the clock of the one after. */
    const struct mode before = refresh_mode(&config->refresh, &config->mode, config->psr.frame - 1),
                      stored = refresh_mode(&config->refresh, &config->mode, config->psr.frame);
    struct psr_packets *packets = trainer->psr;
    bool offered = trainer->aux.data[0] != 0, unasked = has_fault(trainer, FAULT_PSR_UNASKED);
    if (!offered)
        findings_add(trainer->findings, CHECK_PSR, PANELSIM_FAIL, trainer->now_ps,
                     "register 070 offers no self refresh, so the source did not use it");
    packets->stage = offered ? PSR_STAGE_AGREED : PSR_STAGE_OVER;
    if (!offered || unasked) {
        resume_video(trainer);
        return;
    }
    double lead_ps = ((double)axis_blank(&before.v) - PSR_PACKET_LINE) * mode_line_ps(&stored);
    packets->stores_later =
        lead_ps < (double)psr_setup_ps(trainer->aux.data[1]) && !has_fault(trainer, FAULT_PSR_LATE);
    uint8_t value = PSR_ENABLE | PSR_CHECK_CRC | (packets->stores_later ? PSR_STORE_LATER : 0) |
                    (config->psr.link == PSR_LINK_ON ? PSR_LINK_STAYS_ON : 0);
    trainer_write(trainer, PSR_CONFIGURATION, &value, 1, resume_video);
}

void psr_steps_enable(struct trainer *trainer)
{
    trainer->training = TRAINING_UNDER_WAY;
    trainer_read(trainer, PSR_SUPPORT, 2, configure);
}

static void send_second_pattern(struct trainer *trainer)
{
    bool tps3 = trainer->link.rate_mbps >= RATE_HBR2_MBPS &&
                trainer->capabilities[DPCD_MAX_LANES] & LANES_TPS3;
    trainer->signal = tps3 ? SIGNAL_TPS3 : SIGNAL_TPS2;
    wait_then(trainer, PATTERN_PS, resume_video);
}

static void wake(struct trainer *trainer)
{
    switch (trainer->config->psr.link) {
    case PSR_LINK_TRAIN:
        trainer_write(trainer, DPCD_POWER, &(uint8_t){POWER_ON}, 1, training_begin);
        break;
    case PSR_LINK_PATTERNS:
        trainer->signal = SIGNAL_TPS1;
        wait_then(trainer, PATTERN_PS, send_second_pattern);
        break;
    default:
        resume_video(trainer);
    }
}

static void rest(struct trainer *trainer)
{
    if (trainer->config->psr.link != PSR_LINK_ON)
        trainer->signal = SIGNAL_OFF;
    wait_then(trainer, trainer->config->psr.rest_ps, wake);
}

/* Has 2006 to 2008. The panel judges the entry, so the source only clears its errors. */
static void take_status(struct trainer *trainer)
{
    uint8_t errors = trainer->aux.data[0], state = trainer->aux.data[PSR_STATUS - PSR_ERRORS] & 7;
    if (state != PSR_SHOWING_STORE && ++trainer->tries < MOST_STATUS_READS)
        trainer_read(trainer, PSR_ERRORS, 3, take_status);
    else if (errors)
        trainer_write(trainer, PSR_ERRORS, &errors, 1, rest);
    else
        rest(trainer);
}

void psr_steps_rest(struct trainer *trainer)
{
    trainer->psr->stage = PSR_STAGE_OVER;
    trainer->training = TRAINING_UNDER_WAY;
    trainer->tries = 0;
    trainer_read(trainer, PSR_ERRORS, 3, take_status);
}
