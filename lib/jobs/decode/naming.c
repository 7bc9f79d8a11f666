#include "jobs/decode/naming.h"

#include "util/text/ascii.h"
#include "util/text/choice.h"
#include "waveform/read/catalogue.h"

enum { LONGEST_WORD = 32, KEY_ODD = -1 };

#define HASH_FACTOR UINT64_C(0x100000001b3)
#define IS_ONE_OF(word, list) (choice_find(word, list, COUNT_OF(list)) >= 0)
#define HAS_ONE_OF(word, list) has_one_of(word, list, COUNT_OF(list))

/* Words that may have a letter for the channel, the pair or the side joined to them. */
static const char *const stems[] = {"t",    "r",    "d",     "tx",    "rx",    "ch",   "ck",
                                    "clk",  "out",  "data",  "lvds",  "lane",  "rxin", "txout",
                                    "tclk", "rclk", "txclk", "rxclk", "clock", "link"};
static const char *const positives[] = {"p", "pos"}, *const negatives[] = {"n", "m", "neg"};
static const char *const clocks[] = {"clk", "clock"};
static const char *const short_clocks[] = {"ck", "txck", "rxck", "txc", "rxc"};
static const char *const lanes[] = {"lane", "edp", "dp", "ml"};
static const char *const links[] = {"lvds", "ldi", "fpd", "tx", "lane", "edp"};
static const char *const serial_links[] = {"lvds", "ldi", "fpd", "lane", "edp"};
static const char *const parallels[] = {"de", "hs", "vs",  "hsync", "vsync", "rgb",
                                        "r",  "g",  "red", "green", "blue"};
static const char *const others[] = {"pix", "pclk",  "sys", "ref",  "slow",
                                     "div", "shift", "cnt", "count"};

struct parse {
    struct naming naming;
    size_t key_count;
};

static bool has_one_of(const char *word, const char *const *parts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (strstr(word, parts[i]))
            return true;
    return false;
}

static void add_to_family(struct parse *parse, const char *text)
{
    do
        parse->naming.family = (parse->naming.family + (uint8_t)*text + 1) * HASH_FACTOR;
    while (*text++);
}

/* When there are too many keys, the first ones tell families apart instead. */
static void add_key(struct parse *parse, int key)
{
    int *keys = parse->naming.keys;
    if (parse->key_count == NAMING_KEYS) {
        parse->naming.family += (uint64_t)keys[0];
        memmove(keys, keys + 1, --parse->key_count * sizeof *keys);
    }
    keys[parse->key_count++] = key;
    add_to_family(parse, "#");
}

static void add_word(struct parse *parse, const char *word, bool in_leaf)
{
    struct naming *naming = &parse->naming;
    if (strcmp(word, "odd") == 0 || strcmp(word, "o") == 0) {
        add_key(parse, KEY_ODD);
    } else if (strcmp(word, "even") == 0 || (word[0] >= 'a' && word[0] <= 'e' && !word[1])) {
        add_key(parse, word[0] - 'a');
    } else {
        add_to_family(parse, word);
    }
    if (!in_leaf)
        return;
    naming->negative |= IS_ONE_OF(word, negatives);
    naming->clock |= HAS_ONE_OF(word, clocks) || IS_ONE_OF(word, short_clocks);
    naming->lane |= HAS_ONE_OF(word, lanes);
    naming->aux |= strstr(word, "aux") != NULL;
    naming->parallel |= IS_ONE_OF(word, parallels);
    naming->link |= HAS_ONE_OF(word, serial_links);
    naming->hint += IS_ONE_OF(word, positives) + HAS_ONE_OF(word, links) - HAS_ONE_OF(word, others);
}

static void add_letters(struct parse *parse, char *word, size_t length, bool in_leaf)
{
    char last[] = {word[length - 1], '\0'};
    word[length - 1] = '\0';
    if (strchr("abcdeopnm", last[0]) && IS_ONE_OF(word, stems)) {
        add_word(parse, word, in_leaf);
        add_word(parse, last, in_leaf);
    } else {
        word[length - 1] = last[0];
        add_word(parse, word, in_leaf);
    }
}

static void find_side(struct naming *naming, const char *path, const char *leaf)
{
    const char *side = NULL;
    for (const char *at = leaf; *at; at++)
        if (at > leaf && strchr("tTcC", *at) && !ascii_is_letter(at[-1]) && !ascii_is_letter(at[1]))
            side = at;
    if (!side)
        return;
    naming->side = ascii_lower(*side);
    for (const char *at = path; *at; at++)
        naming->sideless = (naming->sideless + (at == side ? 0 : (uint8_t)*at)) * HASH_FACTOR;
}

struct naming naming_of(const char *path)
{
    struct parse parse = {0};
    const char *leaf = path_leaf(path);
    find_side(&parse.naming, path, leaf);
    for (const char *at = path; *at;) {
        if (ascii_is_digit(*at)) {
            int number = 0;
            for (; ascii_is_digit(*at); at++)
                number = MIN(10 * number + (*at - '0'), 100000000);
            add_key(&parse, number);
        } else if (ascii_is_letter(*at)) {
            char word[LONGEST_WORD + 1] = "";
            size_t length = 0;
            while (ascii_is_letter(*at) && length < LONGEST_WORD)
                word[length++] = ascii_lower(*at++);
            add_letters(&parse, word, length, at > leaf);
        } else {
            parse.naming.depth += is_path_separator(*at);
            parse.naming.negative |= *at == '-' && !at[1];
            if (is_path_separator(*at) || *at == '[')
                add_to_family(&parse, *at == '[' ? "[" : ".");
            at++;
        }
    }
    return parse.naming;
}
