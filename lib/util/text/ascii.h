/* Character classes and small string tools. Those of the C library follow the locale. */
#pragma once

#include <string.h>

#include "util/base.h"

#define ASCII_SPACES " \t\n\r\f\v"

static inline bool ascii_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline char ascii_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool ascii_is_letter(char c)
{
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'z';
}

/* The value of a hexadecimal digit, or -1. */
static inline int ascii_hex_value(char c)
{
    if (ascii_is_digit(c))
        return c - '0';
    return ascii_lower(c) >= 'a' && ascii_lower(c) <= 'f' ? ascii_lower(c) - 'a' + 10 : -1;
}

static inline const char *skip_spaces(const char *text)
{
    return text + strspn(text, ASCII_SPACES);
}

static inline bool is_blank(const char *text)
{
    return !*skip_spaces(text);
}

/* Cuts trailing white space off in place, and returns where the rest starts. */
static inline char *trim(char *text)
{
    text += strspn(text, ASCII_SPACES);
    size_t length = strlen(text);
    while (length && strchr(ASCII_SPACES, text[length - 1]))
        length--;
    text[length] = '\0';
    return text;
}

/* What follows `prefix` (given in lower case) in `text` of any case, or NULL. */
static inline const char *skip_prefix(const char *text, const char *prefix)
{
    for (; *prefix; prefix++, text++)
        if (ascii_lower(*text) != *prefix)
            return NULL;
    return text;
}

/* At most `most` bytes, without cutting a UTF-8 character in two. */
static inline int utf8_fit(const char *text, size_t most)
{
    size_t length = strnlen(text, most);
    while (length && (text[length] & 0xc0) == 0x80)
        length--;
    return (int)length;
}

/* The arguments of a "%.*s" that quotes a user's text in a message. */
#define EXCERPT(text) utf8_fit(text, 80), (text)
