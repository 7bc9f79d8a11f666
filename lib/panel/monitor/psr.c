#include "panel/monitor/psr.h"

#include "protocol/edp_symbol.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* A link that stops so shortly before the input does may only have been cut. */
#define CUT_PS PS_PER_MS

#define FLAG(monitor, status, place, ...)                                                          \
    results_flag((monitor)->video->results, CHECK_PSR, status, place, __VA_ARGS__)

enum { PSR_LAST_FLAGS = 0x200a };

void psr_monitor_start(struct psr_monitor *monitor, struct video *video, struct sink *sink)
{
    *monitor = (struct psr_monitor){.video = video, .sink = sink, .stop.place = NOWHERE};
    trace_value(video->trace, TRACE_PSR, 0, trace_text("inactive"));
}

static const struct dpcd_image *abilities(const struct psr_monitor *monitor)
{
    return &monitor->video->results->sheet.dpcd;
}

static bool is_set(const struct psr_monitor *monitor, uint8_t bit)
{
    return sink_register(monitor->sink, PSR_CONFIGURATION) & bit;
}

/* A recording may lack AUX, or begin after register 170 was written. */
static bool is_guessing(const struct psr_monitor *monitor)
{
    const struct sink *sink = monitor->sink;
    return sink->config.silent && !sink->supply_seen && !is_set(monitor, 0xff);
}

static bool may_enter(const struct psr_monitor *monitor)
{
    return dpcd_has_psr(abilities(monitor)) &&
           (is_set(monitor, PSR_ENABLE) || is_guessing(monitor));
}

static bool is_active(const struct psr_monitor *monitor)
{
    return monitor->state == PSR_ENTERING || monitor->state == PSR_SHOWING_STORE;
}

static void set_state(struct psr_monitor *monitor, enum psr_state state, int64_t time_ps)
{
    static const char *const names[] = {[PSR_INACTIVE] = "inactive",
                                        [PSR_ENTERING] = "entering",
                                        [PSR_SHOWING_STORE] = "stored",
                                        [PSR_RESYNCHRONISING] = "resync",
                                        [PSR_BROKEN] = "error"};
    if (monitor->state == PSR_SHOWING_STORE)
        monitor->rested_ps += time_ps - monitor->stored_ps;
    monitor->stored_ps = time_ps;
    monitor->state = state;
    bool holds = state != PSR_INACTIVE && state != PSR_BROKEN;
    sink_set_register(monitor->sink, PSR_STATUS, (uint8_t)state);
    sink_set_self_refresh(monitor->sink, holds);
    video_set_held(monitor->video, holds, time_ps);
    trace_value(monitor->video->trace, TRACE_PSR, time_ps, trace_text(names[state]));
}

static void raise_error(struct psr_monitor *monitor, uint8_t error)
{
    uint8_t raised = sink_register(monitor->sink, PSR_ERRORS);
    sink_set_register(monitor->sink, PSR_ERRORS, raised | error);
    if (!(raised & error))
        sink_pulse_hpd(monitor->sink);
}

static void reject_claim(struct psr_monitor *monitor)
{
    uint64_t crc = monitor->claim.crc;
    if (monitor->claim_had_rival)
        raise_error(monitor, PSR_CRC_ERROR);
    FLAG(monitor, monitor->claim_had_rival ? PANELSIM_FAIL : PANELSIM_WARN, monitor->claim.place,
         "a VSC gives the CRC %04x %04x %04x, which %s", (unsigned)(crc & 0xffff),
         (unsigned)(crc >> 16 & 0xffff), (unsigned)(crc >> 32),
         monitor->claim_had_rival
             ? "is that of neither the frame before it nor one after it"
             : "is not that of a frame after it; the panel has none for a frame before it");
    monitor->claim_frames = 0;
}

/* Which frame a CRC describes is not public, so the one before it and the one stored both do. */
static void take_claim(struct psr_monitor *monitor, const struct psr_note *note)
{
    if (monitor->claim_frames > 0 || (monitor->has_crc && note->crc == monitor->crc))
        return;
    monitor->claim = *note;
    monitor->claim_frames = MAX(1, monitor->frames_to_store);
    monitor->claim_had_rival = monitor->has_crc;
}

