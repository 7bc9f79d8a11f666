#include "panel/monitor/backlight.h"

#include <string.h>

#include "protocol/backlight.h"
#include "util/arithmetic.h"

/* A setting that lasts less is a step between the writes of one change. */
#define SETTLED_PS (2 * PS_PER_MS)

static struct backlight_abilities abilities(const struct results *results)
{
    return dpcd_backlight(&results->sheet.dpcd);
}

static bool level_is_by_aux(const struct backlight_monitor *monitor, const struct results *results)
{
    return (monitor->set.mode & BACKLIGHT_LEVEL_SOURCE) == BACKLIGHT_LEVEL_BY_AUX &&
           abilities(results).level_by_aux;
}

static unsigned level_of(const struct backlight_monitor *monitor, const struct results *results)
{
    const uint8_t *level = monitor->set.level;
    return abilities(results).two_level_bytes ? (unsigned)level[0] << 8 | level[1] : level[0];
}

static unsigned bits_of(const struct backlight_monitor *monitor, const struct results *results)
{
    struct backlight_abilities able = abilities(results);
    unsigned bits = monitor->set.bits ? monitor->set.bits
                                      : dpcd_image_read(&results->sheet.dpcd, BACKLIGHT_BITS);
    return bits ? MIN(MAX(bits & 0x1f, able.least_bits), able.most_bits) : able.most_bits;
}

/* Judges the setting that ends now, if it lit the screen. `last` is for the end of the light. */
static void measure(struct backlight_monitor *monitor, struct results *results, int64_t time_ps,
                    bool last)
{
    struct backlight_abilities able = abilities(results);
    const struct sequence *sequence = &results->sheet.sequence;
    const struct place place = {-1, -1, monitor->set_ps};
    int64_t held_ps = time_ps - monitor->set_ps;
    bool lit = monitor->on || (!monitor->pin_known && !able.enable_by_aux);
    if (!lit || !level_is_by_aux(monitor, results) || (held_ps < SETTLED_PS && !last))
        return;

    unsigned bits = bits_of(monitor, results), level = level_of(monitor, results);
    unsigned full = backlight_full_level(bits, able.two_level_bytes);
    if (level > full)
        results_flag(results, CHECK_BACKLIGHT, PANELSIM_WARN, place,
                     "the level in 722 is %u, and %u bits reach only %u", level, bits, full);
    else if (level || (monitor->on && (held_ps > 2 * PWM_STILL_PS || (last && !monitor->shone))))
        check_measure(results, results_limit(results, CHECK_PWM_DUTY, &sequence->pwm_duty),
                      100.0 * level / full, 50.0 / full, place);

    if (!(monitor->set.mode & BACKLIGHT_FREQUENCY_BY_AUX) || !able.frequency_by_aux)
        return;
    if (monitor->set.divider)
        check_measure(results,
                      results_limit(results, CHECK_PWM_FREQUENCY, &sequence->pwm_frequency),
                      backlight_pwm_hz(monitor->set.divider, bits), 0, place);
    else
        results_flag(results, CHECK_BACKLIGHT, PANELSIM_FAIL, place,
                     "721 takes the PWM's frequency from 728, which holds no divider");
}

/* Until 720 is written the pin alone counts. After that, each enable that is in use must be on. */
static bool is_on(const struct backlight_registers *set, const struct backlight_monitor *monitor,
                  const struct results *results)
{
    if (!set->enable_written)
        return monitor->pin_high;
    return set->control & BACKLIGHT_ON &&
           (monitor->pin_high || !monitor->pin_known || !abilities(results).enable_by_pin);
}

static void change(struct backlight_monitor *monitor, struct results *results, int64_t time_ps,
                   struct backlight_registers set, enum event_kind kind)
{
    bool on = is_on(&set, monitor, results);
    measure(monitor, results, time_ps, monitor->on && !on);
    monitor->set = set;
    monitor->set_ps = time_ps;

    bool by_aux = level_is_by_aux(monitor, results), running = by_aux && level_of(monitor, results);
    if (by_aux) {
        results_observes(results, EVENT_PWM_START);
        monitor->pwm.driven = monitor->pwm.running = false;
        monitor->aux_dimmed = true;
    }
    if (running != monitor->running)
        results_event(results, running ? EVENT_PWM_START : EVENT_PWM_STOP, time_ps, EVENT_TIMED);
    monitor->running = running;
    monitor->shone = on && (running || monitor->shone);

    if (on != monitor->on)
        results_event(results, on ? EVENT_BACKLIGHT_ON : EVENT_BACKLIGHT_OFF, time_ps, kind);
    monitor->on = on;
    monitor->aux_lit |= on && set.enable_written;
    if (monitor->pin_known || set.enable_written) {
        results_observes(results, EVENT_BACKLIGHT_ON);
        pwm_monitor_enable(&monitor->pwm, results, time_ps, on);
    }
}

