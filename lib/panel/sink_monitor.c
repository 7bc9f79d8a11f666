/* Turns the outputs of the control RTL into pin changes, the AUX log, the trace and checks. */
#include "panel/sink.h"
#include "report/limits/link_fit.h"
#include "util/arithmetic.h"
#include "util/number.h"

/* From the end of a request to the first byte of its reply. A source waits so long for one. */
#define LATEST_REPLY_PS (400 * PS_PER_US)

/* A source that is silent for longer in the midst of training has given up. */
#define GIVEN_UP_PS (20 * PS_PER_MS)

enum { LOWEST_I2C_ADDRESS = 0x08, HIGHEST_I2C_ADDRESS = 0x77 };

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

static void log_exchange(struct sink *sink, const struct aux_message *request,
                         const struct aux_message *reply, int64_t end_ps)
{
    unsigned command = request->bytes[0] >> 4;
    const struct aux_exchange exchange = {
        .from_ps = request->time_ps,
        .to_ps = end_ps,
        .kind = !(command & AUX_NATIVE_WRITE) ? AUX_KIND_I2C
                : command == AUX_NATIVE_WRITE ? AUX_KIND_WRITE
                                              : AUX_KIND_READ,
        .refused = reply && reply->bytes[0] != AUX_ACK,
    };
    history_add_exchange(&sink->results->history, exchange);
    aux_log_transaction(&sink->log, request, reply);
}

/* A recording may hold the source's side alone, so a missing reply is no fault by itself. */
static void settle_unanswered(struct sink *sink, const struct aux_message *reply)
{
    struct bring_up *bring_up = &sink->bring_up;
    if (sink->unanswered.size == 0)
        return;
    log_exchange(sink, &sink->unanswered, reply, reply ? sink->heard_ps : sink->unanswered_end_ps);
    bool early = bring_up->hpd_known &&
                 (!bring_up->hpd_up || bring_up->hpd_rose_ps > sink->unanswered.time_ps);
    bring_up_request(bring_up, &sink->unanswered,
                     reply   ? outcome_of(reply)
                     : early ? OUTCOME_BEFORE_HPD
                             : OUTCOME_TAKEN,
                     reply);
    sink->unanswered.size = 0;
}

static bool could_be_reply(const struct aux_message *message)
{
    return message->size > 2 ? message->bytes[0] == AUX_ACK && message->size <= 1 + AUX_MOST_DATA
                             : message->size > 0 && (message->bytes[0] & 15) == 0;
}

/* ACK has the code of an I2C write, so a reply with data may have the form of one. */
static bool could_be_i2c_write(const struct aux_message *message)
{
    const uint8_t *bytes = message->bytes;
    return bytes[1] == 0 && bytes[2] >= LOWEST_I2C_ADDRESS && bytes[2] <= HIGHEST_I2C_ADDRESS &&
           (message->size == 3 || message->size == bytes[3] + 5u);
}

/* Both ends share a recorded AUX, and only its form and its time tell whose a message is. */
static bool answers_last_request(const struct sink *sink, const struct aux_message *message)
{
    const struct aux_message *request = &sink->unanswered;
    if (request->size == 0 || !could_be_reply(message))
        return false;
    if (message->size <= 2)
        return true;
    size_t asked =
        request->size == 4 && request->bytes[0] >> 4 & AUX_I2C_READ ? request->bytes[3] + 1u : 0;
    if (!could_be_i2c_write(message))
        return message->size - 1 <= asked;
    bool panel_is_recorded = sink->recorded_replies > 0 || sink->requests == 1;
    return message->size - 1 == asked && panel_is_recorded &&
           message->time_ps - sink->unanswered_end_ps <= LATEST_REPLY_PS;
}

/* `whole` is false if the message broke the Manchester code. */
static void take_recorded_message(struct sink *sink, bool whole, int64_t time_ps)
{
    const struct aux_message *message = &sink->request;
    if (whole && answers_last_request(sink, message)) {
        sink->recorded_replies++;
        settle_unanswered(sink, message);
        return;
    }
    settle_unanswered(sink, NULL);
    bool reply = whole && could_be_reply(message);
    if (!sink->outputs.malformed && (!reply || could_be_i2c_write(message))) {
        sink->requests++;
        sink->unanswered = *message;
        sink->bring_up.active_ps = sink->unanswered_end_ps = time_ps;
        return;
    }
    aux_log_remark(&sink->log, message->size ? message->time_ps : time_ps,
                   reply ? "a reply to no request:" : "neither request nor reply:", message);
    if (whole && !reply)
        results_flag(sink->results, CHECK_AUX, PANELSIM_WARN, (struct place){-1, -1, time_ps},
                     "a message of %zu bytes is no legal request or reply", message->size);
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
    if (!now->malformed && !before->request_done)
        return;
    if (sink->config.silent) {
        take_recorded_message(sink, before->request_done, time_ps);
        request->size = 0;
    } else if (now->malformed) {
        aux_log_remark(&sink->log, time_ps, "not a request:", request);
        results_flag(sink->results, CHECK_AUX, PANELSIM_FAIL, (struct place){-1, -1, time_ps},
                     before->request_done ? "a message of %zu bytes is no legal request"
                                          : "a message breaks the Manchester code after %zu bytes",
                     request->size);
        request->size = 0;
    } else {
        sink->requests++;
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
        log_exchange(sink, &sink->request, &sink->reply, time_ps);
        bring_up_request(&sink->bring_up, &sink->request, outcome_of(&sink->reply), &sink->reply);
        sink->request.size = 0;
    }
}

