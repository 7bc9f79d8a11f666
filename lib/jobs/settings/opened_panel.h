/* The setting "panel" as it was read. Copies of the settings keep it, so a pipe is read once. */
#pragma once

#include "datasheet/datasheet.h"

struct opened_panel {
    struct datasheet sheet;
    struct notes notes;
};
