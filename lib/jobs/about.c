/* What the library can say without running anything. */
#include "datasheet/datasheet.h"
#include "jobs/settings/settings.h"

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

char *panelsim_describe_entries(const panelsim_settings *settings, const char *path,
                                panelsim_error *error)
{
    const struct panel_request request = {.name_or_path = path,
                                          .linux_tree = settings ? settings->linux_tree : NULL};
    return datasheet_list_entries(&request, error);
}
