#include "format/file/csv_number.h"

#include "format/excerpt.h"

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

/* Where no cell can hold a comma, only semicolons suggest that a point groups thousands. */
static void rule_out_comma(struct csv_numbers *numbers) {
    const struct csv_header *header = numbers->header;
    char needed = header->delimiter == ',' ? '"' : ',';
    if (!numbers->mark && !numbers->scanned && header->delimiter != ';' &&
        !memchr(header->body, needed, (size_t)(numbers->end - header->body)))
        numbers->mark = '.';
    numbers->scanned = true;
}

static char other_mark(char mark) {
    return mark == '.' ? ',' : '.';
}

/* Drops the separators of a leading "1,234,567", and changes nothing else. */
static void ungroup(struct plain_cell *cell, char separator) {
    char *at = cell->text + strspn(cell->text, "+-");
    size_t leading = strspn(at, DIGITS);
    if (leading < 1 || leading > 3 || *at == '0')
        return;
    for (at += leading; *at == separator && strspn(at + 1, DIGITS) == 3; at += 3) {
        memmove(at, at + 1, strlen(at));
        cell->length--;
    }
}

/* False, with the cell spoilt, if it cannot be a number with that decimal mark. */
static bool read_with_mark(struct plain_cell *cell, char mark) {
    ungroup(cell, other_mark(mark));
    char *found = strchr(cell->text, mark);
    if (strchr(cell->text, other_mark(mark)) || (found && strchr(found + 1, mark)))
        return false;
    if (found)
        *found = '.';
    return true;
}

static bool fits(const struct plain_cell *cell, char mark) {
    struct plain_cell copy = *cell;
    return read_with_mark(&copy, mark);
}

/* Whether the cell is numeric and holds a point or a comma, once other separators are dropped. */
static bool prepare(struct plain_cell *cell) {
    if (strspn(cell->text, DIGITS "+-eE., '") < cell->length)
        return false;
    ungroup(cell, ' ');
    ungroup(cell, '\'');
    return strpbrk(cell->text, ".,");
}

static void survey_row(struct csv_numbers *numbers, const struct row *row) {
    for (enum job_field field = JOB_RELEASE; field < JOB_FIELDS; field++) {
        struct plain_cell cell;
        csv_cell_plain(&cell, csv_row_cell(row, numbers->header->columns[field]));
        if (prepare(&cell) && fits(&cell, '.') != fits(&cell, ','))
            *(fits(&cell, '.') ? &numbers->shows_point : &numbers->shows_comma) = true;
    }
}

/* Looks through the whole file for numbers that can be read in only one way. */
static void survey(struct csv_numbers *numbers) {
    const struct csv_header *header = numbers->header;
    struct row row = {0};
    struct fault ignored;
    for (const char *at = header->body;
         at < numbers->end && csv_row_split(&row, &at, numbers->end, header->delimiter, &ignored);)
        if (!csv_header_skips(header, &row))
            survey_row(numbers, &row);
    free(row.cells);
    numbers->surveyed = true;
}

/* The decimal mark for a cell like "1,234", whose separator is `own`; 0 if nothing settles it. */
static char settle(struct csv_numbers *numbers, char own) {
    if (!numbers->surveyed)
        survey(numbers);
    char delimiter = numbers->header->delimiter;
    if (!numbers->shows_point && !numbers->shows_comma)
        return own == '.' && delimiter != ';' ? '.' : '\0';
    if (numbers->shows_point && numbers->shows_comma)
        return '\0';
    char shown = numbers->shows_point ? '.' : ',';
    /* Thousands are too bold a guess when the mark is not the one that goes with the delimiter. */
    bool unusual = delimiter == (shown == '.' ? ';' : ',');
    return shown == own || !unusual ? shown : '\0';
}

bool csv_numbers_normalise(struct csv_numbers *numbers, struct plain_cell *cell,
                           enum job_field field, struct fault *fault) {
    if (!prepare(cell))
        return true;
    const char *name = job_field_names[field];
    bool point = fits(cell, '.');
    bool comma = fits(cell, ',');
    if (!point && !comma)
        return true;
    rule_out_comma(numbers);
    char mark = numbers->mark;
    if (!mark && point && comma)
        mark = settle(numbers, *strpbrk(cell->text, ".,"));
    else if (!mark)
        mark = point ? '.' : ',';
    if (!mark)
        return fault_set(fault, FAULT_AMBIGUOUS, name,
                         "`%s` is %s, whose separator may mark decimals or thousands. Set "
                         "`decimal` to point or comma, whichever marks this file's decimals.",
                         name, excerpt_string(cell->text).text);
    if (!fits(cell, mark))
        return fault_set(fault, FAULT_INVALID_VALUE, name,
                         "`%s` is %s, which is no number with a decimal %s. Rewrite it, or set "
                         "`decimal` to %s.",
                         name, excerpt_string(cell->text).text, mark == '.' ? "point" : "comma",
                         mark == '.' ? "comma" : "point");
    return read_with_mark(cell, mark);
}
