#include "source/trainer_state.h"

#include <string.h>

void trainer_read(struct trainer *trainer, uint32_t address, size_t size, trainer_step *next)
{
    memset(trainer->aux.data, 0, sizeof trainer->aux.data);
    aux_master_send(&trainer->aux, trainer->now_ps, AUX_NATIVE_READ, address, NULL, size);
    trainer->step = next;
}

void trainer_write(struct trainer *trainer, uint32_t address, const uint8_t *data, size_t size,
                   trainer_step *next)
{
    aux_master_send(&trainer->aux, trainer->now_ps, AUX_NATIVE_WRITE, address, data, size);
    trainer->step = next;
}

void trainer_stop(struct trainer *trainer)
{
    trainer->training = TRAINING_UNDER_WAY;
    trainer->signal = SIGNAL_OFF;
    trainer->step = NULL;
    trainer->aux.state = AUX_IDLE;
}

void trainer_give_up(struct trainer *trainer)
{
    trainer_stop(trainer);
    trainer->training = TRAINING_FAILED;
}
