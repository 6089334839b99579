#include "format/file/csv_header.h"

#include "base/alloc.h"
#include "format/decode.h"
#include "format/excerpt.h"
#include "format/number.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_TITLE_LINES = 200, NEEDED_COLUMNS = 3 };

/* Tried in this order, each on every line, so that a title cannot pass for a header by the laxer
 * ways. */
static const struct attempt {
    const char *delimiters;
    bool aliases;
} attempts[] = {{",;\t|", false}, {",;\t| ", true}};

/* One line read with one delimiter. */
struct candidate {
    struct csv_header header; /* without its names */
    const char *start;
    enum job_field repeated; /* JOB_FIELDS if no name stands twice */
    int found;               /* how many of the needed columns it names */
};

static struct column_name name_in(struct cell cell) {
    return column_name_of(cell.bytes, cell.length);
}

static bool has(const struct candidate *candidate, enum job_field field) {
    return candidate->header.columns[field] != NO_COLUMN;
}

static void assign_columns(struct candidate *candidate, const struct row *names,
                           enum job_field (*field_of)(const char *name)) {
    const struct candidate before = *candidate;
    bool had_end = has(&before, JOB_DEADLINE) || has(&before, JOB_SPAN);
    for (size_t column = 0; column < names->count; column++) {
        enum job_field field = field_of(name_in(names->cells[column]).text);
        if (field == JOB_FIELDS || has(&before, field) ||
            (had_end && (field == JOB_DEADLINE || field == JOB_SPAN)))
            continue;
        if (has(candidate, field))
            candidate->repeated = field;
        candidate->header.columns[field] = column;
    }
    candidate->found = has(candidate, JOB_RELEASE) + has(candidate, JOB_WEIGHT) +
                       (has(candidate, JOB_DEADLINE) || has(candidate, JOB_SPAN));
}

static struct candidate candidate_at(const char *start, char delimiter) {
    return (struct candidate){
        .header = {delimiter, .columns = {NO_COLUMN, NO_COLUMN, NO_COLUMN, NO_COLUMN},
                   .title_end = start, .body = start},
        .start = start,
        .repeated = JOB_FIELDS,
    };
}

static struct candidate try_line(struct row *names, const char *start, const char *end,
                                 char delimiter, bool aliases) {
    struct candidate candidate = candidate_at(start, delimiter);
    /* NumPy writes "# release deadline weight". */
    candidate.header.body += delimiter == ' ' && *start == '#';
    struct fault ignored;
    if (!csv_row_split(names, &candidate.header.body, end, delimiter, &ignored))
        return candidate;
    assign_columns(&candidate, names, column_name_field);
    if (aliases)
        assign_columns(&candidate, names, column_name_alias);
    return candidate;
}

static const char *skip_empty_lines(const char *at, const char *end) {
    while (at < end && (*at == '\n' || *at == '\r'))
        at++;
    return at;
}

/* The first line that names every needed column, with its cells left in `names`, or else the first
 * that comes nearest. */
static struct candidate find_best(struct row *names, const char *first, const char *end) {
    struct candidate best = {.start = skip_empty_lines(first, end)};
    for (const struct attempt *attempt = attempts; attempt < attempts + COUNT_OF(attempts);
         attempt++) {
        const char *at = skip_empty_lines(first, end);
        for (int line = 0; line < MOST_TITLE_LINES && at < end; line++) {
            for (const char *delimiter = attempt->delimiters; *delimiter; delimiter++) {
                struct candidate candidate = try_line(names, at, end, *delimiter, attempt->aliases);
                if (candidate.found == NEEDED_COLUMNS)
                    return candidate;
                if (candidate.found > best.found && *delimiter != ' ')
                    best = candidate;
            }
            at = skip_empty_lines(csv_line_end(at, end), end);
        }
    }
    return best;
}

bool csv_header_is_near_top(const char *bytes, size_t length) {
    enum { TOP_BYTES = 16384 };
    struct row names = {0};
    int found = find_best(&names, bytes, bytes + (length < TOP_BYTES ? length : TOP_BYTES)).found;
    free(names.cells);
    return found == NEEDED_COLUMNS;
}

static size_t count_numbers(const struct row *row) {
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++) {
        struct plain_cell plain;
        int64_t value = 0;
        csv_cell_plain(&plain, row->cells[column]);
        count += number_parse_whole(&value, plain.text, plain.length);
    }
    return count;
}

/* The first line of `width` cells or more, and no comment, in which `numbers` are whole numbers.
 * Its `start` is NULL if there is none. */
static struct candidate find_numbers(const char *at, const char *end, size_t width,
                                     size_t numbers) {
    struct candidate found = {.start = NULL};
    struct row row = {0};
    struct fault ignored;
    for (int line = 0; !found.start && line < MOST_TITLE_LINES && at < end; line++) {
        for (const char *delimiter = ";\t|, "; !found.start && *at != '#' && *delimiter;
             delimiter++) {
            const char *cursor = at;
            if (csv_row_split(&row, &cursor, end, *delimiter, &ignored) && row.count >= width &&
                count_numbers(&row) >= numbers)
                found = candidate_at(at, *delimiter);
        }
        at = skip_empty_lines(csv_line_end(at, end), end);
    }
    free(row.cells);
    return found;
}