static void take_crc(struct psr_monitor *monitor, uint64_t crc)
{
    monitor->has_crc = true;
    monitor->crc = crc;
    if (monitor->claim_frames > 0 && crc == monitor->claim.crc)
        monitor->claim_frames = 0;
    else if (monitor->claim_frames > 0 && --monitor->claim_frames == 0)
        reject_claim(monitor);
}

static void enter(struct psr_monitor *monitor, struct place place)
{
    if (!dpcd_has_psr(abilities(monitor))) {
        FLAG(monitor, PANELSIM_FAIL, place,
             "a VSC asks for self refresh, which the panel does not offer in register 070");
    } else if (!may_enter(monitor)) {
        FLAG(monitor, PANELSIM_FAIL, place,
             "a VSC asks for self refresh, but bit 0 of register 170 has not enabled it");
    } else {
        if (is_guessing(monitor) && monitor->sink->requests > 0)
            FLAG(monitor, PANELSIM_WARN, place,
                 "a VSC asks for self refresh, and the recording does not show register 170 "
                 "enable it");
        monitor->entry_ps = place.time_ps;
        monitor->frames_to_store = 1 + is_set(monitor, PSR_STORE_LATER);
        monitor->entries++;
        set_state(monitor, PSR_ENTERING, place.time_ps);
    }
}

static void take_vsc(struct psr_monitor *monitor, const struct psr_note *note)
{
    monitor->flags = note->flags;
    sink_set_register(monitor->sink, PSR_LAST_FLAGS, note->flags & 7);
    if (!(note->flags & VSC_ACTIVE)) {
        monitor->frames_to_store = 0;
        if (is_active(monitor) || monitor->state == PSR_BROKEN)
            set_state(monitor, PSR_RESYNCHRONISING, note->place.time_ps);
        return;
    }
    if (!is_active(monitor))
        enter(monitor, note->place);
    if (is_active(monitor) && note->flags & VSC_HAS_CRC && is_set(monitor, PSR_CHECK_CRC))
        take_claim(monitor, note);
}

static void check_setup(struct psr_monitor *monitor, struct place place)
{
    int64_t lead_ps = place.time_ps - monitor->entry_ps;
    int64_t needed_ps = dpcd_psr_setup_ps(abilities(monitor));
    if (lead_ps < needed_ps)
        FLAG(monitor, is_guessing(monitor) ? PANELSIM_WARN : PANELSIM_FAIL, place,
             "the VSC that enters self refresh leads the frame to be stored by %s us, and the "
             "panel needs %s us to set up%s",
             NUMBER((double)lead_ps / PS_PER_US, 1), NUMBER((double)needed_ps / PS_PER_US, 0),
             is_set(monitor, PSR_STORE_LATER) ? "" : "; bit 3 of register 170 gives a frame more");
}

static void start_frame(struct psr_monitor *monitor, struct place place)
{
    if (monitor->link_was_off && !monitor->trained_since &&
        !dpcd_psr_exits_untrained(abilities(monitor)))
        FLAG(monitor, PANELSIM_FAIL, place,
             "the link comes back with no training pattern, and bit 0 of register 071 does not "
             "allow that");
    monitor->link_was_off = false;
    monitor->use = FRAME_SHOWN;
    if (monitor->frames_to_store > 0 && --monitor->frames_to_store == 0) {
        check_setup(monitor, place);
        monitor->use = FRAME_STORED;
    } else if (monitor->state == PSR_SHOWING_STORE) {
        monitor->use = monitor->flags & VSC_UPDATE ? FRAME_STORED : FRAME_PASSED_OVER;
    }
}

static void end_frame(struct psr_monitor *monitor, int64_t time_ps)
{
    if (monitor->state == PSR_ENTERING && monitor->use == FRAME_STORED)
        set_state(monitor, PSR_SHOWING_STORE, time_ps);
    else if (monitor->state == PSR_RESYNCHRONISING)
        set_state(monitor, PSR_INACTIVE, time_ps);
}

