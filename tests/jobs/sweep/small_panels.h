/* Made-up panels whose frames take no time to simulate. */
#pragma once

#include "support/jobs.h"

#define SMALL_SIZE "[timing]\nh_active = 64\nv_active = 16\n"
#define SMALL_TOTALS                                                                               \
    "frame_rate = 6000 / - / 11000 Hz\nh_total = 100 / 120 / 150\nv_total = 22 / 26 / 32\n"
#define SMALL_PORCHES                                                                              \
    "h_front = 2 / 8 / 30\nh_sync = 1 / 8 / 20\nh_back = 3 / 40 / -\nh_sync_back = - / - / <70\n"  \
    "v_front = 1 / 2 / 6\nv_sync = 1 / 2 / 4\nv_back = 2 / 6 / 9\n"

enum { SMALL_DE, SMALL_DUAL_SYNCS, SMALL_EDP, SMALL_NARROW_EDP, SMALL_PANEL_COUNT };

static inline const char *small_panel(size_t index)
{
    static const char *const texts[SMALL_PANEL_COUNT] = {
        ("type = lvds\nchannels = 1\nmapping = jeida-24\nuses_syncs = no\n" SMALL_SIZE SMALL_TOTALS
         "pixel_clock = 20 / 25 / 30 MHz\nh_blank = 36 / 56 / 86\nh_front = 2 / - / 40\n"),
        ("type = lvds\nchannels = 2\nmapping = vesa-24\nuses_syncs = yes\n" SMALL_SIZE SMALL_TOTALS
             SMALL_PORCHES "pixel_clock = 20 / 25 / 30 MHz\nsetup = 2500 / - / - ps\n"
         "hold = 2000 / - / - ps\n"),
        ("type = edp\nlanes = 2\nbpc = 8\nrates = rbr, hbr\n" SMALL_SIZE SMALL_TOTALS SMALL_PORCHES
         "pixel_clock = 20 / 25 / <30 MHz\n"),
        ("type = edp\nlanes = 1\nbpc = 10\nrates = rbr\nenhanced_framing = no\nassr = "
         "no\n" SMALL_SIZE
         "pixel_clock = 20 / 25 / - MHz\nh_blank = - / 56 / -\nv_blank = - / 10 / -\n"),
    };
    return scratch_text(format("small%zu.ini", index),
                        format("[panel]\nformat = 1\n[link]\n%s", texts[index]));
}