void backlight_monitor_pin(struct backlight_monitor *monitor, struct results *results,
                           int64_t time_ps, panelsim_pin pin, bool high)
{
    if (pin == PANELSIM_PIN_PWM && !level_is_by_aux(monitor, results)) {
        monitor->pin_pulsed |= monitor->pwm.high && !high;
        pwm_monitor_pin(&monitor->pwm, results, time_ps, high);
    } else if (pin == PANELSIM_PIN_BACKLIGHT &&
               (!monitor->pin_known || high != monitor->pin_high)) {
        enum event_kind kind = monitor->pin_known ? EVENT_TIMED : EVENT_FOUND;
        monitor->pin_known = true;
        monitor->pin_high = high;
        monitor->pin_was_high |= high;
        change(monitor, results, time_ps, monitor->set, kind);
    }
}

/* A description that is silent on the backlight may be only incomplete, so it gives a warning. */
static void require(struct results *results, int64_t time_ps, bool used, bool offered,
                    const char *use)
{
    const struct dpcd_image *image = &results->sheet.dpcd;
    bool stated = dpcd_image_read(image, 0x701) || dpcd_image_read(image, 0x702);
    if (used && !offered)
        results_flag(results, CHECK_BACKLIGHT, stated ? PANELSIM_FAIL : PANELSIM_WARN,
                     (struct place){-1, -1, time_ps}, "the source %s, which %s", use,
                     stated ? "701 and 702 do not offer"
                            : "needs 701 and 702 in the panel's [dpcd]");
    else if (used)
        results_flag(results, CHECK_BACKLIGHT, PANELSIM_PASS, NOWHERE,
                     "it is set over AUX, in ways that the panel offers");
}

static void check_mode(struct results *results, int64_t time_ps, unsigned mode)
{
    struct backlight_abilities able = abilities(results);
    unsigned source = mode & BACKLIGHT_LEVEL_SOURCE;
    require(results, time_ps, source == BACKLIGHT_LEVEL_BY_AUX, able.level_by_aux,
            "chooses a level by AUX in 721");
    require(results, time_ps, source == BACKLIGHT_LEVEL_BY_PRODUCT, able.level_by_product,
            "chooses the product of pin and AUX in 721");
    require(results, time_ps, mode & BACKLIGHT_FREQUENCY_FROM_PIN, able.frequency_from_pin,
            "passes the pin's frequency on in 721");
    require(results, time_ps, mode & BACKLIGHT_FREQUENCY_BY_AUX, able.frequency_by_aux,
            "chooses a frequency by AUX in 721");
}

void backlight_monitor_write(struct backlight_monitor *monitor, struct results *results,
                             int64_t time_ps, uint32_t address, uint8_t value)
{
    struct backlight_registers set = monitor->set;
    switch (address) {
    case BACKLIGHT_CONTROL:
        set.control = value;
        set.enable_written = abilities(results).enable_by_aux;
        monitor->aux_enabled |= set.enable_written && value & BACKLIGHT_ON;
        require(results, time_ps, value & BACKLIGHT_ON, set.enable_written,
                "turns the backlight on in 720");
        break;
    case BACKLIGHT_MODE:
        set.mode = value;
        check_mode(results, time_ps, value);
        break;
    case BACKLIGHT_LEVEL:
    case BACKLIGHT_LEVEL + 1:
        set.level[address - BACKLIGHT_LEVEL] = value;
        require(results, time_ps, value,
                abilities(results).level_by_aux || abilities(results).level_by_product,
                "writes a level to 722");
        break;
    case BACKLIGHT_BITS:
        set.bits = value;
        break;
    case BACKLIGHT_DIVIDER:
        set.divider = value;
        break;
    default:
        return;
    }
    if (memcmp(&set, &monitor->set, sizeof set) != 0)
        change(monitor, results, time_ps, set, EVENT_TIMED);
}

void backlight_monitor_reset(struct backlight_monitor *monitor, struct results *results,
                             int64_t time_ps)
{
    struct backlight_registers cleared = {.enable_written = monitor->set.enable_written};
    if (memcmp(&cleared, &monitor->set, sizeof cleared) != 0)
        change(monitor, results, time_ps, cleared, EVENT_TIMED);
}

void backlight_monitor_finish(struct backlight_monitor *monitor, struct results *results,
                              int64_t end_ps)
{
    struct backlight_abilities able = abilities(results);
    measure(monitor, results, end_ps, true);
    pwm_monitor_finish(&monitor->pwm, results, end_ps);
    const char *futile =
        monitor->pin_pulsed && !monitor->aux_dimmed && able.level_by_aux && !able.level_by_pin
            ? "the PWM pin is driven, and 702 offers a level by AUX alone"
        : monitor->pin_was_high && !monitor->aux_enabled && able.enable_by_aux &&
                !able.enable_by_pin
            ? "the enable pin is raised, and 701 offers an enable by AUX alone"
        : monitor->aux_enabled && !monitor->aux_lit
            ? "720 turns the backlight on, but never while the enable pin is high"
        : !monitor->aux_dimmed && able.level_by_aux && level_of(monitor, results) &&
                (monitor->set.mode & BACKLIGHT_LEVEL_SOURCE) < BACKLIGHT_LEVEL_BY_AUX
            ? "722 holds a level, and 721 never chooses it"
            : NULL;
    if (futile)
        results_flag(results, CHECK_BACKLIGHT, PANELSIM_WARN, NOWHERE, "%s", futile);
}
