#include "options.h"

#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define ONLY(command) (1u << (command))
#define SIMULATING (ONLY(COMMAND_RUN) | ONLY(COMMAND_DECODE))
#define SENDING ONLY(COMMAND_RUN)
#define SWEEPING ONLY(COMMAND_SWEEP)
#define CHOOSING (SENDING | ONLY(COMMAND_CHECK) | SWEEPING)
#define JUDGING (ONLY(COMMAND_DECODE) | CHOOSING)
#define EVERY (~0u)

static const struct {
    const char *name, *operand, *help;
    bool needs_operand;
} commands[COMMAND_COUNT] = {
    [COMMAND_RUN] = {"run", NULL, "send frames to a panel and check what arrives (the default)",
                     false},
    [COMMAND_CHECK] = {"check", NULL, "check a mode by arithmetic, and propose one that passes",
                       false},
    [COMMAND_SWEEP] = {"sweep", NULL, "simulate the corners of a panel's table, or ranges of modes",
                       false},
    [COMMAND_DECODE] = {"decode", "CAPTURE",
                        "drive a panel from a VCD, FST or .sym file, or - for a pipe", true},
    [COMMAND_EDID] = {"edid", "FILE", "read an EDID, raw or pasted, or a built-in panel's", true},
    [COMMAND_PANELS] = {"panels", "[NAME|FILE]",
                        "list the built-in panels or a file's, or print one", false},
};

