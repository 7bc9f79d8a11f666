/* Checks what follows each BS: the framing, VB-ID and the low byte of Mvid. */
#pragma once

#include "panel/monitor/edp_msa.h"

/* `msa` is that of the frame in progress, or NULL. */
void edp_header_check(struct results *results, const struct rx_edp *edp, const struct msa *msa,
                      struct place place);
