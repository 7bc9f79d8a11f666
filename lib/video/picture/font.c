#include "video/picture/font.h"

#include <string.h>

#include "util/base.h"

static const struct {
    const char *characters, *lines[FONT_HEIGHT];
} sheets[] = {
    {"0123456789x",
     {
         " ###    #    ###   ###     #  #####  ###  #####  ###   ###       ",
         "#   #  ##   #   # #   #   ##  #     #         # #   # #   #      ",
         "#   #   #       #     #  # #  ####  #        #  #   # #   # #   #",
         "#   #   #      #    ##  #  #      # ####    #    ###   ####  # # ",
         "#   #   #     #       # #####     # #   #   #   #   #     #   #  ",
         "#   #   #    #    #   #    #  #   # #   #   #   #   #     #  # # ",
         " ###   ###  #####  ###     #   ###   ###    #    ###   ###  #   #",
     }},
    {"ABEFGILMNPR",
     {
         " ###  ####  ##### #####  ###   ###  #     #   # #   # ####  #### ",
         "#   # #   # #     #     #   #   #   #     ## ## ##  # #   # #   #",
         "#   # #   # #     #     #       #   #     # # # ##  # #   # #   #",
         "##### ####  ####  ####  # ###   #   #     # # # # # # ####  #### ",
         "#   # #   # #     #     #   #   #   #     #   # #  ## #     # #  ",
         "#   # #   # #     #     #   #   #   #     #   # #  ## #     #  # ",
         "#   # ####  ##### #      ###   ###  ##### #   # #   # #     #   #",
     }},
    {"STUWX",
     {
         " #### ##### #   # #   # #   #",
         "#       #   #   # #   # #   #",
         "#       #   #   # #   #  # # ",
         " ###    #   #   # # # #   #  ",
         "    #   #   #   # # # #  # # ",
         "    #   #   #   # ## ## #   #",
         "####    #    ###  #   # #   #",
     }},
};

const char *font_line(char character, int line)
{
    for (size_t i = 0; i < COUNT_OF(sheets); i++) {
        const char *found = strchr(sheets[i].characters, character);
        if (found && character)
            return sheets[i].lines[line] + (found - sheets[i].characters) * FONT_PITCH;
    }
    return "     ";
}
