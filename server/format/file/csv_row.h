/* The rows and cells of a table, quoted as in RFC 4180. LF, CRLF and CR all end a row. */
#pragma once

#include "base/fault.h"

#include <stddef.h>

/* As it stands in the file, without its outer quotes. */
struct cell {
    const char *bytes;
    size_t length;
};

/* Start from {0}, and free `cells` after the last row. */
struct row {
    struct cell *cells;
    size_t count, capacity;
};

/* Splits the row at `*at`, and moves `*at` to the next. After a fault it is at the faulty cell.
 * A space as the delimiter stands for any run of spaces and tabs. */
bool csv_row_split(struct row *row, const char **at, const char *end, char delimiter,
                   struct fault *fault);

/* An empty cell past the row's end. */
struct cell csv_row_cell(const struct row *row, size_t column);

/* A cell in ASCII: trimmed, with no invisible character, each kind of space, minus and apostrophe
 * as the plain one, and "?" for what has no plain form or is past the room. */
struct plain_cell {
    char text[256];
    size_t length;
};

void csv_cell_plain(struct plain_cell *plain, struct cell cell);
bool csv_cell_is_blank(struct cell cell);

/* Whether a cell is a label such as "Total" or "Average". */
bool csv_row_is_total(const struct row *row);

/* The first line end from `at` on, whatever the quotes; `end` if there is none. */
const char *csv_line_end(const char *at, const char *end);
