#include "source/main_link.h"

#include "protocol/edp_layout.h"
#include "util/arithmetic.h"

enum { LOCK_CLOCKS = 32 };

#define LONGEST_BLOCK_PS PS_PER_MS

/* Blank lines in which a receiver can lock, and then see a whole line without DE. */
static uint32_t settling_lines(const struct source_config *config)
{
    uint32_t line_clocks = axis_total(&config->mode.h) / link_pixels_per_clock(&config->link);
    return 1 + (uint32_t)divide_up(LOCK_CLOCKS, line_clocks);
}

int main_link_init(struct main_link *link, const struct source_config *config,
                   panelsim_error *error)
{
    link->config = config;
    link->link = config->link;
    const struct mode fastest = refresh_fastest(&config->refresh, &config->mode);
    link->line_ps = link->shortest_line_ps = mode_line_ps(&fastest);
    link->steady_until = INFINITY;
    /* Video starts with a whole vertical blanking, so that a receiver sees the first VS. A power
     * cycle times the start of video, so there it starts with as few blank lines as will do. */
    link->lead_in =
        MAX(config->power_cycle ? 0 : axis_blank(&config->mode.v), settling_lines(config));
    raster_init(&link->raster, &config->mode, config->picture, config->faults);
    link->raster.refresh = config->refresh;
    injector_init(&link->injector, config->faults, config->seed);
    if (config->link.kind == LINK_LVDS)
        return 0;
    const struct mode slowest = raster_slowest(&link->raster);
    link->edp = edp_encoder_new(&config->link, &slowest, &link->injector, error);
    return link->edp ? 0 : -1;
}

void main_link_release(struct main_link *link)
{
    edp_encoder_free(link->edp);
}

static void turn_on(struct main_link *link, int64_t now_ps)
{
    link->on = true;
    link->clocks = 0;
    if (link->edp) {
        link->cadence = (struct cadence){now_ps, EDP_SYMBOL_BITS * edp_symbol_hz(&link->link), 1};
        edp_encoder_restart(link->edp, link->link.rate_mbps, link->link.lanes);
    } else {
        link->cadence = (struct cadence){now_ps, LVDS_WORD_BITS * link->config->mode.pixel_clock_hz,
                                         link->link.channels};
        lvds_encoder_start(&link->lvds, &link->link, &link->raster);
    }
    link->ahead = cadence_times(&link->cadence, 0);
}

void main_link_turn_off(struct main_link *link)
{
    link->on = link->video = false;
    link->signal = SIGNAL_OFF;
}

void main_link_send(struct main_link *link, enum edp_signal signal, const struct link *setting,
                    int64_t now_ps)
{
    if (signal == SIGNAL_OFF) {
        main_link_turn_off(link);
    } else if (signal != link->signal) {
        link->link.rate_mbps = setting->rate_mbps;
        link->link.lanes = setting->lanes;
        if (!link->on)
            turn_on(link, now_ps);
        edp_encoder_send(link->edp, signal);
        link->signal = signal;
        link->video = false;
    }
}

double main_link_lead_in_ps(const struct main_link *link)
{
    return link->lead_in * mode_line_ps(&link->config->mode);
}

static uint64_t symbol_at(const struct main_link *link, int64_t time_ps)
{
    if (time_ps == INT64_MAX)
        return UINT64_MAX;
    return multiply_divide((uint64_t)(time_ps - link->cadence.origin_ps),
                           edp_symbol_hz(&link->link), PS_PER_S, NULL);
}

void main_link_start_video(struct main_link *link, int64_t start_ps, int64_t end_ps)
{
    raster_restart(&link->raster, link->lead_in);
    link->video = true;
    link->line_origin =
        (double)link->raster.first_frame * axis_total(&link->config->mode.v) - link->lead_in;
    link->line_ps = mode_line_ps(&link->config->mode);
    link->steady_until = link->config->refresh.count ? link->line_origin + link->lead_in : INFINITY;
    if (link->edp) {
        /* Video ends with the line nearest to its time. */
        int64_t last_ps =
            end_ps == INT64_MAX
                ? end_ps
                : MAX(start_ps, end_ps - llround(mode_line_ps(&link->config->mode) / 2));
        link->origin_sample = (double)symbol_at(link, start_ps);
        edp_encoder_send_video(link->edp, &link->raster, symbol_at(link, start_ps),
                               symbol_at(link, last_ps));
    } else {
        turn_on(link, start_ps);
    }
}

static double samples_per_line(const struct main_link *link)
{
    const struct mode *mode = &link->config->mode;
    return link->edp ? link->line_ps * (double)edp_symbol_hz(&link->link) / PS_PER_S
                     : (double)axis_total(&mode->h) / link->link.channels;
}

/* The line at which the next block starts. A fault must spare the line before its own: on LVDS it
 * begins just early, in the back porch, and on eDP just late, when BS is out on every lane. */
static double line_ahead(const struct main_link *link)
{
    if (!link->video)
        return -INFINITY;
    double margin = link->edp ? -EDP_LANE_SKEW * EDP_MAX_LANES : CLOCK_SAMPLES - 0.5;
    double samples = (double)(link->clocks * CLOCK_SAMPLES) - link->origin_sample + margin;
    return link->line_origin + samples / samples_per_line(link);
}

/* Where the timing changes, lines are counted anew from each frame's start and from its blanking.
 */
