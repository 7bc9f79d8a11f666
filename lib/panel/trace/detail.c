#include "panel/trace/detail.h"

#include "protocol/edp_symbol.h"
#include "protocol/pixel_port.h"
#include "video/picture/pixel.h"

enum { SYMBOL_BAD_CODE = 0x200, SYMBOL_BAD_DISPARITY = 0x800 };

static void set(struct detail *detail, unsigned signal, int64_t time_ps, uint64_t value)
{
    int id = detail->signals->ids[signal];
    if (id >= 0)
        wave_set(detail->wave, time_ps, (unsigned)id, value);
}

void detail_write_controls(struct detail *detail, const struct rx_controls *controls, unsigned slot,
                           int64_t time_ps)
{
    set(detail, TRACE_DE, time_ps, controls->de >> slot & 1);
    set(detail, TRACE_HS, time_ps, controls->hs >> slot & 1);
    set(detail, TRACE_VS, time_ps, controls->vs >> slot & 1);
}

/* RRGGBB as in a frame dump, or ten bits of each on a link that has them. */
static uint64_t pixel_value(pixel_t pixel, unsigned bpc)
{
    if (bpc > 8)
        return pixel_sample10(pixel, 0) << 20 | pixel_sample10(pixel, 1) << 10 |
               pixel_sample10(pixel, 2);
    return __builtin_bswap32(bpc == 6 ? pixel | (pixel >> 6 & 0x030303) : pixel) >> 8;
}

static const char *control_name(unsigned symbol)
{
    static const struct {
        unsigned symbol;
        const char *name;
    } names[] = {
        {SYMBOL_BS, "BS"}, {SYMBOL_BE, "BE"}, {SYMBOL_FS, "FS"},
        {SYMBOL_FE, "FE"}, {SYMBOL_SS, "SS"}, {SYMBOL_SE, "SE"},
        {SYMBOL_SR, "SR"}, {SYMBOL_BF, "BF"}, {SYMBOL_CP, "CP"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].symbol == symbol)
            return names[i].name;
    return "K?";
}

static const char *data_name(const struct detail *detail, const struct rx_controls *controls,
                             unsigned slot)
{
    static const char *const header[] = {"VBID", "Maud", "Mvid"};
    if (!controls->synced)
        return "data";
    if (controls->de >> slot & 1)
        return controls->pixel_slots >> slot & 1 ? "RGB" : "fill";
    if (controls->msa_slots >> slot & 1)
        return "MSA";
    return detail->header_left ? header[detail->header_left % 3] : "idle";
}

static void write_symbols(struct detail *detail, const struct rx_probes *probes, size_t clock,
                          unsigned slot, int64_t time_ps)
{
    const struct rx_controls *controls = &probes->controls[clock];
    unsigned lanes = MAX(1, detail->link.lanes);
    for (unsigned lane = 0; lane < lanes; lane++) {
        unsigned symbol = (uint16_t)(probes->symbols[lane][clock] >> 16 * slot);
        const char *name = symbol & (SYMBOL_BAD_CODE | SYMBOL_BAD_DISPARITY) ? "BAD"
                           : symbol & SYMBOL_CONTROL ? control_name(symbol & 0x1ff)
                                                     : data_name(detail, controls, slot);
        set(detail, TRACE_SYMBOL + lane, time_ps, trace_text(name));
        set(detail, TRACE_BYTE + lane, time_ps, symbol & 0xff);

        /* The clock's first pixel shows from its first slot, and a second from its third. */
        if (slot % 2 == 0 && slot / 2 < controls->pixel_count)
            set(detail, TRACE_PIXEL + lane, time_ps,
                pixel_value(probes->pixels[lane][clock][slot / 2], detail->link.bpc));
    }
    unsigned leading = probes->symbols[0][clock] >> 16 * slot & 0x1ff;
    if (leading == SYMBOL_BS || leading == SYMBOL_SR)
        detail->header_left = 12 / lanes;
    else if (detail->header_left > 0 && !(leading & SYMBOL_CONTROL))
        detail->header_left--;
}

void detail_write_data(struct detail *detail, const struct rx_probes *probes, size_t clock,
                       unsigned slot, int64_t time_ps)
{
    if (detail->link.kind == LINK_EDP) {
        write_symbols(detail, probes, clock, slot, time_ps);
        return;
    }
    for (unsigned channel = 0; channel < probes->controls[clock].pixel_count; channel++)
        set(detail, TRACE_PIXEL + channel, time_ps,
            pixel_value(probes->pixels[slot][clock][channel], detail->link.bpc));
}

static void set_port(struct detail *detail, unsigned signal, int64_t time_ps, uint64_t value,
                     bool unconnected, bool unknown)
{
    if (unconnected || unknown)
        wave_set_unknown(detail->wave, time_ps, (unsigned)detail->signals->ids[signal],
                         unconnected ? 'z' : 'x');
    else
        set(detail, signal, time_ps, value);
}

void detail_write_port_controls(struct detail *detail, unsigned controls, int64_t time_ps)
{
    set_port(detail, TRACE_DE, time_ps, !!(controls & PANELSIM_DE), false,
             controls & PANELSIM_X_DE);
    set_port(detail, TRACE_HS, time_ps, !!(controls & PANELSIM_HS), controls & PANELSIM_NO_HS,
             controls & PANELSIM_X_HS);
    set_port(detail, TRACE_VS, time_ps, !!(controls & PANELSIM_VS), controls & PANELSIM_NO_VS,
             controls & PANELSIM_X_VS);
}

void detail_write_port_pixels(struct detail *detail, const uint64_t *kept, unsigned pixels,
                              int64_t time_ps)
{
    for (unsigned place = 0; place < pixels; place++)
        set_port(detail, TRACE_PIXEL + place, time_ps, (uint32_t)kept[place], false,
                 port_controls(kept[place]) & PANELSIM_X_RGB);
}

void detail_clear(struct detail *detail, char pin_level, int64_t time_ps)
{
    for (unsigned signal = pin_level ? TRACE_PIN : TRACE_PIXEL; signal < TRACE_SIGNAL_COUNT;
         signal++) {
        int id = detail->signals->ids[signal];
        if (id >= 0)
            wave_set_unknown(detail->wave, time_ps, (unsigned)id,
                             signal < TRACE_PIXEL ? pin_level : 'x');
    }
    detail->header_left = 0;
}
