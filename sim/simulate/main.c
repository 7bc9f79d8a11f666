#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "export.h"
#include "options.h"
#include "progress.h"

enum { EXIT_PASS = 0, EXIT_FAIL = 1, EXIT_TROUBLE = 2 };

/* Frees the text. */
static int print_list(char *text)
{
    if (!text)
        return EXIT_TROUBLE;
    fputs(text, stdout);
    free(text);
    return EXIT_PASS;
}

static int list_panels(const char *name, const panelsim_settings *settings, panelsim_error *error)
{
    if (name) {
        const char *text = panelsim_builtin_file(name, error);
        if (text) {
            fputs(text, stdout);
            return EXIT_PASS;
        }
        bool is_file = strchr(name, '/') || strcmp(name, "-") == 0 || access(name, F_OK) == 0;
        return is_file ? print_list(panelsim_describe_entries(settings, name, error))
                       : EXIT_TROUBLE;
    }
    for (size_t i = 0; (name = panelsim_builtin_name(i)); i++) {
        /* Each file opens with a comment that describes the panel. */
        const char *summary = panelsim_builtin_file(name, error) + strlen("# ");
        printf("%-10s  %.*s\n", name, (int)strcspn(summary, "\n"), summary);
    }
    return EXIT_PASS;
}

static panelsim_format choose_format(const struct arguments *arguments)
{
    const char *terminal = getenv("TERM"), *no_colour = getenv("NO_COLOR");
    if (arguments->json)
        return PANELSIM_JSON;
    bool plain = (no_colour && no_colour[0]) || (terminal && strcmp(terminal, "dumb") == 0);
    return isatty(STDOUT_FILENO) && !plain ? PANELSIM_TEXT_COLOUR : PANELSIM_TEXT;
}

static panelsim_report *do_job(const struct arguments *arguments, const panelsim_settings *settings,
                               panelsim_error *error)
{
    switch (arguments->command) {
    case COMMAND_CHECK:
        return panelsim_check_mode(settings, error);
    case COMMAND_SWEEP:
        return panelsim_sweep(settings, error);
    case COMMAND_DECODE:
        return panelsim_decode(settings, arguments->operand, error);
    default:
        return panelsim_run(settings, error);
    }
}

static int run_job(const struct arguments *arguments, panelsim_settings *settings,
                   panelsim_error *error)
{
    struct progress progress;
    if (arguments->command != COMMAND_CHECK &&
        panelsim_settings_set(settings, "out-parent", "out", error) < 0)
        return EXIT_TROUBLE;
    progress_start(&progress, settings);
    panelsim_report *report = do_job(arguments, settings, error);
    progress_end(&progress);

    char *text = report ? panelsim_report_format(report, choose_format(arguments), error) : NULL;
    int status = !text ? EXIT_TROUBLE : panelsim_report_passed(report) ? EXIT_PASS : EXIT_FAIL;
    if (text)
        fputs(text, stdout);
    /* A signal that came too late to stop the job leaves its verdict standing, as in its files. */
    if (text && progress.stopped) {
        snprintf(error->message, sizeof error->message, "interrupted");
        status = EXIT_TROUBLE;
    }
    free(text);
    panelsim_report_free(report);
    return status;
}

static int dispatch(const char *program, int argc, char **argv, panelsim_settings *settings,
                    panelsim_error *error)
{
    struct arguments arguments;
    if (arguments_parse(argc, argv, &arguments, settings, error) < 0)
        return EXIT_TROUBLE;
    if (arguments.help) {
        print_help(program, stdout);
        return EXIT_PASS;
    }
    if (arguments.version) {
        printf("panelsim %s\n", panelsim_version());
        return EXIT_PASS;
    }
    if (arguments.list_faults)
        return print_list(panelsim_describe_faults(error));
    if (arguments.command == COMMAND_PANELS)
        return list_panels(arguments.operand, settings, error);
    if (arguments.command == COMMAND_EDID || arguments.as)
        return print_export(program, &arguments, settings, error) < 0 ? EXIT_TROUBLE : EXIT_PASS;
    return run_job(&arguments, settings, error);
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit is then a failed write, which is reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);

    const char *program = program_invocation_short_name;
    if (argc < 2) {
        print_help(program, stderr);
        return EXIT_TROUBLE;
    }
    panelsim_error error;
    panelsim_settings *settings = panelsim_settings_new(&error);
    int status = settings ? dispatch(program, argc, argv, settings, &error) : EXIT_TROUBLE;
    panelsim_settings_free(settings);

    if (fflush(stdout) != 0 || ferror(stdout)) {
        snprintf(error.message, sizeof error.message, "standard output: %s", strerror(errno));
        status = EXIT_TROUBLE;
    }
    if (status == EXIT_TROUBLE)
        fprintf(stderr, "%s: %s\n", program, error.message);
    return status;
}