static void follow_refresh(struct main_link *link)
{
    const struct refresh *refresh = &link->config->refresh;
    const struct mode *mode = &link->config->mode;
    while (line_ahead(link) >= link->steady_until) {
        link->origin_sample += (link->steady_until - link->line_origin) * samples_per_line(link);
        link->line_origin = link->steady_until;
        uint64_t line = (uint64_t)link->line_origin, total = axis_total(&mode->v);
        uint64_t frame = line / total - link->raster.first_frame;
        bool active = line % total == 0;
        double lines = active ? mode->v.active : axis_blank(&mode->v);
        link->line_ps =
            (active ? refresh_active_ps : refresh_blanking_ps)(refresh, mode, frame) / lines;
        link->steady_until += lines;
    }
}

static void change_lvds_format(struct main_link *link)
{
    const struct fault *mapping = injector_find(&link->injector, FAULT_MAPPING);
    const struct fault *channels = injector_find(&link->injector, FAULT_CHANNEL_COUNT);
    if (mapping)
        link->link.mapping = (enum lvds_mapping)mapping->amount;
    if (channels && channels->amount != link->link.channels) {
        link->line_origin += (double)(link->clocks * CLOCK_SAMPLES) / samples_per_line(link);
        link->cadence.divisor = link->link.channels = (unsigned)channels->amount;
        link->cadence.origin_ps = bit_time(&link->ahead, 0);
        link->clocks = 0;
    }
    lvds_encoder_change(&link->lvds, &link->link);
}

/* Begins the faults that are due, times the block, and gives the most clocks that it may have. */
static double time_faulty_block(struct main_link *link, unsigned clock_bits, struct block *block)
{
    struct injector *injector = &link->injector;
    int64_t now_ps = bit_time(&link->ahead, 0);
    follow_refresh(link);
    double next_line =
        fmin(injector_advance(injector, line_ahead(link), now_ps), link->steady_until);
    if (!link->edp)
        change_lvds_format(link);

    block->times = cadence_times(&link->cadence, link->clocks * clock_bits);
    if (injector->faults->kinds & RATE_FAULTS)
        block->times =
            (struct bit_times){link->ahead.start_ps, link->ahead.fraction_ps, block->times.bit_ps};
    double steady_ps = injector_modulate_clock(injector, &block->times);
    link->lost = now_ps < injector->loss_end_ps;
    if (link->lost)
        steady_ps = fmin(steady_ps, (double)(injector->loss_end_ps - now_ps));
    return ceil(fmin(steady_ps / (clock_bits * block->times.bit_ps),
                     (next_line - line_ahead(link)) * samples_per_line(link) / CLOCK_SAMPLES));
}

/* The lines of one more frame that a receiver needs to see the last one end. The line that is being
 * sent counts as taken, and a receiver lags by some clocks. */
static uint32_t parting_lines(const struct source_config *config)
{
    return MIN(1 + settling_lines(config), config->mode.v.active);
}

double main_link_time_to_parting_ps(const struct main_link *link)
{
    const struct mode *mode = &link->config->mode;
    int64_t total = axis_total(&mode->v), past = link->raster.line - parting_lines(link->config);
    if (!link->video || !link->config->parts_early_in_frame || (past >= 0 && past % total <= 1))
        return 0;
    return ((double)(past < 0 ? -past : total - past % total) - 0.5) * link->shortest_line_ps;
}

static void corrupt_block(struct main_link *link, struct block *block)
{
    double length_ps = block->times.fraction_ps + (double)block_bits(block) * block->times.bit_ps;
    link->ahead.start_ps = block->times.start_ps + (int64_t)length_ps;
    link->ahead.fraction_ps = length_ps - floor(length_ps);
    bool video = line_ahead(link) >= link->line_origin;
    injector_corrupt(&link->injector, video, block);
}

void main_link_fill(struct main_link *link, int64_t until_ps, struct block *block)
{
    const struct mode *mode = &link->config->mode;
    unsigned clock_bits = CLOCK_SAMPLES * sample_bits(link->link.kind);
    block->kind = link->link.kind;
    block->times = cadence_times(&link->cadence, link->clocks * clock_bits);
    block->quality = edge_quality_start();
    bool faulty = link->config->faults->count > 0;
    double most_clocks = BLOCK_CLOCKS;
    if (faulty)
        most_clocks = fmin(most_clocks, time_faulty_block(link, clock_bits, block));

    /* A block is short enough for a run to stop soon after its last frame. */
    double length_ps = fmin((double)(until_ps - bit_time(&block->times, 0)), LONGEST_BLOCK_PS);
    if (link->video && link->raster.line > -(int64_t)link->lead_in)
        length_ps = fmin(length_ps, mode->v.active * link->shortest_line_ps / 4);
    else if (link->video)
        length_ps = fmin(length_ps,
                         main_link_lead_in_ps(link) + mode->v.active * link->shortest_line_ps / 4);
    double parting_ps = main_link_time_to_parting_ps(link);
    if (parting_ps > 0)
        length_ps = fmin(length_ps, parting_ps);
    block->clocks =
        (size_t)fmax(1, fmin(most_clocks, ceil(length_ps / (clock_bits * block->times.bit_ps))));
    if (link->edp)
        edp_encoder_fill(link->edp, block);
    else
        lvds_encoder_fill(&link->lvds, block);
    if (faulty)
        corrupt_block(link, block);
    link->clocks += block->clocks;
}

double main_link_frames(const struct main_link *link)
{
    return link->raster.first_frame +
           fmax(0, (double)link->raster.line / axis_total(&link->config->mode.v));
}

bool main_link_has_sent(const struct main_link *link, uint64_t frames)
{
    const struct axis *v = &link->config->mode.v;
    int64_t whole = (int64_t)frames - link->raster.first_frame;
    return link->raster.line >= MAX(whole, 0) * axis_total(v) + parting_lines(link->config) &&
           main_link_time_to_parting_ps(link) == 0;
}