static void take_judged_frame(struct psr_monitor *monitor, const struct psr_note *note)
{
    if (monitor->use != FRAME_PASSED_OVER)
        monitor->stored_crc32 = note->crc;
    else if (note->crc != monitor->stored_crc32)
        FLAG(monitor, PANELSIM_WARN, note->place,
             "a new picture comes while the panel shows its store: no VSC has ended self refresh "
             "or asked for an update");
}

static void judge_stop(struct psr_monitor *monitor)
{
    struct place place = monitor->stop.place;
    if (place.time_ps < 0)
        return;
    monitor->stop.place = NOWHERE;
    if (monitor->claim_frames > 0)
        reject_claim(monitor);
    if (monitor->stop.what == PSR_SEES_LINK_STOP && is_set(monitor, PSR_LINK_STAYS_ON))
        FLAG(monitor, PANELSIM_WARN, place,
             "the link goes down, though bit 1 of register 170 says that it stays on");
    if (monitor->state != PSR_ENTERING)
        return;
    if (monitor->frames_to_store == 0) {
        FLAG(monitor, PANELSIM_FAIL, place, "video stops within the frame that is being stored");
        raise_error(monitor, PSR_STORE_ERROR);
        set_state(monitor, PSR_BROKEN, place.time_ps);
    } else {
        FLAG(monitor, PANELSIM_WARN, place,
             "video stops before the frame to be stored, so the panel is taken to keep the last");
        monitor->frames_to_store = 0;
        set_state(monitor, PSR_SHOWING_STORE, place.time_ps);
    }
}

static void act(struct psr_monitor *monitor, const struct psr_note *note)
{
    switch (note->what) {
    case PSR_SEES_VSC:
        judge_stop(monitor);
        take_vsc(monitor, note);
        break;
    case PSR_SEES_DAMAGED_VSC:
        if (is_set(monitor, PSR_ENABLE))
            raise_error(monitor, PSR_VSC_ERROR);
        break;
    case PSR_SEES_FRAME_START:
        judge_stop(monitor);
        start_frame(monitor, note->place);
        break;
    case PSR_SEES_FRAME_END:
        end_frame(monitor, note->place.time_ps);
        break;
    case PSR_SEES_FRAME_JUDGED:
        take_judged_frame(monitor, note);
        break;
    case PSR_SEES_CRC:
        take_crc(monitor, note->crc);
        break;
    case PSR_SEES_TRAINING:
        monitor->trained_since = true;
        break;
    default:
        if (is_active(monitor))
            monitor->stop = *note;
        if (is_active(monitor) && note->what == PSR_SEES_LINK_STOP) {
            monitor->link_was_off = true;
            monitor->trained_since = false;
        }
    }
}

static void act_on_oldest(struct psr_monitor *monitor)
{
    act(monitor, &monitor->notes[monitor->head++ % PSR_NOTES]);
    monitor->announced &= monitor->head != monitor->tail;
}

int64_t psr_monitor_due_ps(const struct psr_monitor *monitor)
{
    return monitor->head == monitor->tail ? INT64_MAX
                                          : monitor->notes[monitor->head % PSR_NOTES].place.time_ps;
}

void psr_monitor_advance(struct psr_monitor *monitor, int64_t time_ps)
{
    while (monitor->head != monitor->tail && psr_monitor_due_ps(monitor) <= time_ps)
        act_on_oldest(monitor);
    if (monitor->stop.place.time_ps >= 0 && time_ps - monitor->stop.place.time_ps > CUT_PS)
        judge_stop(monitor);
    /* The source has cleared register 170, or the power has. */
    if (monitor->state != PSR_INACTIVE && !may_enter(monitor)) {
        monitor->frames_to_store = monitor->claim_frames = 0;
        monitor->link_was_off = false;
        set_state(monitor, PSR_INACTIVE, time_ps);
    }
}

bool psr_monitor_rests(const struct psr_monitor *monitor)
{
    return monitor->announced || is_active(monitor);
}

bool psr_monitor_wants_crc(const struct psr_monitor *monitor)
{
    return is_set(monitor, PSR_CHECK_CRC);
}

static void add_note(struct psr_monitor *monitor, struct psr_note note, int64_t time_ps)
{
    if (monitor->tail - monitor->head == PSR_NOTES)
        act_on_oldest(monitor);
    note.place = (struct place){-1, -1, time_ps};
    monitor->notes[monitor->tail++ % PSR_NOTES] = note;
}

