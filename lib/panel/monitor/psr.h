/* Panel self refresh (PSR1): its state, its registers and its check.
 *
 * A block of the main link may run ahead of AUX. So the stream is noted as it comes, and acted on
 * when the sink's time has reached it, with the registers as they then stand. */
#pragma once

#include "panel/monitor/packets.h"
#include "panel/monitor/video.h"
#include "panel/sink.h"
#include "protocol/psr.h"

enum psr_happening {
    PSR_SEES_VSC,
    PSR_SEES_DAMAGED_VSC,
    PSR_SEES_FRAME_START,
    PSR_SEES_FRAME_END,
    PSR_SEES_FRAME_JUDGED, /* which waits for the start of the next */
    PSR_SEES_CRC,
    PSR_SEES_NO_VIDEO,
    PSR_SEES_LINK_STOP,
    PSR_SEES_TRAINING
};

struct psr_note {
    enum psr_happening what;
    struct place place;
    uint8_t flags; /* of a VSC */
    uint64_t crc;
};

enum { PSR_NOTES = 64 };

/* What is done with a frame that arrives. */
enum frame_use { FRAME_SHOWN, FRAME_STORED, FRAME_PASSED_OVER };

struct psr_monitor {
    struct video *video;
    struct sink *sink;

    /* As far as the stream has come. */
    struct psr_note notes[PSR_NOTES];
    size_t head, tail;
    bool in_use;    /* a VSC has asked for self refresh. Until then, little is noted */
    bool announced; /* the last does so, will be obeyed, and is among the notes */
    bool in_frame, has_video, synced, training;
    uint64_t crc_count;
    size_t frame_count;

    /* As far as the sink has come. */
    enum psr_state state;
    uint8_t flags; /* of the last VSC */
    int64_t entry_ps, stored_ps, rested_ps;
    unsigned frames_to_store; /* 1 if the next to start is to be stored; 0 if none is */
    enum frame_use use;       /* of the frame that started last */
    uint64_t stored_crc32;
    struct psr_note stop; /* one that is yet to be judged; its time is -1 if there is none */
    bool link_was_off, trained_since;
    unsigned entries;

    bool has_crc;
    uint64_t crc;          /* of the last frame */
    struct psr_note claim; /* a VSC whose CRC is not that, and may be a coming frame's */
    unsigned claim_frames;
    bool claim_had_rival;
};

void psr_monitor_start(struct psr_monitor *monitor, struct video *video, struct sink *sink);

/* After the eDP monitor has had the event. `vsc` goes with PACKET_IS_VSC. */
void psr_monitor_event(struct psr_monitor *monitor, const struct rx_event *event,
                       enum packet_verdict packet, const struct vsc *vsc, int64_t time_ps,
                       bool live);

/* When the next note is to be acted on; INT64_MAX if there is none. */
int64_t psr_monitor_due_ps(const struct psr_monitor *monitor);

/* Acts on the notes up to this time. */
void psr_monitor_advance(struct psr_monitor *monitor, int64_t time_ps);

/* Whether the panel can do without video. */
bool psr_monitor_rests(const struct psr_monitor *monitor);

/* Whether the receiver has to work out each frame's CRC. */
bool psr_monitor_wants_crc(const struct psr_monitor *monitor);

void psr_monitor_finish(struct psr_monitor *monitor, int64_t end_ps);
