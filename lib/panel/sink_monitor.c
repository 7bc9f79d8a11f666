/* Turns the outputs of the control RTL into pin changes, the AUX log, the trace and checks. */
#include "panel/sink.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* From the start of a request to that of its reply. */
#define LATEST_REPLY_PS (600 * PS_PER_US)

enum { SCREEN_DARK, SCREEN_BLACK, SCREEN_PICTURE, SCREEN_SELF_TEST };

static panelsim_level aux_drive(const struct control_outputs *outputs)
{
    return outputs->aux_driving ? (panelsim_level)outputs->aux : PANELSIM_Z;
}

static enum aux_outcome outcome_of(const struct aux_message *reply)
{
    return reply->bytes[0] & (AUX_DEFER | AUX_I2C_DEFER) ? OUTCOME_DEFER
           : reply->bytes[0] & (AUX_NACK | AUX_I2C_NACK) ? OUTCOME_NACK
                                                         : OUTCOME_TAKEN;
}

/* A recording may hold the source's side alone, so a missing reply is no fault by itself. */
static void settle_unanswered(struct sink *sink, const struct aux_message *reply)
{
    struct bring_up *bring_up = &sink->bring_up;
    if (sink->unanswered.size == 0)
        return;
    bool early = bring_up->hpd_known &&
                 (!bring_up->hpd_up || bring_up->hpd_rose_ps > sink->unanswered.time_ps);
    bring_up_request(bring_up, &sink->unanswered,
                     reply   ? outcome_of(reply)
                     : early ? OUTCOME_BEFORE_HPD
                             : OUTCOME_TAKEN,
                     reply);
    sink->unanswered.size = 0;
}

/* Both ends share a recorded AUX. A request has at least three bytes, and so has no reply but one
 * that carries the data of a read. */
static bool take_recorded_reply(struct sink *sink)
{
    const struct aux_message *message = &sink->request, *request = &sink->unanswered;
    bool carries_data = request->bytes[0] >> 4 & AUX_I2C_READ && message->bytes[0] == AUX_ACK;
    if (request->size == 0 || message->size == 0 || (message->size > 2 && !carries_data) ||
        message->time_ps - request->time_ps > LATEST_REPLY_PS)
        return false;
    settle_unanswered(sink, message);
    return true;
}

/* `reply` is NULL in a recording, where it is still to come. */
static void end_transaction(struct sink *sink, const struct aux_message *reply, int64_t time_ps)
{
    unsigned command = sink->request.bytes[0] >> 4;
    const struct aux_exchange exchange = {
        .from_ps = sink->request.time_ps,
        .to_ps = time_ps,
        .kind = !(command & AUX_NATIVE_WRITE) ? AUX_KIND_I2C
                : command == AUX_NATIVE_WRITE ? AUX_KIND_WRITE
                                              : AUX_KIND_READ,
        .refused = reply && reply->bytes[0] != AUX_ACK,
    };
    history_add_exchange(&sink->results->history, exchange);
    aux_log_transaction(&sink->log, &sink->request, reply);
    if (reply) {
        bring_up_request(&sink->bring_up, &sink->request, outcome_of(reply), reply);
    } else {
        settle_unanswered(sink, NULL);
        sink->unanswered = sink->request;
        sink->bring_up.active_ps = time_ps;
    }
    sink->request.size = 0;
}

static void watch_request(struct sink *sink, const struct control_outputs *before, int64_t time_ps)
{
    const struct control_outputs *now = &sink->outputs;
    struct aux_message *request = &sink->request;
    if (now->request_valid && request->size < sizeof request->bytes) {
        request->time_ps = request->size == 0 ? time_ps : request->time_ps;
        request->bytes[request->size++] = now->request_byte;
    }
    if (now->request_valid || now->malformed)
        sink->heard_ps = time_ps;
    bool recorded_reply = sink->config.silent && (now->malformed || before->request_done) &&
                          take_recorded_reply(sink);
    if (now->malformed || recorded_reply) {
        aux_log_remark(&sink->log, time_ps,
                       sink->config.silent ? "reply" : "not a request:", request);
        if (!sink->config.silent)
            results_flag(sink->results, CHECK_AUX, PANELSIM_FAIL, (struct place){-1, -1, time_ps},
                         before->request_done
                             ? "a message of %zu bytes is no legal request"
                             : "a message breaks the Manchester code after %zu bytes",
                         request->size);
        request->size = 0;
    } else if (before->request_done) {
        sink->requests++;
        if (sink->config.silent)
            end_transaction(sink, NULL, time_ps);
    }
}

