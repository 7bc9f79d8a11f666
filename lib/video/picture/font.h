/* A dot-matrix font with the characters that the test card uses. */
#pragma once

enum { FONT_WIDTH = 5, FONT_HEIGHT = 7, FONT_PITCH = 6 };

/* FONT_WIDTH characters, '#' for a dot. A character that the font lacks is blank. */
const char *font_line(char character, int line);
