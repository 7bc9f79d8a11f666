/* What initialisers take from Linux's headers, and the meaning of the flags. */
#include "datasheet/modefile/reading.h"

const char linux_definitions[] =
    "#define DRM_MODE(n, t, c, h0, h1, h2, h3, skew, v0, v1, v2, v3, scan, f) .type = t,"
    " .clock = c, .hdisplay = h0, .hsync_start = h1, .hsync_end = h2, .htotal = h3,"
    " .vdisplay = v0, .vsync_start = v1, .vsync_end = v2, .vtotal = v3, .vscan = scan, .flags = f\n"
    "#define DRM_SIMPLE_MODE(h, v, w, t) .hdisplay = h, .vdisplay = v, .size_only = 1\n"
    "#define DRM_MODE_INIT(hz, h, v, w, t) DRM_SIMPLE_MODE(h, v, w, t)\n"
    "#define drm_edid_encode_panel_id(a, b, c, product) (((a) - 64u & 31) << 26 |"
    " ((b) - 64u & 31) << 21 | ((c) - 64u & 31) << 16 | (product) & 0xffff)\n"
    "#define BIT(n) (1UL << (n))\n"
    "#define KHZ2PICOS(khz) (1000000000UL / (khz))\n"
    "#define FB_SYNC_HOR_HIGH_ACT 0x1\n"
    "#define FB_SYNC_VERT_HIGH_ACT 0x2\n"
    "#define FB_SYNC_EXT 0x4\n"
    "#define FB_SYNC_COMP_HIGH_ACT 0x8\n"
    "#define FB_SYNC_CLK_LAT_FALL 0x40000000\n"
    "#define FB_SYNC_OE_LOW_ACT 0x80000000\n"
    "#define FB_VMODE_NONINTERLACED 0\n"
    "#define FB_VMODE_INTERLACED 0x1\n"
    "#define FB_VMODE_DOUBLE 0x2\n"
    "#define DIV_ROUND_UP(a, b) (((a) + (b) - 1) / (b))\n"
    "#define DIV_ROUND_CLOSEST(a, b) (((a) + (b) / 2) / (b))\n"
    "#define KILO 1000\n"
    "#define MEGA 1000000\n"
    "#define HZ_PER_KHZ 1000\n"
    "#define KHZ_PER_MHZ 1000\n"
    "#define HZ_PER_MHZ 1000000\n"
    "#define DRM_MODE_FLAG_PHSYNC 0x1\n"
    "#define DRM_MODE_FLAG_NHSYNC 0x2\n"
    "#define DRM_MODE_FLAG_PVSYNC 0x4\n"
    "#define DRM_MODE_FLAG_NVSYNC 0x8\n"
    "#define DRM_MODE_FLAG_INTERLACE 0x10\n"
    "#define DRM_MODE_FLAG_DBLSCAN 0x20\n"
    "#define DRM_MODE_FLAG_CSYNC 0x40\n"
    "#define DRM_MODE_FLAG_PCSYNC 0x80\n"
    "#define DRM_MODE_FLAG_NCSYNC 0x100\n"
    "#define DRM_MODE_FLAG_DBLCLK 0x1000\n"
    "#define DISPLAY_FLAGS_HSYNC_LOW 0x1\n"
    "#define DISPLAY_FLAGS_HSYNC_HIGH 0x2\n"
    "#define DISPLAY_FLAGS_VSYNC_LOW 0x4\n"
    "#define DISPLAY_FLAGS_VSYNC_HIGH 0x8\n"
    "#define DISPLAY_FLAGS_DE_LOW 0x10\n"
    "#define DISPLAY_FLAGS_DE_HIGH 0x20\n"
    "#define DISPLAY_FLAGS_PIXDATA_POSEDGE 0x40\n"
    "#define DISPLAY_FLAGS_PIXDATA_NEGEDGE 0x80\n"
    "#define DISPLAY_FLAGS_INTERLACED 0x100\n"
    "#define DISPLAY_FLAGS_DOUBLESCAN 0x200\n"
    "#define DISPLAY_FLAGS_DOUBLECLK 0x400\n"
    "#define DISPLAY_FLAGS_SYNC_POSEDGE 0x800\n"
    "#define DISPLAY_FLAGS_SYNC_NEGEDGE 0x1000\n";

int linux_apply_flags(uint64_t flags, bool drm, struct described_mode *mode, panelsim_error *error)
{
    static const struct {
        uint64_t drm, timing;
        const char *name;
    } refused[] = {
        {0x10, 0x100, "an interlaced mode"},
        {0x20, 0x200, "a doublescan mode"},
        {0x1000, 0x400, "a double-clocked mode"},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        if (flags & (drm ? refused[i].drm : refused[i].timing))
            return mode_refuse_scan(refused[i].name, error);
    if ((flags & 0x3) == 0x3 || (flags & 0xc) == 0xc)
        return error_set(error, "a sync is given both polarities");
    mode->mode.h.sync_positive = flags & (drm ? 0x1 : 0x2);
    mode->mode.v.sync_positive = flags & (drm ? 0x4 : 0x8);
    mode->link.de_low = !drm && flags & 0x10;
    return 0;
}

uint64_t linux_fb_flags(uint64_t sync, uint64_t vmode)
{
    return (sync & 0x1 ? 0x2 : 0) | (sync & 0x2 ? 0x8 : 0) | (sync & 0x80000000 ? 0x10 : 0) |
           (vmode & 0x3) << 8;
}

bool linux_bus_format(const struct token *token, enum lvds_mapping *mapping)
{
    static const char *const formats[MAPPING_COUNT] = {
        [MAPPING_JEIDA_18] = "MEDIA_BUS_FMT_RGB666_1X7X3_SPWG",
        [MAPPING_JEIDA_24] = "MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA",
        [MAPPING_VESA_24] = "MEDIA_BUS_FMT_RGB888_1X7X4_SPWG",
        [MAPPING_JEIDA_30] = "MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA",
        [MAPPING_VESA_30] = "MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG",
    };
    for (enum lvds_mapping i = 0; i < MAPPING_COUNT; i++)
        if (token_is(token, formats[i])) {
            *mapping = i;
            return true;
        }
    return false;
}