static void note_edge(struct sink *sink, enum event on, bool before, bool now, int64_t time_ps)
{
    if (before != now)
        results_event(sink->results, now ? on : event_opposite(on), time_ps, EVENT_TIMED);
}

static const char *training_name(const struct control_outputs *outputs)
{
    static const char *const patterns[] = {"none", "clock", "equalise", "equalise", "equalise"};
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
    sink->bring_up.hpd_glitched |= now->hpd && !now->ready;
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
                           now->hpd      ? "HPD rises"
                           : !now->ready ? "HPD falls"
                           : now->trained || sink->inputs.self_refresh
                               ? "HPD falls for an IRQ"
                               : "HPD falls for an IRQ: the link is lost",
                           NULL);
    }
}

void sink_monitor_write(struct sink *sink, uint32_t address, int64_t time_ps)
{
    backlight_monitor_write(sink->backlight, sink->results, time_ps, address,
                            sink_register(sink, address));
    bool asks_assr = address == DPCD_EDP_CONFIGURATION && sink_register(sink, address) & 1;
    if (asks_assr && !sink->outputs.assr && !sink->config.silent)
        aux_log_remark(&sink->log, time_ps, "ASSR stays off, since the panel has none", NULL);
}

void sink_monitor_burst(struct sink *sink, const struct aux_burst *burst)
{
    struct bring_up *bring_up = &sink->bring_up;
    const struct aux_message *message = &burst->message;
    if (sink->heard_ps >= message->time_ps)
        return;
    if (burst->framed || message->time_ps - sink->unanswered_end_ps > LATEST_REPLY_PS)
        settle_unanswered(sink, NULL);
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
    if ((burst->inverted || early) && message->size >= 3 &&
        !(sink->config.silent && could_be_reply(message)))
        bring_up_request(bring_up, message, burst->inverted ? OUTCOME_INVERTED : OUTCOME_BEFORE_HPD,
                         NULL);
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
                 inverted                 ? "came inverted"
                 : bring_up->hpd_glitched ? "came before HPD had risen for good"
                                          : "came while HPD was low");
}

static void judge_training_alone(struct sink *sink)
{
    struct results *results = sink->results;
    const struct bring_up *bring_up = &sink->bring_up;
    const struct training_attempt *attempt = &bring_up->attempt;
    const struct training_step *step =
        attempt->equalisation.pattern ? &attempt->equalisation : &attempt->recovery;
    bool ended = step->over || bring_up->now_ps - bring_up->active_ps > GIVEN_UP_PS;
    bool success = step->reads > 0 && step_shows_success(attempt, step);
    bool lost = false;
    for (size_t i = 0; i < TRAINING_REGISTERS; i++)
        lost |=
            bring_up->lost_writes[i].outcome != OUTCOME_TAKEN &&
            (ended || bring_up->lost_writes[i].request.time_ps != bring_up->last.request.time_ps);
    bool unfit = attempt->lanes > results->sheet.link.lanes || attempt->lanes == 3 ||
                 (attempt->rate_mbps && !datasheet_has_rate(&results->sheet, attempt->rate_mbps));
    const struct phrase progress = bring_up_progress(bring_up);
    if (lost || unfit || (ended && step->reads > 0 && !success && attempt->lanes))
        results_flag(results, CHECK_TRAINING, PANELSIM_FAIL, NOWHERE, "%s: %s",
                     lost    ? "a write to the link's registers was not taken"
                     : unfit ? "the panel has no such link"
                             : "it did not succeed",
                     progress.text);
    else if (success && step->over && step == &attempt->equalisation)
        results_flag(results, CHECK_TRAINING, PANELSIM_PASS, NOWHERE,
                     "the recorded panel's replies show %u lane%s trained at %s", attempt->lanes,
                     attempt->lanes == 1 ? "" : "s", rate_phrase(attempt->rate_mbps).text);
    else
        results_flag(results, CHECK_TRAINING, step->pattern ? PANELSIM_WARN : PANELSIM_SKIP,
                     NOWHERE, "AUX does not show that it succeeded: %s", progress.text);
}

void sink_monitor_finish_alone(struct sink *sink)
{
    struct results *results = sink->results;
    results_flag(results, CHECK_FRAMES, PANELSIM_WARN, NOWHERE,
                 "only AUX is decoded, so the main link and its video are not checked");
    if (sink->requests > 0)
        judge_training_alone(sink);
    else if (!results->incomplete)
        results_flag(results, CHECK_AUX, PANELSIM_FAIL, NOWHERE, "no request was heard%s%s",
                     bring_up_progress(&sink->bring_up).text[0] ? ": " : "",
                     bring_up_progress(&sink->bring_up).text);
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