static void watch_reply(struct sink *sink, const struct control_outputs *before, int64_t time_ps)
{
    const struct control_outputs *now = &sink->outputs;
    if (aux_drive(now) != aux_drive(before)) {
        schedule_add(sink->outbox, time_ps, PANELSIM_PIN_AUX, aux_drive(now));
        trace_pin(sink->trace, PANELSIM_PIN_AUX, time_ps, aux_drive(now));
    }
    if (now->aux_driving) {
        sink->reply.bytes[now->reply_index] = now->reply_byte;
        sink->reply.size = now->reply_index + 1u;
    } else if (before->aux_driving) {
        end_transaction(sink, &sink->reply, time_ps);
    }
}

static void note_edge(struct sink *sink, enum event on, bool before, bool now, int64_t time_ps)
{
    if (before != now)
        results_event(sink->results, now ? on : event_opposite(on), time_ps, EVENT_TIMED);
}

static const char *training_name(const struct control_outputs *outputs)
{
    static const char *const patterns[] = {"none", "clock", "equalise", "equalise"};
    return outputs->asleep ? "asleep" : outputs->trained ? "trained" : patterns[outputs->pattern];
}

/* The DPCD beside a recording takes every write and never needs more swing, so the recorded
 * panel's replies overrule it. */
static bool replies_deny_training(const struct sink *sink)
{
    const struct bring_up *bring_up = &sink->bring_up;
    bool denied = bring_up->attempt.equalisation.failed_reads > 0;
    for (size_t i = 0; i < TRAINING_REGISTERS; i++)
        denied |= bring_up->lost_writes[i].outcome != OUTCOME_TAKEN;
    return sink->config.silent && denied;
}

void sink_monitor_clock(struct sink *sink, const struct control_outputs *before, int64_t time_ps)
{
    static const char *const screens[] = {"dark", "black", "picture", "selftest"};
    const struct control_outputs *now = &sink->outputs;
    bring_up_advance(&sink->bring_up, time_ps);
    bring_up_set(&sink->bring_up,
                 (struct link_request){sink_rate_mbps(sink), now->lanes, now->pattern, now->asleep,
                                       now->trained && !replies_deny_training(sink)});
    watch_request(sink, before, time_ps);
    watch_reply(sink, before, time_ps);
    note_edge(sink, EVENT_TRAINING_START, before->pattern, now->pattern, time_ps);
    if (training_name(now) != training_name(before)) {
        trace_value(sink->trace, TRACE_TRAINING, time_ps, trace_text(training_name(now)));
        history_add_state(&sink->results->history,
                          (struct training_state){time_ps, training_name(now), now->pattern != 0});
    }
    if (now->screen != before->screen)
        trace_value(sink->trace, TRACE_SCREEN, time_ps, trace_text(screens[now->screen]));
    if (sink->config.silent)
        return;

    bring_up_hpd(&sink->bring_up, now->ready);
    note_edge(sink, EVENT_HPD_UP, before->ready, now->ready, time_ps);
    note_edge(sink, EVENT_BLACK_SHOWN, before->screen != SCREEN_DARK, now->screen != SCREEN_DARK,
              time_ps);
    note_edge(sink, EVENT_PICTURE_SHOWN, before->screen >= SCREEN_PICTURE,
              now->screen >= SCREEN_PICTURE, time_ps);
    if (now->hpd != before->hpd) {
        schedule_add(sink->outbox, time_ps, PANELSIM_PIN_HPD, (panelsim_level)now->hpd);
        trace_pin(sink->trace, PANELSIM_PIN_HPD, time_ps, (panelsim_level)now->hpd);
        if (sink->requests > 0 || sink->bring_up.unheard > 0)
            aux_log_remark(&sink->log, time_ps,
                           now->hpd     ? "HPD rises"
                           : now->ready ? "HPD falls for an IRQ: the link is lost"
                                        : "HPD falls",
                           NULL);
    }
}

