/* Puts a mistake in the picture into words, or else the difference itself. */
#include <stdlib.h>

#include "panel/diagnosis/picture.h"

static const char *const colour_sets[] = {
    "", "red", "green", "red and green", "blue", "red and blue", "green and blue", "every colour",
};

struct phrase {
    char text[200];
};

static struct phrase counted(int count, const char *unit)
{
    struct phrase phrase = {""};
    string_append(phrase.text, sizeof phrase.text, "%d %s%s", abs(count), unit,
                  abs(count) == 1 ? "" : "s");
    return phrase;
}

static const char *way_name(const struct scene *scene, unsigned way)
{
    static const char *const lanes[] = {"lane 0", "lane 1", "lane 2", "lane 3"};
    static const char *const places[] = {"place 0", "place 1", "place 2", "place 3"};
    if (scene->port_bpc)
        return places[way];
    return scene->kind == LINK_EDP ? lanes[way] : way ? "the even channel" : "the odd channel";
}

static const char *way_kind(const struct scene *scene)
{
    return scene->port_bpc ? "place" : scene->kind == LINK_LVDS ? "channel" : "lane";
}

static struct phrase delay(const struct scene *scene, int pixels)
{
    int ways = (int)scene->ways;
    bool in_clocks = scene->port_bpc ? pixels % ways == 0 : scene->kind == LINK_LVDS && ways == 1;
    return in_clocks ? counted(pixels / ways, "clock") : counted(pixels, "pixel");
}

/* The bits at the bottom of a pixel port's colours that frames do not hold. */
static unsigned dropped_bits(const struct scene *scene)
{
    return scene->port_bpc ? scene->port_bpc - scene->frame.bpc : 0;
}

static const char *behind(const struct mistake *mistake)
{
    return mistake->size > 0 ? "behind" : "ahead of";
}

static void tell_pixel_shift(const struct scene *scene, const struct mistake *mistake,
                             struct results *results)
{
    bool late = mistake->size > 0;
    const char *advice = late ? "delay DE, HS and VS by as much" : "delay the pixels by as much";
    if (mistake->size % (int)scene->ways && scene->port_bpc)
        advice =
            "that is no whole clock, so align them with DE before they are packed for the port";
    else if (mistake->size % (int)scene->ways && scene->kind == LINK_LVDS)
        advice =
            "that is no whole clock, so align them with DE before they are dealt to the channels";
    else if (late && scene->kind == LINK_EDP)
        advice = "delay DE, HS and VS by as much on their way into the framer";
    results_diagnose(results, CAUSE_PIXEL_SHIFT, "pixels are %s %s DE: %s",
                     delay(scene, mistake->size).text, behind(mistake), advice);
}

static void tell_flip(const struct mistake *mistake, struct results *results)
{
    static const char *const flips[] = {
        [FLIP_ACROSS] = "mirrored left to right: count the columns up from the left",
        [FLIP_DOWN] = "upside down: count the lines down from the top (BMP and OpenGL store the "
                      "bottom one first)",
        [FLIP_ACROSS | FLIP_DOWN] = "turned by 180 degrees: read it from the top left",
    };
    results_diagnose(results, CAUSE_FLIP, "the picture is %s", flips[mistake->size]);
}

static void tell_colour_order(const struct mistake *mistake, struct results *results)
{
    const uint8_t *from = mistake->from;
    results_diagnose(
        results, CAUSE_SWAP_COLOURS, "%s have changed places: set the source to RGB, not %c%c%c",
        mistake->which == ALL_COLOURS ? "all three colours" : colour_sets[mistake->which],
        "RGB"[from[0]], "RGB"[from[1]], "RGB"[from[2]]);
}

