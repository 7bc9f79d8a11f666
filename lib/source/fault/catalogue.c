#include "source/fault/catalogue.h"

#include "util/buffer.h"
#include "util/text/ascii.h"
#include "util/text/choice.h"

const struct fault_type fault_types[FAULT_KIND_COUNT] = {
    [FAULT_MAPPING] = {"mapping", "NAME", ON_LVDS, PERMANENT, read_mapping,
                       "another mapping is sent (VESA for JEIDA)"},
    [FAULT_CHANNEL_COUNT] = {"channel-count", "1|2", ON_LVDS, PERMANENT, read_channel_count,
                             "one channel for two, or two for one"},
    [FAULT_INVERT_DE] = {"invert-de", NULL, ON_LVDS, PERMANENT, NULL, "DE is active low"},
    [FAULT_MIRROR] = {"mirror", NULL, ON_LVDS, PERMANENT, NULL,
                      "each word's seven bits are in reverse order"},
    [FAULT_SLOT_OFFSET] = {"slot-offset", "N", ON_LVDS, PERMANENT, read_slot_offset,
                           "the data is N bits late, -6 to 6 (1)"},
    [FAULT_SWAP_CHANNELS] = {"swap-channels", NULL, ON_LVDS, PERMANENT, read_both_channels,
                             "the odd and even channels are crossed"},
    [FAULT_SWAP_PAIRS] = {"swap-pairs", "A,B", ON_LVDS, PERMANENT, read_two_pins,
                          "two pairs are crossed (odd.d0,odd.d1)"},
    [FAULT_SWAP_LANES] = {"swap-lanes", "A,B", ON_EDP, PERMANENT, read_two_pins,
                          "two lanes are crossed (0,1)"},
    [FAULT_INVERT_PAIR] = {"invert-pair", "PIN", ON_BOTH, PERMANENT, read_one_pin,
                           "+ and - are crossed (odd.d1, lane0)"},
    [FAULT_OPEN_PAIR] = {"open-pair", "PIN", ON_BOTH, PERMANENT, read_one_pin,
                         "a pair is open and reads 1 (odd.d0, last lane)"},
    [FAULT_SHORT_LINE] = {"short-line", "N", ON_BOTH, TRANSIENT, read_pixels,
                          "a line lacks its last N pixels (8)"},
    [FAULT_LONG_LINE] = {"long-line", "N", ON_BOTH, TRANSIENT, read_pixels,
                         "a line has N more pixels (8)"},
    [FAULT_DROP_LINE] = {"drop-line", NULL, ON_BOTH, TRANSIENT, read_line_to_drop,
                         "a line is left out"},
    [FAULT_DE_GLITCH] = {"de-glitch", "N", ON_LVDS, TRANSIENT, read_pixels,
                         "DE drops for N pixels in mid-line (one clock)"},
    [FAULT_CLOCK_OFFSET] = {"clock-offset", "PPM|%", ON_BOTH, PERMANENT, read_clock_offset,
                            "the link's clock is fast or slow"},
    [FAULT_SPREAD_SPECTRUM] = {"spread-spectrum", "DEPTH[,RATE]", ON_BOTH, PERMANENT, read_spread,
                               "the clock is swept, as in 0.5%,30kHz"},
    [FAULT_JITTER] = {"jitter", "PS", ON_BOTH, PERMANENT, read_jitter,
                      "data edges move at random by up to PS"},
    [FAULT_SKEW] = {"skew", "PIN:PS", ON_BOTH, PERMANENT, read_skew,
                    "a pair or lane is late, or early if negative"},
    [FAULT_LINK_LOSS] = {"link-loss", "TIME", ON_BOTH, TRANSIENT, read_loss,
                         "the main link is dead for a time (100us)"},
    [FAULT_BIT_ERRORS] = {"bit-errors", "RATE", ON_EDP, PERMANENT, read_error_rate,
                          "bits flip at random during video (1e-6)"},
    [FAULT_SCRAMBLER_SEED] = {"scrambler-seed", "HEX", ON_EDP, PERMANENT, read_seed,
                              "another seed is used (fffe for ffff)"},
    [FAULT_MISSING_SR] = {"missing-sr", "N", ON_EDP, PERMANENT, read_reset_count,
                          "BS is sent in place of N SRs (all)"},
    [FAULT_MSA_MISMATCH] = {"msa-mismatch", "FIELD", ON_EDP, PERMANENT, read_msa_field,
                            "h-active (default), h-total, v-active or v-total"},
    [FAULT_WRONG_MVID] = {"wrong-mvid", "N|%", ON_EDP, PERMANENT, read_mvid,
                          "Mvid is N, or off by a part (5%)"},
    [FAULT_BAD_TU] = {"bad-tu", "SIZE", ON_EDP, TRANSIENT, read_unit_size,
                      "a line has transfer units of this size (24)"},
    [FAULT_MISSING_BE] = {"missing-be", NULL, ON_EDP, TRANSIENT, NULL, "a line has no BE"},
    [FAULT_CLOCK_SWITCH] = {"clock-switch", NULL, ON_EDP, TRANSIENT, NULL,
                            "the pixel clock falls by a third within a frame"},
    [FAULT_FRAME_LATE] = {"frame-late", "N", ON_BOTH, PERMANENT, read_frames_late,
                          "the picture comes N frames late (1)"},
    [FAULT_LINE_SHIFT] = {"line-shift", "N", ON_BOTH, PERMANENT, read_shift,
                          "the picture is N lines low, or high if < 0 (1)"},
    [FAULT_FLIP] = {"flip", "WAY", ON_BOTH, PERMANENT, read_flip,
                    "horizontal (default), vertical or both"},
    [FAULT_PIXEL_SHIFT] = {"pixel-shift", "N", ON_BOTH, PERMANENT, read_shift,
                           "pixels are N behind DE, or ahead if < 0 (1)"},
    [FAULT_COLOUR_DELAY] = {"colour-delay", "COLOUR:N", ON_BOTH, PERMANENT, read_colour_delay,
                            "one colour is N pixels late (green:1)"},
    [FAULT_SPLIT_HALVES] = {"split-halves", NULL, ON_BOTH, PERMANENT, read_several_ways,
                            "each channel or lane has one part of the line"},
    [FAULT_CHANNEL_DELAY] = {"channel-delay", "WHICH:N", ON_BOTH, PERMANENT, read_channel_delay,
                             "a channel or lane is N of its pixels late (even:1)"},
    [FAULT_CHANNEL_COPY] = {"channel-copy", "FROM,TO", ON_BOTH, PERMANENT, read_channel_copy,
                            "a channel or lane repeats another (odd,even)"},
    [FAULT_NO_PIXELS] = {"no-pixels", "black|white", ON_BOTH, PERMANENT, read_plain_colour,
                         "every pixel is the same (black)"},
    [FAULT_SWAP_COLOURS] = {"swap-colours", "ORDER", ON_BOTH, PERMANENT, read_colour_order,
                            "the colours are sent in this order (bgr)"},
    [FAULT_BIT_ALIGNMENT] = {"bit-alignment", "N", ON_BOTH, PERMANENT, read_alignment,
                             "colour bits are N places low, or high if < 0 (2)"},
    [FAULT_BIT_ORDER] = {"bit-order", NULL, ON_BOTH, PERMANENT, NULL,
                         "each colour's bits are in reverse order"},
    [FAULT_NEGATIVE] = {"negative", NULL, ON_BOTH, PERMANENT, NULL, "every colour bit is inverted"},
    [FAULT_STUCK_BIT] = {"stuck-bit", "BIT:0|1", ON_BOTH, PERMANENT, read_stuck_bit,
                         "a bit is stuck, as in red3:1 (green's top, 0)"},
    [FAULT_NO_BLANKING] = {"no-blanking", NULL, ON_LVDS, PERMANENT, NULL,
                           "DE goes on through the vertical blanking"},
    [FAULT_PACKET_PARITY] = {"packet-parity", NULL, ON_EDP, PERMANENT, NULL,
                             "each frame has a VSC packet with wrong parity"},
    [FAULT_PSR_UNASKED] = {"psr-unasked", NULL, ON_EDP, PERMANENT, NULL,
                           "self refresh is used, but not enabled"},
    [FAULT_PSR_LATE] = {"psr-late", NULL, ON_EDP, PERMANENT, NULL,
                        "its entry comes on the last blank line"},
    [FAULT_PSR_CRC] = {"psr-crc", NULL, ON_EDP, PERMANENT, NULL, "its packets have a wrong CRC"},
};

