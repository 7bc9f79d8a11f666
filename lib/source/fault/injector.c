#include "source/fault/injector.h"

#include "util/arithmetic.h"

/* A block has one bit period, so spread spectrum is a staircase of so many steps. */
enum { STEPS_IN_A_SWEEP = 64 };

void injector_init(struct injector *injector, const struct faults *faults, uint64_t seed)
{
    *injector = (struct injector){.faults = faults};
    for (size_t i = 0; i < faults->count; i++)
        injector->states[i].random = random_next(&seed);
    injector_advance(injector, (double)FROM_START, 0);
}

double injector_advance(struct injector *injector, double line, int64_t now_ps)
{
    double next = INFINITY;
    for (size_t i = 0; i < injector->faults->count; i++) {
        const struct fault *fault = &injector->faults->items[i];
        if (injector->begun >> i & 1)
            continue;
        if ((double)fault->start > line) {
            next = fmin(next, (double)fault->start);
            continue;
        }
        injector->begun |= UINT32_C(1) << i;
        if (fault->kind == FAULT_LINK_LOSS)
            injector->loss_end_ps = MAX(injector->loss_end_ps, now_ps + fault->amount);
    }
    return next;
}

const struct fault *injector_find(const struct injector *injector, enum fault_kind kind)
{
    for (size_t i = injector->faults->count; i-- > 0;)
        if (injector->faults->items[i].kind == kind && injector->begun >> i & 1)
            return &injector->faults->items[i];
    return NULL;
}

double injector_modulate_clock(const struct injector *injector, struct bit_times *times)
{
    const struct fault *offset = injector_find(injector, FAULT_CLOCK_OFFSET);
    const struct fault *spread = injector_find(injector, FAULT_SPREAD_SPECTRUM);
    if (offset)
        times->bit_ps /= 1 + offset->ratio;
    if (!spread)
        return INFINITY;
    /* A triangle: below the nominal rate on eDP, and on both sides of it on LVDS. */
    double sweep_ps = PS_PER_S / spread->hz;
    double rise = fabs(2 * fmod((double)times->start_ps / sweep_ps, 1) - 1);
    bool down = injector->faults->sent.kind == LINK_EDP;
    times->bit_ps /= 1 + spread->ratio * (down ? rise - 1 : 2 * rise - 1);
    return sweep_ps / STEPS_IN_A_SWEEP;
}

/* Wires can be crossed or cut in several places at once, but a link has one of each figure. */
static bool is_superseded(const struct injector *injector, const struct fault *fault)
{
    return (fault->kind == FAULT_SLOT_OFFSET || fault->kind == FAULT_BIT_ERRORS) &&
           injector_find(injector, fault->kind) != fault;
}

void injector_corrupt(struct injector *injector, bool video, struct block *block)
{
    const struct faults *faults = injector->faults;
    for (size_t i = 0; i < faults->count; i++)
        if (injector->begun >> i & 1 && (video || faults->items[i].kind != FAULT_BIT_ERRORS) &&
            !is_superseded(injector, &faults->items[i]))
            wiring_apply(&faults->items[i], faults->sent.even_controls, &injector->states[i],
                         block);
}