static void note_if(struct psr_monitor *monitor, bool seen, enum psr_happening what,
                    int64_t time_ps)
{
    if (seen && monitor->in_use)
        add_note(monitor, (struct psr_note){.what = what}, time_ps);
}

static void note_vsc(struct psr_monitor *monitor, const struct vsc *vsc, int64_t time_ps)
{
    monitor->in_use |= vsc->flags & VSC_ACTIVE;
    add_note(monitor, (struct psr_note){PSR_SEES_VSC, .flags = vsc->flags, .crc = vsc->crc},
             time_ps);
    monitor->announced = vsc->flags & VSC_ACTIVE && may_enter(monitor);
    deadline_set_asleep(&monitor->video->deadline,
                        monitor->announced || monitor->sink->outputs.asleep, time_ps);
}

static void note_crcs(struct psr_monitor *monitor, const struct rx_counters *counters,
                      int64_t time_ps)
{
    const struct results *results = monitor->video->results;
    if (results->frame_count != monitor->frame_count)
        add_note(monitor,
                 (struct psr_note){PSR_SEES_FRAME_JUDGED,
                                   .crc = results->frames[results->frame_count - 1].view.crc32},
                 time_ps);
    if (counters->crc_count != monitor->crc_count && (counters->crc_count || counters->crc))
        add_note(monitor, (struct psr_note){PSR_SEES_CRC, .crc = counters->crc}, time_ps);
    monitor->frame_count = results->frame_count;
    monitor->crc_count = counters->crc_count;
}

void psr_monitor_event(struct psr_monitor *monitor, const struct rx_event *event,
                       enum packet_verdict packet, const struct vsc *vsc, int64_t time_ps,
                       bool live)
{
    const struct rx_edp *edp = &event->edp;
    if (video_done(monitor->video))
        return;
    bool header = live && edp->vbid_valid;
    bool has_video = edp->synced && (header ? !(edp->vbid & VBID_NO_VIDEO) : monitor->has_video);
    bool starts = live && event->started && !monitor->in_frame;
    bool ends =
        header && has_video && edp->vbid & VBID_VERTICAL_BLANK && (monitor->in_frame || starts);
    note_crcs(monitor, &edp->counters, time_ps);
    if (packet == PACKET_IS_VSC)
        note_vsc(monitor, vsc, time_ps);
    else if (packet == PACKET_IS_DAMAGED_VSC)
        add_note(monitor, (struct psr_note){.what = PSR_SEES_DAMAGED_VSC}, time_ps);
    note_if(monitor, starts, PSR_SEES_FRAME_START, time_ps);
    note_if(monitor, ends, PSR_SEES_FRAME_END, time_ps);
    note_if(monitor, monitor->has_video && !has_video, PSR_SEES_NO_VIDEO, time_ps);
    note_if(monitor, monitor->synced && !edp->synced, PSR_SEES_LINK_STOP, time_ps);
    note_if(monitor, live && edp->training && !monitor->training, PSR_SEES_TRAINING, time_ps);
    monitor->in_frame = (monitor->in_frame || starts) && has_video && !ends;
    monitor->has_video = has_video;
    monitor->synced = edp->synced;
    monitor->training = live && edp->training;
}

void psr_monitor_finish(struct psr_monitor *monitor, int64_t end_ps)
{
    struct results *results = monitor->video->results;
    psr_monitor_advance(monitor, end_ps);
    if (monitor->entries == 0)
        return;
    int64_t rested_ps = monitor->rested_ps +
                        (monitor->state == PSR_SHOWING_STORE ? end_ps - monitor->stored_ps : 0);
    results_measure(results, "psr_entries", monitor->entries);
    FLAG(monitor, PANELSIM_PASS, NOWHERE,
         "self refresh was entered %u time%s, and the stored frame shown for %s ms%s",
         monitor->entries, monitor->entries == 1 ? "" : "s",
         NUMBER((double)rested_ps / PS_PER_MS, 3),
         is_guessing(monitor) ? "; without AUX, register 170 and the CRC are not checked" : "");
}