static const struct {
    const char *name;
    enum fault_kind kind;
} aliases[] = {
    {"wrong-mapping", FAULT_MAPPING},
    {"channels", FAULT_CHANNEL_COUNT},
    {"invert-lane", FAULT_INVERT_PAIR},
    {"open-lane", FAULT_OPEN_PAIR},
    {"swap-pair", FAULT_SWAP_PAIRS},
    {"swap-lane", FAULT_SWAP_LANES},
    {"dropped-line", FAULT_DROP_LINE},
    {"missing-line", FAULT_DROP_LINE},
    {"glitch", FAULT_DE_GLITCH},
    {"ssc", FAULT_SPREAD_SPECTRUM},
    {"spread", FAULT_SPREAD_SPECTRUM},
    {"lane-skew", FAULT_SKEW},
    {"pair-skew", FAULT_SKEW},
    {"bit-error", FAULT_BIT_ERRORS},
    {"ber", FAULT_BIT_ERRORS},
    {"wrong-seed", FAULT_SCRAMBLER_SEED},
    {"no-sr", FAULT_MISSING_SR},
    {"msa", FAULT_MSA_MISMATCH},
    {"wrong-msa", FAULT_MSA_MISMATCH},
    {"bad-msa", FAULT_MSA_MISMATCH},
    {"mvid", FAULT_WRONG_MVID},
    {"bad-mvid", FAULT_WRONG_MVID},
    {"bad-transfer-unit", FAULT_BAD_TU},
    {"no-be", FAULT_MISSING_BE},
    {"swap-colors", FAULT_SWAP_COLOURS},
    {"color-delay", FAULT_COLOUR_DELAY},
    {"wrong-scrambler-seed", FAULT_SCRAMBLER_SEED},
};

