/* Checks how a line's pixels are shared among its transfer units. */
#pragma once

#include "panel/monitor/edp_msa.h"

struct edp_units {
    uint64_t multiple;                /* every run of transfer units is a multiple of this */
    uint64_t lines;                   /* that went through the pixel FIFO */
    double least_fill, greatest_fill; /* in pixels */
};

/* Puts a line through the panel's pixel FIFO, which transfer units fill and the pixel clock drains.
 */
void edp_units_check_fifo(struct edp_units *units, struct results *results,
                          const struct rx_edp *edp, const struct msa *msa, const struct link *link,
                          struct place place);

/* `use` is the part of the link that pixels should fill. */
void edp_units_check_size(struct edp_units *units, struct results *results,
                          const struct rx_edp *edp, double use, struct place place);
