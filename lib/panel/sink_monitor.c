/* Turns the outputs of the control RTL into pin changes, the AUX log, the trace and checks. */
#include "panel/sink.h"
#include "util/number.h"

enum { SCREEN_DARK, SCREEN_BLACK, SCREEN_PICTURE, SCREEN_SELF_TEST };

static panelsim_level aux_drive(const struct control_outputs *outputs)
{
    return outputs->aux_driving ? (panelsim_level)outputs->aux : PANELSIM_Z;
}

/* `reply` is NULL if the panel gave none. */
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
    if (now->malformed) {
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

void sink_monitor_clock(struct sink *sink, const struct control_outputs *before, int64_t time_ps)
{
    static const char *const screens[] = {"dark", "black", "picture", "selftest"};
    const struct control_outputs *now = &sink->outputs;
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

    note_edge(sink, EVENT_HPD_UP, before->ready, now->ready, time_ps);
    note_edge(sink, EVENT_BLACK_SHOWN, before->screen != SCREEN_DARK, now->screen != SCREEN_DARK,
              time_ps);
    note_edge(sink, EVENT_PICTURE_SHOWN, before->screen >= SCREEN_PICTURE,
              now->screen >= SCREEN_PICTURE, time_ps);
    if (now->hpd != before->hpd) {
        schedule_add(sink->outbox, time_ps, PANELSIM_PIN_HPD, (panelsim_level)now->hpd);
        trace_pin(sink->trace, PANELSIM_PIN_HPD, time_ps, (panelsim_level)now->hpd);
        if (sink->requests > 0)
            aux_log_remark(&sink->log, time_ps,
                           now->hpd     ? "HPD rises"
                           : now->ready ? "HPD falls for an IRQ: the link is lost"
                                        : "HPD falls",
                           NULL);
    }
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
    if (!set->lanes)
        return;

    if (!set->trained && !sink->link.status.rate_locked)
        results_flag(
            results, CHECK_TRAINING, PANELSIM_FAIL, place,
            "video comes at %s Gbit/s, which the panel is not locked to; the DPCD is set to %s",
            NUMBER(sink->link.rate_mbps / 1e3, 2), NUMBER(rate_mbps / 1e3, 2));
    else if (!set->trained)
        results_flag(results, CHECK_TRAINING, PANELSIM_FAIL, place,
                     "video comes though training %s",
                     set->pattern ? "has not been ended in register 102"
                                  : "did not succeed, or the link was lost since");
    else if (results_check(results, CHECK_TRAINING)->view.status == PANELSIM_SKIP)
        results_flag(results, CHECK_TRAINING, PANELSIM_PASS, place, "trained at %s",
                     edp_rate_name(rate_mbps));
    if (set->enhanced != sink->link.enhanced_framing)
        results_flag(results, CHECK_FRAMING, PANELSIM_FAIL, place,
                     "register 101 asks for %s framing, and the lanes carry the other",
                     set->enhanced ? "enhanced" : "default");
}
