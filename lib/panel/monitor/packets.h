/* Checks secondary-data packets, counts them by type, and reads the VSC. */
#pragma once

#include "panel/receiver/ports.h"
#include "protocol/msa.h"
#include "protocol/packet.h"
#include "report/results.h"

enum { PACKET_KINDS = 7 };

/* Starts as {0}. */
struct packet_monitor {
    uint64_t sound[PACKET_KINDS], damaged;
    struct vsc format; /* the latest VSC that gave one */
};

enum packet_verdict { PACKET_IS_OTHER, PACKET_IS_VSC, PACKET_IS_DAMAGED_VSC };

/* Fills in `vsc` for PACKET_IS_VSC. */
enum packet_verdict packet_monitor_take(struct packet_monitor *monitor, struct results *results,
                                        const struct rx_packet *rx, unsigned lanes,
                                        struct place place, struct vsc *vsc);

/* Where the MSA leaves the format to the VSC, puts that into its MISC0. */
void packet_monitor_complete_msa(const struct packet_monitor *monitor, struct msa *msa);

/* As a line starts under this MSA: the format must be known. */
void packet_monitor_check_format(const struct packet_monitor *monitor, struct results *results,
                                 const struct msa *msa, struct place place);

void packet_monitor_finish(const struct packet_monitor *monitor, struct results *results);