/* A row with no name is a heading, and one with no value is a switch. */
static const struct option {
    const char *name, *value;
    unsigned commands;
    const char *help;
} options[] = {
    {.help = "Panel and mode"},
    {"panel", "NAME|FILE", JUDGING, "a built-in panel, a panel file, an EDID or a device tree"},
    {"edid-output", "NAME|N", JUDGING | ONLY(COMMAND_EDID),
     "which of a file's EDIDs (the laptop's own)"},
    {"linux", "DIR", JUDGING | ONLY(COMMAND_PANELS),
     "a kernel's sources, for includes and panel tables"},
    {"mode", "MODE", CHOOSING, "typ (default), edid, edid:N, a modeline, a CVT name or a file"},
    {"pixel-clock", "F", JUDGING,
     "the whole pixel rate, as 141MHz; in a sweep, also FROM:TO[:STEP]"},
    {"h-blank", "N", CHOOSING, "horizontal blanking in whole pixels; likewise"},
    {"v-blank", "N", CHOOSING, "vertical blanking in lines; likewise"},
    {"frame-rate", "HZ", CHOOSING, "set the pixel clock to give this rate"},
    {"frames", "N", SIMULATING | ONLY(COMMAND_CHECK),
     "whole frames to receive (3; all of a capture)"},

    {.help = "The source's link (default: the panel's own)"},
    {"link", "lvds|edp", JUDGING, "the kind of link"},
    {"bpc", "6|8|10", JUDGING, "bits a colour"},
    {"mapping", "NAME", JUDGING, "jeida-18, jeida-24, vesa-24, jeida-30 or vesa-30"},
    {"channels", "1|2", JUDGING, "LVDS channels"},
    {"even-controls", "yes|no", CHOOSING, "DE, HS and VS on the even channel too"},
    {"lanes", "1|2|4", JUDGING, "eDP lanes"},
    {"link-rate", "RATE", JUDGING, "rbr, hbr, hbr2, hbr3 or Gbit/s (the lowest that fits)"},
    {"framing", "default|enhanced", JUDGING, "eDP framing"},
    {"assr", NULL, JUDGING, "scramble with eDP's alternate seed"},

    {.help = "Timing that changes (eDP)"},
    {"second-mode", "MODE", SENDING | ONLY(COMMAND_CHECK),
     "switch to this timing and back, as edid:2"},
    {"stretch-to", "HZ,...", SENDING | ONLY(COMMAND_CHECK),
     "stretch the front porch to these frame rates in turn"},
    {"switch-every", "N", SENDING, "frames at each timing (2) or rate (1)"},
    {"variable-refresh", "yes|no", SIMULATING | ONLY(COMMAND_CHECK),
     "DPCD 107 bit 7 is set (yes with --stretch-to)"},

    {.help = "Bring-up"},
    {"skip-training", NULL, ONLY(COMMAND_RUN), "use neither AUX nor DDC"},
    {"read-crc", NULL, ONLY(COMMAND_RUN), "read a frame's CRC over AUX, and check it"},
    {"psr", "TIME", ONLY(COMMAND_RUN), "rest in panel self refresh for this long"},
    {"psr-frame", "N", ONLY(COMMAND_RUN), "the frame that the panel stores (1)"},
    {"psr-link", "HOW", ONLY(COMMAND_RUN), "off, then train, patterns or untrained; or on (train)"},
    {"hpd-delay", "TIME|never", ONLY(COMMAND_RUN), "the panel raises HPD late"},
    {"hpd-glitch", "TIME", ONLY(COMMAND_RUN), "HPD is falsely high for so long after power"},
    {"defers", "N", ONLY(COMMAND_RUN), "the panel defers each AUX request N times"},
    {"needed-swing", "0|1|2|3", ONLY(COMMAND_RUN), "the panel needs this swing level"},
    {"failing-rate", "RATE", ONLY(COMMAND_RUN), "the panel cannot lock at this rate"},
    {"failing-lanes", "1|2|4", ONLY(COMMAND_RUN), "the panel cannot lock on this many lanes"},
    {"self-test", NULL, ONLY(COMMAND_RUN), "raise the panel's self-test pin"},
    {"power-cycle", NULL, ONLY(COMMAND_RUN), "run off, on, video, backlight, off and on again"},
    {"delay", "SYMBOL=TIME", ONLY(COMMAND_RUN),
     "one interval of the cycle, as T3=150ms (repeatable)"},
    {"pwm-frequency", "F", ONLY(COMMAND_RUN),
     "of the backlight in the cycle (the panel's typical)"},
    {"pwm-duty", "PERCENT", ONLY(COMMAND_RUN), "of the backlight in the cycle (50)"},

    {.help = "Picture"},
    {"pattern", "NAME", SENDING | SWEEPING,
     "card (default), noise, bars, ramp, checker, grid, or a colour"},
    {"image", "FILE", SENDING, "a PNG or PPM image"},

    {.help = "Faults"},
    {"fault", "NAME[=ARG][@F:L]", ONLY(COMMAND_RUN),
     "inject a fault, at frame F and line L (repeatable); 'list' names them"},

    {.help = "Decoding a capture"},
    {"pins", "MAP", ONLY(COMMAND_DECODE),
     "clk=ck,d0=d[0],..., lane0=tx,..., aux=a or pclk=c,de=e,rgb=q (or found)"},
    {"expect", "FILE", ONLY(COMMAND_DECODE), "the picture that was meant, as PNG or PPM"},

    {.help = "Sweeping"},
    {"jobs", "N", SWEEPING, "points to simulate at once (one for each core)"},
    {"shard", "I/N", SWEEPING, "do only part I of N, counted from 1"},

    {.help = "Simulation"},
    {"engine", "word|bit", SIMULATING | SWEEPING,
     "clock the receiver by words (default) or by every bit"},
    {"word-offset", "N", SENDING, "bits by which the deserializer's words are off (by seed)"},
    {"threads", "N", SIMULATING, "threads to use; the outputs do not depend on it"},
    {"seed", "N", JUDGING, "for noise and faults (1)"},

    {.help = "Output"},
    {"strict", NULL, JUDGING, "a warning fails too"},
    {"out", "DIR", JUDGING, "the folder for frames, trace and reports (out/PANEL)"},
    {"dump", "png|ppm|none", SIMULATING, "the format of the frames (png)"},
    {"trace", "summary|full|none", SIMULATING, "how much to trace (summary)"},
    {"trace-window", "FROM:TO", SIMULATING, "trace every bit in this time, as 1ms:1.05ms"},
    {"trace-file", "FILE", SIMULATING, "the trace: .vcd, .vcd.gz or .fst"},
    {"symbols", "FILE", ONLY(COMMAND_RUN), "write the eDP lane symbols"},
    {"junit", "FILE", JUDGING, "write the checks as JUnit XML"},
    {"json", NULL, JUDGING | ONLY(COMMAND_EDID), "print the report as JSON"},
    {"as", "panel|modeline|dts", ONLY(COMMAND_RUN),
     "print the panel or mode in this form, and simulate nothing"},
    {"help", NULL, EVERY, "print this"},
    {"version", NULL, EVERY, "print the version"},
};

enum { OPTION_COUNT = sizeof options / sizeof options[0] };

__attribute__((format(printf, 2, 3))) static int refuse(panelsim_error *error, const char *pattern,
                                                        ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    vsnprintf(error->message, sizeof error->message, pattern, arguments);
    va_end(arguments);
    return -1;
}

void print_help(const char *program, FILE *out)
{
    fprintf(out,
            "Usage: %s [COMMAND] [OPTION]...\n"
            "Simulates a laptop panel on LVDS or eDP, and checks the link against its datasheet.\n"
            "\nCommands:\n",
            program);
    for (size_t i = 0; i < COMMAND_COUNT; i++)
        fprintf(out, "  %s %-*s  %s\n", commands[i].name, 25 - (int)strlen(commands[i].name),
                commands[i].operand ? commands[i].operand : "", commands[i].help);
    for (const struct option *option = options; option < options + OPTION_COUNT; option++) {
        if (option->name)
            fprintf(out, "  --%s %-*s  %s\n", option->name, 23 - (int)strlen(option->name),
                    option->value ? option->value : "", option->help);
        else
            fprintf(out, "\n%s:\n", option->help);
    }
    fprintf(out, "\nExit status: 0 pass, 1 a check failed, 2 bad usage, input or I/O.\n");
}

