#include "format/file/csv_header.h"

#include "format/decode.h"
#include "format/excerpt.h"
#include "format/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TITLE_LINES = 200, NEEDED_COLUMNS = 3 };

/* One line read with one delimiter. */
struct candidate {
    struct csv_header header;
    const char *start;
    enum job_field repeated; /* JOB_FIELDS if no name stands twice */
    int found;               /* how many of the needed columns it names */
};

/* "Release", " WEIGHT ", "# release" and "Span (slots)" all name a field. */
static enum job_field field_named(struct cell cell) {
    struct plain_cell plain;
    csv_cell_plain(&plain, cell);
    size_t length = 0;
    for (const char *at = plain.text; *at && *at != '(' && *at != '['; at++)
        if (!strchr(" #\"'*:", *at))
            plain.text[length++] = (char)tolower((unsigned char)*at);
    plain.text[length] = '\0';
    enum job_field field = JOB_RELEASE;
    while (field < JOB_FIELDS && strcmp(plain.text, job_field_names[field]) != 0)
        field++;
    return field;
}

static bool has(const struct candidate *candidate, enum job_field field) {
    return candidate->header.columns[field] != NO_COLUMN;
}

static struct candidate try_line(struct row *row, const char *start, const char *end,
                                 char delimiter) {
    struct candidate candidate = {
        .header = {delimiter, 0, {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN}, start},
        .start = start,
        .repeated = JOB_FIELDS,
    };
    struct fault ignored;
    if (!csv_row_split(row, &candidate.header.body, end, delimiter, &ignored))
        return candidate;
    candidate.header.width = row->count;
    for (size_t column = 0; column < row->count; column++) {
        enum job_field field = field_named(row->cells[column]);
        if (field < JOB_FIELDS && has(&candidate, field))
            candidate.repeated = field;
        if (field < JOB_FIELDS)
            candidate.header.columns[field] = column;
    }
    candidate.found = has(&candidate, JOB_RELEASE) + has(&candidate, JOB_WEIGHT) +
                      (has(&candidate, JOB_DEADLINE) || has(&candidate, JOB_SPAN));
    return candidate;
}

static const char *line_end(const char *at, const char *end) {
    while (at < end && *at != '\n' && *at != '\r')
        at++;
    return at;
}

static const char *skip_empty_lines(const char *at, const char *end) {
    while (at < end && (*at == '\n' || *at == '\r'))
        at++;
    return at;
}

/* The first line that names every needed column, or else the first that comes nearest. */
static struct candidate find_best(struct row *row, const char *at, const char *end) {
    at = skip_empty_lines(at, end);
    struct candidate best = {.start = at};
    for (int line = 0; line < MOST_TITLE_LINES && at < end; line++) {
        for (const char *delimiter = ",;\t|"; *delimiter; delimiter++) {
            struct candidate candidate = try_line(row, at, end, *delimiter);
            if (candidate.found == NEEDED_COLUMNS)
                return candidate;
            if (candidate.found > best.found)
                best = candidate;
        }
        at = skip_empty_lines(line_end(at, end), end);
    }
    return best;
}

/* `curl -d @FILE` drops the line ends, which leaves one long header with numbers in it. */
static bool check_lines_kept(const struct candidate *best, const char *end, struct fault *fault) {
    if (!best->found || line_end(best->start, end) < end)
        return true;
    for (const char *at = best->start; at + 1 < end; at++)
        if (at[0] == best->header.delimiter && isdigit((unsigned char)at[1]))
            return fault_set(fault, FAULT_UNREADABLE, NULL,
                             "The whole table is on one line. With curl, send it with "
                             "--data-binary @FILE, because -d drops the line ends.");
    return true;
}

