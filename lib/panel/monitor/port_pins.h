/* Judges what the receiver cannot show of a pixel port: x and z, and syncs that are not connected.
 */
#pragma once

#include "panel/monitor/video.h"

enum { PORT_SIGNALS = 4 }; /* DE, HS, VS and RGB */

/* Starts as {0}, which is also how it stays on any other port. */
struct port_pins {
    unsigned lacking; /* PANELSIM_NO_HS and PANELSIM_NO_VS, if every clock has had them */
    bool any_clock;
    const struct block *block; /* NULL once it has been read */
    size_t read;
    struct {
        bool seen;
        int64_t first_ps, last_ps;
    } unknown[PORT_SIGNALS]; /* since the last line that was judged */
};

/* Around the events of each block. */
void port_pins_begin_block(struct port_pins *pins, const struct block *block);
void port_pins_end_block(struct port_pins *pins);

/* For each line that ends. A port that is coming up may do as it likes, so not all of them count.
 */
void port_pins_end_line(struct port_pins *pins, struct video *video, const struct video_line *line,
                        bool counts);

/* Why DE never rose, if the port's pins say; else NULL. */
const char *port_pins_silence(const struct port_pins *pins);
void port_pins_finish(const struct port_pins *pins, struct results *results);
