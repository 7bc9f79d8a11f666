#include "source/fault/fault.h"

#include "protocol/serialiser.h"
#include "source/fault/catalogue.h"
#include "util/text/ascii.h"
#include "util/text/parts.h"
#include "util/text/quantity.h"

enum { LONGEST_FAULT = 160, LATEST_FRAME = 1000000 };

struct request {
    char text[LONGEST_FAULT], parts[LONGEST_FAULT];
    enum fault_kind kind;
    const char *argument, *place;
};

static const char *cut_at(char *text, char mark)
{
    char *at = strchr(text, mark);
    if (!at)
        return NULL;
    *at = '\0';
    return trim(at + 1);
}

static int split_request(struct request *request, panelsim_error *error)
{
    if (strlen(request->text) == LONGEST_FAULT - 1)
        return error_set(error, "a fault is limited to %d characters", LONGEST_FAULT - 2);
    memcpy(request->parts, request->text, LONGEST_FAULT);
    request->place = cut_at(request->parts, '@');
    request->argument = cut_at(request->parts, '=');
    int kind = fault_kind_parse(trim(request->parts), error);
    request->kind = (enum fault_kind)kind;
    return kind < 0 ? -1 : 0;
}

static int read_place(const struct fault_target *target, const char *text, struct fault *fault,
                      panelsim_error *error)
{
    const struct axis *v = &target->mode.v;
    bool transient = fault_types[fault->kind].span == TRANSIENT;
    bool in_blanking_too = !transient || fault->kind == FAULT_LINK_LOSS;
    int64_t frame = transient && target->frames > 1, line = transient ? v->active / 2 : 0;
    char number[LONGEST_FAULT];
    bool given = next_part(&text, ":", number, sizeof number);
    if (given && parse_integer(number, 0, LATEST_FRAME, &frame, error) < 0)
        return error_prefix(error, "the frame");
    if (frame >= target->frames && !target->endless)
        return error_set(error, "frames count from 0, and only %lld are sent; ask for more frames",
                         (long long)target->frames);
    if (text &&
        parse_integer(text, 0, (in_blanking_too ? axis_total(v) : v->active) - 1, &line, error) < 0)
        return error_prefix(error, "the line");

    fault->start = frame * axis_total(v) + line;
    /* A frame's MSA is sent in the blanking before it. */
    if (fault->kind == FAULT_MSA_MISMATCH || fault->kind == FAULT_WRONG_MVID)
        fault->start -= axis_blank(v) + 1;
    /* With no place given, a permanent fault is there in training too. Bit errors wait for video.
     */
    if (!given && !transient && fault->kind != FAULT_BIT_ERRORS)
        fault->start = FROM_START;
    return 0;
}

/* Of two of a kind, the one that starts later applies, so it comes later in the list. */
static void insert_fault(struct faults *faults, const struct fault *fault)
{
    struct fault *at = &faults->items[faults->count++];
    for (; at > faults->items && at[-1].kind == fault->kind && at[-1].start > fault->start; at--)
        *at = at[-1];
    *at = *fault;
    faults->kinds |= FAULT_BIT(fault->kind);
}

static void note_format(struct faults *faults, const struct fault *fault)
{
    int64_t last = faults_find(faults, fault->kind)->amount;
    if (fault->kind == FAULT_MAPPING) {
        enum lvds_mapping mapping = (enum lvds_mapping)fault->amount;
        faults->sent.mapping = (enum lvds_mapping)last;
        faults->sent.bpc = mapping_bpc(faults->sent.mapping);
        if (mapping_pairs(mapping) > mapping_pairs(faults->widest.mapping))
            faults->widest.mapping = mapping;
    } else if (fault->kind == FAULT_CHANNEL_COUNT) {
        faults->sent.channels = (unsigned)last;
        faults->widest.channels = MAX(faults->widest.channels, (unsigned)fault->amount);
    }
    faults->pins = link_pins(&faults->widest);
}

static int add_fault(const struct fault_target *target, const struct request *request,
                     panelsim_error *error)
{
    const struct fault_type *type = &fault_types[request->kind];
    struct fault fault = {.kind = request->kind};
    bool edp = target->link.kind == LINK_EDP;
    if (!(type->links >> target->link.kind & 1))
        return error_set(error, "it is for %s, and the link is %s", edp ? "LVDS" : "eDP",
                         edp ? "eDP" : "LVDS");
    if (request->place && FAULT_BIT(request->kind) & PSR_FAULTS)
        return error_set(error, "it takes no place; psr-frame says which frame is stored");
    if (request->argument && !type->argument)
        return error_set(error, "it takes no argument; a place is written @FRAME:LINE");
    if ((type->read && type->read(target, request->argument, &fault, error) < 0) ||
        read_place(target, request->place, &fault, error) < 0)
        return -1;

    insert_fault(target->faults, &fault);
    note_format(target->faults, &fault);
    return 0;
}

int faults_choose(const struct fault_target *target, const char *text, panelsim_error *error)
{
    *target->faults = (struct faults){
        .sent = target->link, .widest = target->link, .pins = link_pins(&target->link)};
    /* By kind, so that the order of the options does not matter, and the faults that change the
     * format come before those whose limits depend on it. */
    for (enum fault_kind kind = 0; kind < FAULT_KIND_COUNT; kind++) {
        const char *rest = text;
        for (struct request request; next_part(&rest, "\n", request.text, LONGEST_FAULT);) {
            if (split_request(&request, error) < 0)
                return -1;
            if (request.kind != kind)
                continue;
            if (target->faults->count == MOST_FAULTS)
                return error_set(error, "the limit is %d faults at once", MOST_FAULTS);
            if (add_fault(target, &request, error) < 0)
                return error_prefix(error, "fault %s", request.text);
        }
    }
    return 0;
}

const struct fault *faults_begun_by(const struct faults *faults, enum fault_kind kind, int64_t line)
{
    for (size_t i = faults->count; i-- > 0;)
        if (faults->items[i].kind == kind && faults->items[i].start <= line)
            return &faults->items[i];
    return NULL;
}

const struct fault *faults_find(const struct faults *faults, enum fault_kind kind)
{
    return faults_begun_by(faults, kind, INT64_MAX);
}

const struct fault *faults_on_line(const struct faults *faults, enum fault_kind kind, int64_t line)
{
    const struct fault *fault = faults_begun_by(faults, kind, line);
    return fault && fault->start == line ? fault : NULL;
}

int64_t faults_largest(const struct faults *faults, enum fault_kind kind)
{
    int64_t largest = 0;
    for (size_t i = 0; i < faults->count; i++)
        if (faults->items[i].kind == kind)
            largest = MAX(largest, faults->items[i].amount);
    return largest;
}
