/* What the library can say without running anything. */
#include "datasheet/datasheet.h"

const char *panelsim_version(void)
{
    return PACKAGE_VERSION;
}

const char *panelsim_builtin_name(size_t index)
{
    return builtin_panel_name(index);
}

const char *panelsim_builtin_file(const char *name, panelsim_error *error)
{
    return builtin_panel_text(name, error);
}