static bool use_given_names(struct csv_header *header, const char *bytes, const char *end,
                            const struct column_list *given, struct fault *fault) {
    /* Any width will do, so that a first job that is cut short is refused, and not taken for a
     * title. */
    struct candidate found = find_numbers(bytes, end, 2, 2);
    if (!found.start)
        return fault_set(fault, FAULT_UNREADABLE, NULL,
                         "No line at the top of the file holds the numbers that `columns` names.");
    struct row names = {alloc_zeroed(given->count, sizeof(struct cell)), given->count,
                        given->count};
    for (size_t i = 0; i < given->count; i++)
        names.cells[i] = (struct cell){given->names[i].text, strlen(given->names[i].text)};
    assign_columns(&found, &names, column_name_field);
    assign_columns(&found, &names, column_name_alias);
    *header = found.header;
    header->names = names;
    return true;
}

/* `curl -d @FILE` drops the line ends, which leaves one long header with numbers in it. */
static bool check_lines_kept(const struct candidate *best, const char *end, struct fault *fault) {
    if (!best->found || csv_line_end(best->start, end) < end)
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
        excerpt_quoted(best->start, (size_t)(csv_line_end(best->start, end) - best->start));
    if (!best->found && find_numbers(best->start, end, NEEDED_COLUMNS, 2).start)
        return column_list_refuse_missing(fault);
    if (!best->found)
        return fault_set(
            fault, FAULT_UNREADABLE, NULL,
            "%s starts neither JSON nor a table. A table needs a header such as "
            "release,deadline,weight, with commas, semicolons, tabs or spaces. JSON must start "
            "with { or [, with no comment before it.",
            shown.text);
    if (best->found < NEEDED_COLUMNS) {
        enum job_field field = has(best, JOB_WEIGHT) ? JOB_DEADLINE : JOB_WEIGHT;
        field = has(best, JOB_RELEASE) ? field : JOB_RELEASE;
        return fault_set(fault, FAULT_MISSING_FIELD, job_field_names[field],
                         "The header %s has no column `%s`%s. Add it, rename one, or name them all "
                         "with `columns`.",
                         shown.text, job_field_names[field],
                         field == JOB_DEADLINE ? " or `span`" : "");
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
    for (; at < end; at = skip_empty_lines(csv_line_end(at, end), end)) {
        const char *cursor = at;
        struct fault ignored;
        if (csv_row_split(row, &cursor, end, best->header.delimiter, &ignored) &&
            looks_like_job(&best->header, row))
            return at;
    }
    return NULL;
}

bool csv_header_find(struct csv_header *header, const char *bytes, size_t length,
                     const struct column_list *given, struct fault *fault) {
    if (given->count)
        return use_given_names(header, bytes, bytes + length, given, fault);
    struct row names = {0}, row = {0};
    struct candidate best = find_best(&names, bytes, bytes + length);
    const char *culprit = best.start;
    if (check_lines_kept(&best, bytes + length, fault) &&
        check_names(&best, bytes + length, fault) && (culprit = find_job_above(&best, &row, bytes)))
        fault_fill(fault, FAULT_AMBIGUOUS, NULL,
                   "This looks like a job, but it stands above the header on line %zu. Move the "
                   "header to the top.",
                   decode_line_at(bytes, (size_t)(best.start - bytes)));
    free(row.cells);
    *header = best.header;
    header->names = names;
    return !culprit || fault_at(fault, "Line", decode_line_at(bytes, (size_t)(culprit - bytes)));
}

void csv_header_add_row_names(struct csv_header *header) {
    struct row *names = &header->names;
    names->cells =
        alloc_grow(names->cells, &names->capacity, names->count + 1, sizeof *names->cells);
    memmove(names->cells + 1, names->cells, names->count++ * sizeof *names->cells);
    names->cells[0] = (struct cell){"", 0};
    for (enum job_field field = JOB_RELEASE; field < JOB_FIELDS; field++)
        header->columns[field] += header->columns[field] != NO_COLUMN;
}

enum job_field csv_header_field(const struct csv_header *header, size_t column) {
    enum job_field field = JOB_RELEASE;
    while (field < JOB_FIELDS && header->columns[field] != column)
        field++;
    return field;
}

bool csv_header_repeats(const struct csv_header *header, const struct row *row) {
    for (enum job_field field = JOB_RELEASE; field < JOB_FIELDS; field++) {
        size_t column = header->columns[field];
        if (column != NO_COLUMN && strcmp(name_in(csv_row_cell(row, column)).text,
                                          name_in(header->names.cells[column]).text) != 0)
            return false;
    }
    return true;
}

/* A full row that starts "#N/A" or "####" may be a job that a spreadsheet has spoilt, and one that
 * starts "#1" in a column of names may be a job's name. Neither must vanish. */
static bool is_comment(const struct csv_header *header, const struct row *row) {
    struct cell first = row->cells[0];
    if (!first.length || first.bytes[0] != '#')
        return false;
    if (row->count < NEEDED_COLUMNS)
        return true;
    bool spaced = first.length > 1 ? first.bytes[1] == ' ' : header->delimiter == ' ';
    if (csv_header_field(header, 0) == JOB_FIELDS)
        return spaced && !header->hashes_are_ids;
    return spaced || (first.length > 1 && isdigit((unsigned char)first.bytes[1]));
}

/* Such as the |---|:--:| below a header in Markdown. */
static bool is_ruled_line(const struct csv_header *header, const struct row *row) {
    if (header->delimiter != '|' && header->delimiter != ' ')
        return false;
    for (size_t column = 0; column < row->count; column++)
        for (size_t i = 0; i < row->cells[column].length; i++)
            if (!strchr("-:=+ ", row->cells[column].bytes[i]))
                return false;
    return true;
}

bool csv_header_skips(const struct csv_header *header, const struct row *row) {
    for (size_t column = 0; column < row->count; column++)
        if (!csv_cell_is_blank(row->cells[column]))
            return is_comment(header, row) || is_ruled_line(header, row);
    return true;
}