static bool check_names(const struct candidate *best, const char *end, struct fault *fault) {
    struct excerpt shown =
        excerpt_quoted(best->start, (size_t)(line_end(best->start, end) - best->start));
    if (!best->found)
        return fault_set(
            fault, FAULT_UNREADABLE, NULL,
            "%s starts neither JSON nor a table. A table needs a header such as "
            "release,deadline,weight, with commas, semicolons or tabs. JSON must start "
            "with { or [, with no comment before it.",
            shown.text);
    if (best->found < NEEDED_COLUMNS) {
        enum job_field field = has(best, JOB_WEIGHT) ? JOB_DEADLINE : JOB_WEIGHT;
        field = has(best, JOB_RELEASE) ? field : JOB_RELEASE;
        return fault_set(fault, FAULT_MISSING_FIELD, job_field_names[field],
                         "The header %s has no column `%s`%s. Add it, or rename one.", shown.text,
                         job_field_names[field], field == JOB_DEADLINE ? " or `span`" : "");
    }
    return best->repeated == JOB_FIELDS ||
           fault_set(fault, FAULT_AMBIGUOUS, job_field_names[best->repeated],
                     "Two columns are named `%s`. Rename the one that is not meant.",
                     job_field_names[best->repeated]);
}

static bool looks_like_job(const struct csv_header *header, const struct row *row) {
    int times = 0;
    for (enum job_field field = JOB_RELEASE; field < JOB_WEIGHT; field++) {
        struct plain_cell plain;
        int64_t value = 0;
        csv_cell_plain(&plain, csv_row_cell(row, header->columns[field]));
        times += number_parse_whole(&value, plain.text, plain.length);
    }
    return times >= 2 && !csv_cell_is_blank(csv_row_cell(row, header->columns[JOB_WEIGHT]));
}

/* Sorting a sheet can sink its header among the jobs. Returns the first above it, or NULL. */
static const char *find_job_above(const struct candidate *best, struct row *row, const char *at) {
    const char *end = best->start;
    for (; at < end; at = skip_empty_lines(line_end(at, end), end)) {
        const char *cursor = at;
        struct fault ignored;
        if (csv_row_split(row, &cursor, end, best->header.delimiter, &ignored) &&
            looks_like_job(&best->header, row))
            return at;
    }
    return NULL;
}

bool csv_header_find(struct csv_header *header, const char *bytes, size_t length,
                     struct fault *fault) {
    struct row row = {0};
    struct candidate best = find_best(&row, bytes, bytes + length);
    const char *culprit = best.start;
    if (check_lines_kept(&best, bytes + length, fault) &&
        check_names(&best, bytes + length, fault) && (culprit = find_job_above(&best, &row, bytes)))
        fault_fill(fault, FAULT_AMBIGUOUS, NULL,
                   "This looks like a job, but it stands above the header on line %zu. Move the "
                   "header to the top.",
                   decode_line_at(bytes, (size_t)(best.start - bytes)));
    free(row.cells);
    *header = best.header;
    return !culprit || fault_at(fault, "Line", decode_line_at(bytes, (size_t)(culprit - bytes)));
}

bool csv_header_repeats(const struct csv_header *header, const struct row *row) {
    for (enum job_field field = JOB_RELEASE; field < JOB_FIELDS; field++)
        if (header->columns[field] != NO_COLUMN &&
            field_named(csv_row_cell(row, header->columns[field])) != field)
            return false;
    return true;
}

/* A full row that starts "#1", "#N/A" or "####" may be a job with a name, or one that a spreadsheet
 * has spoilt, and must not vanish. */
static bool is_comment(const struct csv_header *header, const struct row *row) {
    struct cell first = row->cells[0];
    if (!first.length || first.bytes[0] != '#')
        return false;
    bool starts_with_field = false;
    for (enum job_field field = JOB_RELEASE; field < JOB_FIELDS; field++)
        starts_with_field |= header->columns[field] == 0;
    return row->count < NEEDED_COLUMNS ||
           (starts_with_field && first.length > 1 &&
            (first.bytes[1] == ' ' || isdigit((unsigned char)first.bytes[1])));
}

bool csv_header_skips(const struct csv_header *header, const struct row *row) {
    for (size_t column = 0; column < row->count; column++)
        if (!csv_cell_is_blank(row->cells[column]))
            return is_comment(header, row);
    return true;
}
