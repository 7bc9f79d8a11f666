/* What stopped an eDP source on its way to video. Neither function has anything to say of LVDS. */
#pragma once

#include "panel/panel.h"

/* Comes first, for causes that no wiring fault can imitate. If it names one it returns true, and
 * the lanes are not worth studying. */
bool diagnose_bring_up(const struct panel *panel);

/* Comes last, and speaks only if no other cause has been named. */
void diagnose_stalled_bring_up(const struct panel *panel);