static const struct option *find_option(const char *name)
{
    for (const struct option *option = options; option < options + OPTION_COUNT; option++)
        if (option->name && strcmp(option->name, name) == 0)
            return option;
    return NULL;
}

static int take_word(const char *word, bool *has_command, struct arguments *arguments,
                     panelsim_error *error)
{
    if (*has_command) {
        if (arguments->operand || !commands[arguments->command].operand)
            return refuse(error, "unexpected argument '%s'; a value with spaces needs quotes",
                          word);
        arguments->operand = word;
        return 0;
    }
    for (enum command command = 0; command < COMMAND_COUNT; command++) {
        if (strcmp(word, commands[command].name) == 0) {
            arguments->command = command;
            *has_command = true;
            return 0;
        }
    }
    return refuse(
        error,
        "unknown command '%s'; a panel is named with --panel, and a value with spaces needs quotes",
        word);
}

static int take_option(const struct option *option, const char *value, struct arguments *arguments,
                       panelsim_settings *settings, panelsim_error *error)
{
    bool *own = strcmp(option->name, "json") == 0      ? &arguments->json
                : strcmp(option->name, "help") == 0    ? &arguments->help
                : strcmp(option->name, "version") == 0 ? &arguments->version
                                                       : NULL;
    if (option->value && !value)
        return refuse(error, "--%s needs a value: %s", option->name, option->value);
    if (strcmp(option->name, "fault") == 0 && value && strcmp(value, "list") == 0) {
        arguments->list_faults = true;
        return 0;
    }
    if (strcmp(option->name, "as") == 0) {
        arguments->as = value;
        return 0;
    }
    if (!own)
        return panelsim_settings_set(settings, option->name, value, error);
    *own = true;
    return value ? refuse(error, "--%s takes no value", option->name) : 0;
}

static bool is_one_of(const struct option *option, const char *const *names)
{
    while (*names && strcmp(*names, option->name) != 0)
        names++;
    return *names;
}

/* Scripts pass `--dump none` and `--trace none` to every command, and those without either obey. */
static bool is_moot(const struct option *option, const char *value)
{
    return is_one_of(option, (const char *const[]){"dump", "trace", NULL}) &&
           strcmp(value, "none") == 0;
}

static bool writes_to_stdout(const struct option *option, const char *value)
{
    struct stat file, out, null;
    return is_one_of(option, (const char *const[]){"junit", "symbols", "trace-file", NULL}) &&
           stat(value, &file) == 0 && fstat(STDOUT_FILENO, &out) == 0 &&
           file.st_dev == out.st_dev && file.st_ino == out.st_ino &&
           !(stat("/dev/null", &null) == 0 && null.st_rdev == out.st_rdev);
}

int arguments_parse(int argc, char **argv, struct arguments *arguments, panelsim_settings *settings,
                    panelsim_error *error)
{
    const char *given[OPTION_COUNT] = {NULL};
    bool has_command = false;
    *arguments = (struct arguments){.command = COMMAND_RUN};
    for (int i = 1; i < argc; i++) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i];
        if (word[0] != '-' || !word[1]) {
            if (take_word(word, &has_command, arguments, error) < 0)
                return -1;
            continue;
        }
        char name[64];
        const char *value = strchr(word, '=');
        word += strspn(word, "-");
        snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
        const struct option *option = find_option(name);
        if (!option) {
            /* The library suggests the nearest of its names. */
            if (panelsim_settings_set(settings, name, NULL, error) < 0 &&
                strstr(error->message, "unknown option"))
                return -1;
            return refuse(error, "unknown option '%s'", argv[i]);
        }
        value = value ? value + 1 : option->value && i + 1 < argc ? argv[++i] : NULL;
        given[option - options] = value ? value : "";
        if (take_option(option, value, arguments, settings, error) < 0)
            return -1;
    }
    if (arguments->help || arguments->version || arguments->list_faults)
        return 0;

    const char *command = commands[arguments->command].name;
    /* `edid FILE --as` exports the run that has FILE as its panel. */
    bool as_run = arguments->command == COMMAND_EDID && arguments->as &&
                  !given[find_option("panel") - options];
    for (size_t i = 0; i < OPTION_COUNT; i++) {
        if (!given[i] || is_moot(&options[i], given[i]))
            continue;
        if (!(options[i].commands & ONLY(as_run ? COMMAND_RUN : arguments->command)))
            return refuse(error, "--%s does not apply to '%s'", options[i].name, command);
        if (arguments->json && writes_to_stdout(&options[i], given[i]))
            return refuse(error, "--%s and --json cannot share standard output", options[i].name);
    }
    if (commands[arguments->command].needs_operand && !arguments->operand)
        return refuse(error, "'%s' needs a %s", command, commands[arguments->command].operand);
    return 0;
}