static void tell_alignment(const struct scene *scene, const struct mistake *mistake,
                           struct results *results)
{
    int bpc = (int)scene->frame.bpc, size = mistake->size;
    if (size > 0)
        results_diagnose(results, CAUSE_BIT_ALIGNMENT,
                         "each colour is %s too low, in bits %d:0 of %d: put its top bit at bit %d",
                         counted(size, "bit").text, bpc - size - 1, bpc, bpc - 1);
    else if (size < 0)
        results_diagnose(results, CAUSE_BIT_ALIGNMENT,
                         "each colour is %s too high, and has lost its top: of %d bits, send bits "
                         "%d:%d, not %d:0",
                         counted(size, "bit").text, bpc - size, bpc - size - 1, -size, bpc - 1);
    else
        results_diagnose(results, CAUSE_BIT_ALIGNMENT,
                         "each colour has only its top %u bits of %d, with zeros below: send all "
                         "%d, and look for a narrower stage on the way",
                         mistake->bits, bpc, bpc);
}

static void tell_dealing(const struct scene *scene, const struct mistake *mistake,
                         struct results *results)
{
    struct phrase list = {""};
    for (unsigned way = 0; way < scene->ways; way++)
        if (mistake->which >> way & 1)
            string_append(list.text, sizeof list.text, "%s%s carries %s's pixels",
                          list.text[0] ? ", " : "", way_name(scene, way),
                          way_name(scene, mistake->from[way]));
    if (scene->port_bpc && mistake->cause == CAUSE_SWAP_CHANNELS) {
        results_diagnose(results, CAUSE_PIXEL_ORDER,
                         "the pixels of a clock are out of order (%s): put the leftmost in place "
                         "0, the lowest bits of the port",
                         list.text);
        return;
    }
    results_diagnose(
        results, mistake->cause,
        "%s: deal each line's pixels out in turn, the first to %s and the second to %s", list.text,
        way_name(scene, 0), way_name(scene, 1));
}

void picture_tell_mistake(const struct scene *scene, const struct mistake *mistake,
                          struct results *results)
{
    enum cause_id cause = mistake->cause;
    unsigned which = mistake->which, unused = SAMPLE_BITS - scene->frame.bpc;
    pixel_t corner = scene->frame.got[0];
    switch (cause) {
    case CAUSE_PIXEL_SHIFT:
        tell_pixel_shift(scene, mistake, results);
        break;
    case CAUSE_LINE_SHIFT:
        results_diagnose(results, cause,
                         "the picture is %s too %s: look at a line buffer's delay, and at the line "
                         "on which the read address is reset",
                         counted(mistake->size, "line").text, mistake->size > 0 ? "low" : "high");
        break;
    case CAUSE_FLIP:
        tell_flip(mistake, results);
        break;
    case CAUSE_SWAP_COLOURS:
        tell_colour_order(mistake, results);
        break;
    case CAUSE_COLOUR_DELAY:
        results_diagnose(
            results, cause, "%s %s %s %s %s: give every colour's path as many registers",
            colour_sets[which], which & (which - 1) ? "are" : "is",
            delay(scene, mistake->size).text, behind(mistake), colour_sets[which ^ ALL_COLOURS]);
        break;
    case CAUSE_BIT_ORDER:
        results_diagnose(results, cause,
                         "each colour's %u bits are in reverse order: bit %u is the most "
                         "significant, so look for a bus that is wired [0:%u]",
                         mistake->bits, mistake->bits - 1, mistake->bits - 1);
        break;
    case CAUSE_BIT_ALIGNMENT:
        tell_alignment(scene, mistake, results);
        break;
    case CAUSE_STUCK_BIT:
        results_diagnose(results, cause,
                         "bit %d of %s is stuck %s: look for a bit of the pixel bus that is tied "
                         "off or not connected",
                         mistake->size + (int)dropped_bits(scene), colour_sets[which],
                         mistake->level ? "high" : "low");
        break;
    case CAUSE_NEGATIVE:
        results_diagnose(results, cause,
                         "all %u bits of %s are inverted: take the inverter off the pixel bus",
                         scene->frame.bpc, colour_sets[which]);
        break;
    case CAUSE_NO_PIXELS:
        results_diagnose(results, cause,
                         "the lines arrive, but every pixel is (%u, %u, %u): look for a pixel "
                         "source that is in reset, not enabled or not connected",
                         pixel_sample10(corner, 0) >> unused, pixel_sample10(corner, 1) >> unused,
                         pixel_sample10(corner, 2) >> unused);
        break;
    case CAUSE_CHANNEL_DELAY:
        results_diagnose(
            results, cause, "%s carries its pixels %s %s: give every %s's path as many registers",
            way_name(scene, (unsigned)__builtin_ctz(which)), counted(mistake->size, "clock").text,
            mistake->size > 0 ? "late" : "early", way_kind(scene));
        break;
    case CAUSE_SPLIT_HALVES:
        results_diagnose(results, cause,
                         "each %s carries one %s of the line: deal the pixels out in turn, the "
                         "first to %s and the second to %s",
                         way_kind(scene), scene->ways == 2 ? "half" : "quarter", way_name(scene, 0),
                         way_name(scene, 1));
        break;
    default:
        tell_dealing(scene, mistake, results);
    }
}

