/* Secondary-data packets, and the VSC packet among them. */
#pragma once

#include "util/base.h"

enum { PACKET_HEADER_BYTES = 4, PACKET_PAYLOAD_BYTES = 32 };

/* On the wire, each header byte and each four payload bytes have a byte of parity. */
enum { PACKET_CODED_HEADER_BYTES = 8, PACKET_CODED_BYTES = 48 };

enum {
    PACKET_TIME_STAMP = 0x01,
    PACKET_AUDIO = 0x02,
    PACKET_VSC = 0x07,
    PACKET_PPS = 0x10,
    PACKET_ADAPTIVE_SYNC = 0x22,
    PACKET_INFOFRAME = 0x80 /* and all above */
};

struct packet {
    uint8_t header[PACKET_HEADER_BYTES]; /* an ID, the type, and two bytes by type */
    uint8_t payload[PACKET_PAYLOAD_BYTES];
};

uint8_t packet_parity(const uint8_t *bytes, size_t count);

/* The PACKET_CODED_BYTES / lanes bytes that one lane sends between SS and SE. */
void packet_lane_bytes(const struct packet *packet, unsigned lanes, unsigned lane, uint8_t *bytes);

enum { VSC_ACTIVE = 0x01, VSC_UPDATE = 0x02, VSC_HAS_CRC = 0x04 };

struct vsc {
    uint8_t flags; /* of self refresh */
    uint64_t crc;  /* of red, green and blue: 16 bits each, red lowest */
    bool has_format;
    uint8_t colours, depth_code; /* 0 is RGB; the depth is coded as in MISC0 */
    bool limited_range;
};

/* A packet of revision 2, which is that of PSR1. */
struct packet vsc_psr_packet(uint8_t flags, uint64_t crc);
struct vsc vsc_read(const struct packet *packet);
