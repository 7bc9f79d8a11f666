/* The frame of a page that needs no other file and no script. Texts may hold anything. */
#pragma once

#include "util/buffer.h"

void page_open(struct buffer *out, const char *title);
void page_close(struct buffer *out);

/* `id` is a literal. */
void section_open(struct buffer *out, const char *id, const char *heading);
void section_close(struct buffer *out);

/* <TAG class="STYLE">TEXT</TAG>. The tag and the style are literals; the style may be "". */
void html_element(struct buffer *out, const char *tag, const char *style, const char *pattern, ...)
    PRINTF_LIKE(4, 5);

/* Opens <TAG class="STYLE">, with what a check or a cause means as its tooltip. */
void html_open_explained(struct buffer *out, const char *tag, const char *style,
                         const char *meaning, const char *unit);

const char *status_sign(panelsim_status status);

/* A status as a sign and a word. */
void html_badge(struct buffer *out, panelsim_status status);

/* A remark that the named figures were not measured; nothing if they were. */
void html_basis_remark(struct buffer *out, const char *figures, panelsim_basis basis);

/* Rows of 8-bit R, G, B, as the data: address of a PNG. */
void html_png_address(struct buffer *out, const uint8_t *rgb, uint32_t width, uint32_t height);
