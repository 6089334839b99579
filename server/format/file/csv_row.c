#include "format/file/csv_row.h"

#include "base/alloc.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

enum { MOST_COLUMNS = 16384 }; /* as many as a spreadsheet has */

static bool is_delimiter(char byte, char delimiter) {
    return byte == delimiter || (delimiter == ' ' && byte == '\t');
}

static bool ends_cell(const char *at, const char *end, char delimiter) {
    return at == end || is_delimiter(*at, delimiter) || *at == '\n' || *at == '\r';
}

static const char *skip_padding(const char *at, const char *end, char delimiter) {
    while (at < end && !is_delimiter(*at, delimiter) && (*at == ' ' || *at == '\t'))
        at++;
    return at;
}

static const char *find_closing_quote(const char *at, const char *end) {
    while ((at = memchr(at, '"', (size_t)(end - at))) && at + 1 < end && at[1] == '"')
        at += 2;
    return at;
}

static bool split_cell(struct cell *cell, const char **at, const char *end, char delimiter,
                       struct fault *fault) {
    const char *first = skip_padding(*at, end, delimiter);
    if (first == end || *first != '"') {
        cell->bytes = *at;
        while (!ends_cell(*at, end, delimiter))
            ++*at;
        cell->length = (size_t)(*at - cell->bytes);
        return true;
    }
    const char *closing = find_closing_quote(first + 1, end);
    const char *after = closing ? skip_padding(closing + 1, end, delimiter) : NULL;
    if (!after || !ends_cell(after, end, delimiter))
        return fault_set(fault, FAULT_UNREADABLE, NULL,
                         "A cell starts with a quote but does not end with one. Close it, and "
                         "write each quote inside it twice.");
    *cell = (struct cell){first + 1, (size_t)(closing - first - 1)};
    *at = after;
    return true;
}

bool csv_row_split(struct row *row, const char **at, const char *end, char delimiter,
                   struct fault *fault) {
    for (row->count = 0;; ++*at) {
        while (delimiter == ' ' && *at < end && is_delimiter(**at, delimiter))
            ++*at;
        if (delimiter == ' ' && row->count && ends_cell(*at, end, delimiter))
            break;
        if (row->count == MOST_COLUMNS)
            return fault_set(fault, FAULT_OVER_LIMIT, NULL,
                             "The row has more than %d cells. Put each job on a line of its own.",
                             MOST_COLUMNS);
        row->cells = alloc_grow(row->cells, &row->capacity, row->count + 1, sizeof *row->cells);
        if (!split_cell(&row->cells[row->count++], at, end, delimiter, fault))
            return false;
        if (*at == end || !is_delimiter(**at, delimiter))
            break;
    }
    if (*at < end && **at == '\r')
        ++*at;
    if (*at < end && **at == '\n')
        ++*at;
    return true;
}

struct cell csv_row_cell(const struct row *row, size_t column) {
    return column < row->count ? row->cells[column] : (struct cell){"", 0};
}

/* 0 for a character that takes no room. */
static char plain_form(utf8proc_int32_t point) {
    enum { MINUS = 0x2212, APOSTROPHE = 0x2019, FULLWIDTH = 0xFF01, FULLWIDTH_LAST = 0xFF5E };
    enum { DOS_END_OF_FILE = 0x1A };
    if (point > ' ' && point < 0x7F)
        return (char)point;
    if (point >= FULLWIDTH && point <= FULLWIDTH_LAST)
        return (char)(point - FULLWIDTH + '!');
    if (point == MINUS || point == APOSTROPHE)
        return point == MINUS ? '-' : '\'';
    utf8proc_category_t category = utf8proc_category(point);
    if (category == UTF8PROC_CATEGORY_ZS || (point >= '\t' && point <= '\r'))
        return ' ';
    return category == UTF8PROC_CATEGORY_CF || point == DOS_END_OF_FILE ? '\0' : '?';
}

/* Only ASCII means anything in a job, so a legacy code page need not be known. Its no-break space
 * is the one other byte that matters, and Windows and ISO 8859 agree on that. */
static char take_plain(struct cell *cell) {
    enum { NO_BREAK_SPACE = 0xA0 };
    utf8proc_int32_t point = (unsigned char)*cell->bytes;
    utf8proc_ssize_t size = 1;
    if (point >= 0x80)
        size = utf8proc_iterate((const utf8proc_uint8_t *)cell->bytes,
                                (utf8proc_ssize_t)cell->length, &point);
    if (size < 1) {
        point = (unsigned char)*cell->bytes == NO_BREAK_SPACE ? ' ' : '?';
        size = 1;
    }
    cell->bytes += size;
    cell->length -= (size_t)size;
    return plain_form(point);
}

void csv_cell_plain(struct plain_cell *plain, struct cell cell) {
    size_t length = 0;
    while (cell.length && length < sizeof plain->text - 1) {
        char byte = take_plain(&cell);
        if (byte && (byte != ' ' || (length && plain->text[length - 1] != ' ')))
            plain->text[length++] = byte;
    }
    if (cell.length)
        plain->text[length - 1] = '?';
    if (length && plain->text[length - 1] == ' ')
        length--;
    plain->text[length] = '\0';
    plain->length = length;
}

bool csv_cell_is_blank(struct cell cell) {
    while (cell.length)
        if (take_plain(&cell) > ' ')
            return false;
    return true;
}

bool csv_row_is_total(const struct row *row) {
    static const char *const labels[] = {"total",  "totals",  "grand total", "subtotal",
                                         "sum",    "average", "mean",        "summe",
                                         "gesamt", "somme",   "totale",      "totaal"};
    for (size_t column = 0; column < row->count; column++) {
        struct plain_cell plain;
        csv_cell_plain(&plain, row->cells[column]);
        plain.text[strcspn(plain.text, ":")] = '\0';
        for (size_t i = 0; i < COUNT_OF(labels); i++)
            if (!strcasecmp(plain.text, labels[i]))
                return true;
    }
    return false;
}

const char *csv_line_end(const char *at, const char *end) {
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    return at;
}