/* "bit 7", or "bits 7:4, 1" */
static struct phrase name_bits(unsigned bits)
{
    struct phrase phrase = {""};
    const char *lead = bits & (bits - 1) ? "bits " : "bit ";
    for (int high = SAMPLE_BITS - 1; high >= 0; high--) {
        if (!(bits >> high & 1))
            continue;
        int low = high;
        while (low > 0 && bits >> (low - 1) & 1)
            low--;
        string_append(phrase.text, sizeof phrase.text, "%s%d", lead, high);
        if (low < high)
            string_append(phrase.text, sizeof phrase.text, ":%d", low);
        lead = ", ";
        high = low;
    }
    return phrase;
}

static struct phrase name_span(const char *unit, uint32_t first, uint32_t last)
{
    struct phrase phrase = {""};
    if (first == last)
        string_append(phrase.text, sizeof phrase.text, "%s %u", unit, first);
    else
        string_append(phrase.text, sizeof phrase.text, "%ss %u to %u", unit, first, last);
    return phrase;
}

void picture_describe(const struct picture_study *study, char *text, size_t size)
{
    const struct scene *scene = &study->scene;
    const struct wrong_frame *frame = &scene->frame;
    uint32_t left = UINT32_MAX, right = 0, top = UINT32_MAX, bottom = 0;
    unsigned count = 0, ways = 0;
    pixel_t bits = 0;
    for (uint32_t y = 0; y < frame->lines; y++) {
        for (uint32_t x = 0; x < frame->width; x++) {
            size_t at = (size_t)y * frame->width + x;
            pixel_t wrong = (frame->got[at] ^ frame->meant[at]) & pixel_mask(frame->compared_bpc);
            if (!wrong)
                continue;
            count++;
            bits |= wrong;
            ways |= 1u << (x & (scene->ways - 1));
            left = MIN(left, x);
            right = MAX(right, x);
            top = MIN(top, y);
            bottom = y;
        }
    }
    if (count == 0)
        return;
    string_append(text, size, "; in frame %u, %s of %u %s wrong, in %s of %s", frame->index,
                  counted((int)count, "pixel").text, frame->width * frame->lines,
                  count == 1 ? "is" : "are", name_span("column", left, right).text,
                  name_span("line", top, bottom).text);
    if (scene->ways > 1 && !(ways & (ways - 1)))
        string_append(text, size, ", on %s alone", way_name(scene, (unsigned)__builtin_ctz(ways)));
    const char *lead = ": ";
    unsigned wrong[3], told = 0;
    for (unsigned colour = 0; colour < 3; colour++)
        wrong[colour] = pixel_sample10(bits, colour) >> (SAMPLE_BITS - frame->bpc);
    for (unsigned colour = 0; colour < 3; colour++) {
        unsigned alike = (wrong[0] == wrong[colour]) | (wrong[1] == wrong[colour]) << 1 |
                         (wrong[2] == wrong[colour]) << 2;
        if (!wrong[colour] || alike & told)
            continue;
        string_append(text, size, "%s%s of %s", lead,
                      name_bits(wrong[colour] << dropped_bits(scene)).text, colour_sets[alike]);
        told |= alike;
        lead = "; ";
    }
}
