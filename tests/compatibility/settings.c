/* Gives the library each line of standard input as settings, and fails if it refuses one. */
#include <stdio.h>
#include <stdlib.h>

#include <panelsim.h>

int main(void)
{
    int status = EXIT_SUCCESS;
    for (char line[256]; fgets(line, sizeof line, stdin);) {
        panelsim_error error;
        panelsim_settings *settings = panelsim_settings_new(&error);
        if (!settings || panelsim_settings_parse(settings, line, &error) < 0) {
            fprintf(stderr, "%s\n", error.message);
            status = EXIT_FAILURE;
        }
        panelsim_settings_free(settings);
    }
    return status;
}
