/* libFuzzer's way in. FUZZ_TARGET names the target, and FUZZ_FOLDER is where it may write. */
#include <stdio.h>
#include <stdlib.h>

#include "tools/fuzz/targets.h"
#include "util/text/choice.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    static const char *const names[] = {"vcd",   "fst",   "sym",      "edid", "mode",
                                        "panel", "image", "settings", "pins"};
    static fuzz_target *const targets[] = {fuzz_capture, fuzz_capture,  fuzz_capture,
                                           fuzz_edid,    fuzz_mode,     fuzz_panel,
                                           fuzz_image,   fuzz_settings, fuzz_pins};
    const char *name = getenv("FUZZ_TARGET");
    struct attempt attempt = {.folder = getenv("FUZZ_FOLDER")};
    int index = name ? choice_find(name, names, COUNT_OF(names)) : -1;
    REQUIRE(index >= 0 && attempt.folder);
    targets[index](&attempt, bytes, size);
    if (getenv("FUZZ_VERBOSE"))
        printf("exit status %d: %s\n", attempt.ending,
               attempt.ending == ENDS_IN_REFUSAL ? attempt.error.message : attempt.failures);
    return 0;
}