void sink_monitor_burst(struct sink *sink, const struct aux_burst *burst)
{
    struct bring_up *bring_up = &sink->bring_up;
    const struct aux_message *message = &burst->message;
    if (sink->heard_ps >= message->time_ps)
        return;
    if (!burst->framed) {
        char remark[96] = "";
        string_append(remark, sizeof remark, "no message: %llu edge%s",
                      (unsigned long long)burst->edges, burst->edges == 1 ? "" : "s");
        if (burst->edges > 1)
            string_append(remark, sizeof remark, ", the closest %s us apart",
                          NUMBER((double)burst->shortest_ps / PS_PER_US, 3));
        aux_log_remark(&sink->log, message->time_ps, remark, NULL);
        if (burst->edges > bring_up->noise.edges)
            bring_up->noise = *burst;
        return;
    }
    bool early =
        !sink->config.silent && (!bring_up->hpd_up || bring_up->hpd_rose_ps > message->time_ps);
    aux_log_remark(&sink->log, message->time_ps,
                   burst->inverted ? "inverted, so not heard:"
                   : early         ? "before HPD, so not heard:"
                                   : "not heard:",
                   message);
    if ((burst->inverted || early) && message->size >= 3) {
        settle_unanswered(sink, NULL);
        bring_up_request(bring_up, message, burst->inverted ? OUTCOME_INVERTED : OUTCOME_BEFORE_HPD,
                         NULL);
    }
}

void sink_monitor_finish(struct sink *sink)
{
    const struct bring_up *bring_up = &sink->bring_up;
    struct aux_burst burst;
    if (aux_line_wait(&sink->line, INT64_MAX, &burst))
        sink_monitor_burst(sink, &burst);
    settle_unanswered(sink, NULL);
    if (bring_up->unheard == 0)
        return;

    /* The panel takes video from a source that does without AUX. */
    bool inverted = bring_up->last.outcome == OUTCOME_INVERTED;
    results_flag(sink->results, inverted ? CHECK_AUX : CHECK_HPD,
                 sink->results->frame_count > 0 ? PANELSIM_WARN : PANELSIM_FAIL,
                 (struct place){-1, -1, bring_up->last.request.time_ps},
                 "%llu request%s %s, and none was heard after that",
                 (unsigned long long)bring_up->unheard, bring_up->unheard == 1 ? "" : "s",
                 inverted ? "came inverted" : "came while HPD was low");
}

void sink_monitor_frame(struct sink *sink, int64_t time_ps)
{
    struct results *results = sink->results;
    const struct control_outputs *set = &sink->outputs;
    struct place place = {-1, -1, time_ps};
    unsigned rate_mbps = sink_rate_mbps(sink);
    if (set->screen == SCREEN_SELF_TEST)
        results_flag(results, CHECK_SELF_TEST, PANELSIM_WARN, place,
                     "the panel shows its own test pattern, not the video that it is sent");
    if (set->asleep)
        results_flag(results, CHECK_TRAINING, PANELSIM_FAIL, place,
                     "video comes while register 600 has the panel asleep");
    if (!set->ready && sink->inputs.powered)
        results_flag(results, CHECK_HPD, PANELSIM_FAIL, place,
                     "video comes before the panel has raised HPD");
    /* A source may do without AUX, but not train by it with no lanes set. */
    const struct training_attempt *attempt = &sink->bring_up.attempt;
    bool announced = attempt->recovery.pattern || attempt->equalisation.pattern;
    if (!set->lanes && (!announced || attempt->lanes || sink->config.silent))
        return;

    unsigned carried = PATTERN_NONE;
    const struct training_step *wrong = step_without_pattern(attempt, &carried);
    const struct phrase progress = bring_up_progress(&sink->bring_up);
    bring_up_frame(&sink->bring_up);

    if (!set->trained && rate_mbps && !sink_rate_fits(sink->link.lanes.rate_mbps, rate_mbps))
        results_flag(
            results, CHECK_TRAINING, PANELSIM_FAIL, place,
            "video comes at %s Gbit/s, which the panel is not locked to; the DPCD is set to %s",
            NUMBER(sink->link.lanes.rate_mbps / 1e3, 2), NUMBER(rate_mbps / 1e3, 2));
    else if (!set->trained)
        results_flag(results, CHECK_TRAINING, PANELSIM_FAIL, place,
                     "video comes though training %s%s%s",
                     set->pattern       ? "has not been ended in register 102"
                     : progress.text[0] ? "did not succeed"
                                        : "was undone, or the link was lost since",
                     progress.text[0] ? ": " : "", progress.text);
    else if (wrong && carried != PATTERN_NONE)
        results_flag(results, CHECK_TRAINING, PANELSIM_FAIL, place,
                     "the lanes carried TPS%u while register 102 announced TPS%u", carried,
                     wrong->pattern);
    else if (results_check(results, CHECK_TRAINING)->view.status == PANELSIM_SKIP)
        results_flag(results, CHECK_TRAINING, PANELSIM_PASS, place, "trained at %s",
                     edp_rate_name(rate_mbps));
    if (set->enhanced != sink->link.enhanced_framing)
        results_flag(results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "register 101 asks for %s framing, and the lanes carry the other",
                     set->enhanced ? "enhanced" : "default");
}
