/* The forms in which a mode, a panel or an EDID is written out. */
#pragma once

#include "datasheet/edid/identity.h"
#include "jobs/settings/plan.h"
#include "util/buffer.h"

void export_modeline(const struct mode *mode, struct buffer *out);
int export_device_tree(const struct mode *mode, struct buffer *out, panelsim_error *error);

/* The plan's panel, with its mode as the typical column and its notes as comments. */
int export_panel_file(struct plan *plan, struct buffer *out, panelsim_error *error);

struct edid_reading {
    const uint8_t *bytes;
    size_t size;
    struct edid edid;
    struct edid_identity identity;
    struct notes *notes;
};

void export_edid_text(const struct edid_reading *reading, struct buffer *out);
void export_edid_json(const struct edid_reading *reading, struct buffer *out);
