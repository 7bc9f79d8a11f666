/* Decoding in tests, and waveforms to decode. Results live until the program ends. */
#pragma once

#include "support/bench.h"
#include "util/buffer.h"

const panelsim_report *decode_with(const char *path, const char *settings);

/* The message of a decode that must be refused, with the scratch folder left out. */
const char *decode_refusal(const char *path, const char *settings);

/* The frames' CRCs with spaces between, and the notes with a line end after each. */
const char *crcs_of(const panelsim_report *report);
const char *notes_of(const panelsim_report *report);

/* The changes of the named bits, as "TIME:" in ps, the place in `names` from 'a', and the level:
 * "0:a1 0:bx 500:a0". Any notes follow after " | ". If reading fails, it is the error. */
const char *changes_in(const char *path, const char *names);

/* A waveform of what a source sends. `declarations` are the $var lines, where the code of pin n
 * is the letter 'a' + n and that of its complement 'A' + n. Code 0 is a square pixel clock, 1 a
 * bit clock, 2 a reset, 3 a parallel bus of eight bits, and 4 stays low. */
const char *source_vcd(const char *settings, const char *declarations);
