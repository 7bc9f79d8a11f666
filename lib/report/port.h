/* Where a design is attached, if that is before its serializer, and what is then left unseen. */
#pragma once

#include "video/link.h"

enum port_kind { PORT_SERIAL, PORT_WORDS, PORT_BYTES /* eDP before 8b/10b */, PORT_PIXELS };

struct port {
    enum port_kind kind;
    unsigned pixels, bpc; /* of a pixel port: in a clock, and in a colour */
};

struct results;

int port_check_same(const struct port *port, unsigned pixels, unsigned bpc, panelsim_error *error);

/* The link that the receiver reads. A pixel port reaches it as one LVDS channel, a pixel in each
 * word, with the bits that both the port and the panel have. */
struct link port_link(const struct results *results);

/* Names a pixel port as the link of the results. */
void port_describe(struct results *results);

/* Notes what the port cannot show, and takes back the passes that rest on it. Failures stand. */
void port_conclude(struct results *results);