int fault_kind_parse(const char *name, panelsim_error *error)
{
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (choice_find(name, &aliases[i].name, 1) == 0)
            return (int)aliases[i].kind;
    const char *names[FAULT_KIND_COUNT];
    for (size_t i = 0; i < FAULT_KIND_COUNT; i++)
        names[i] = fault_types[i].name;
    return choice_parse("fault", name, names, FAULT_KIND_COUNT, error);
}

char *panelsim_describe_faults(panelsim_error *error)
{
    static const char *const links[] = {[ON_LVDS] = "LVDS", [ON_EDP] = "eDP", [ON_BOTH] = "both"};
    struct buffer text = {0};
    for (const struct fault_type *type = fault_types; type < fault_types + FAULT_KIND_COUNT;
         type++) {
        char usage[48] = "";
        string_append(usage, sizeof usage, "%s", type->name);
        if (type->argument)
            string_append(usage, sizeof usage, "[=%s]", type->argument);
        buffer_printf(&text, "%-30s %-4s %c %s\n", usage, links[type->links],
                      type->span == TRANSIENT ? '*' : ' ', type->help);
    }
    buffer_puts(&text,
                "\nAdd @FRAME or @FRAME:LINE, from 0, to say when. Those with * happen once, "
                "by default\nin the middle of frame 1; the others start at once and stay. "
                "Defaults are illegal.\nA PIN is odd.d0 to odd.d4, odd.clk, the same with "
                "even, or lane0 to lane3.\n");
    return buffer_take(&text, error);
}
