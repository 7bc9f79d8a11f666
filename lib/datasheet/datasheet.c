#include "datasheet/datasheet.h"

void datasheet_generic(const struct link *link, struct datasheet *sheet)
{
    *sheet = (struct datasheet){
        .name = "generic",
        .link = *link,
        .rate_mask = (1U << EDP_RATE_COUNT) - 1,
        .sequence = {.pwm_frequency = NO_LIMIT, .pwm_duty = NO_LIMIT},
        .behaviour = {.hpd_delay_ps = -1,
                      .black_delay_ps = -1,
                      .picture_delay_ps = -1,
                      .blank_delay_ps = -1},
    };
    for (size_t i = 0; i < FIGURE_COUNT; i++)
        sheet->limits[i] = NO_LIMIT;
}
