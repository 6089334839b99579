/* Reads a table. A row that the fast path leaves goes the careful way here, which also teaches the
 * weight table each new spelling and makes every fault. */
#include "format/decode.h"
#include "format/excerpt.h"
#include "format/file/csv_fast_path.h"
#include "format/file/csv_first_column.h"
#include "format/file/csv_number.h"
#include "format/file/reading.h"
#include "format/number.h"
#include "format/weight.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct table {
    struct reading *reading;
    struct csv_header header;
    struct csv_numbers numbers;
    struct row row;
    bool warned_of_hash;
    size_t careful_jobs;  /* how many of the first jobs have their extra cells looked at */
    const char *last_job; /* its row, or NULL */
};

static bool check_width(const struct table *table, struct fault *fault) {
    for (size_t column = table->header.names.count; column < table->row.count; column++)
        if (!csv_cell_is_blank(table->row.cells[column]))
            return fault_set(
                fault, FAULT_UNREADABLE, NULL, "The row has %zu cells, but the header has %zu. %s",
                table->row.count, table->header.names.count,
                table->header.delimiter == ','
                    ? "If one is a number with a decimal comma, write it as 2.5 or \"2,5\"."
                    : "Name every column, and quote a cell that holds the delimiter.");
    if (table->row.count > 1)
        return true;
    return fault_set(fault, FAULT_UNREADABLE, NULL,
                     "%s is one cell, but the header has %zu. Separate the cells as the header "
                     "does, or start a note with #.",
                     excerpt_quoted(table->row.cells[0].bytes, table->row.cells[0].length).text,
                     table->header.names.count);
}

static bool read_time(struct table *table, struct job_times *times, enum job_field field,
                      struct fault *fault) {
    struct cell cell = csv_row_cell(&table->row, table->header.columns[field]);
    struct plain_cell plain;
    csv_cell_plain(&plain, cell);
    times->given[field] = plain.length;
    if (!plain.length || number_parse_digits(&times->values[field], plain.text, plain.length))
        return true;
    if (!csv_numbers_normalise(&table->numbers, &plain, field, fault))
        return false;
    if (number_parse_whole(&times->values[field], plain.text, plain.length))
        return true;
    return job_refuse_time(field, excerpt_quoted(cell.bytes, cell.length).text, fault);
}

/* A spreadsheet takes 5/2 for the 2nd of May, and saves "2-May", "02.Mai" or "5/2/2026". */
static bool looks_like_date(const char *text) {
    size_t digits = strspn(text, "0123456789");
    if (!digits || !text[digits] || !strchr("-./", text[digits]))
        return false;
    return isalpha((unsigned char)text[digits + 1]) || strchr(text + digits + 1, text[digits]);
}

static bool read_weight(struct table *table, uint32_t *code, struct fault *fault) {
    struct weight_table *weights = table->reading->weights;
    struct cell cell = csv_row_cell(&table->row, table->header.columns[JOB_WEIGHT]);
    if (weight_table_find(weights, cell.bytes, cell.length, code))
        return true;
    struct plain_cell plain;
    csv_cell_plain(&plain, cell);
    if (!plain.length)
        return job_refuse_missing(JOB_WEIGHT, fault);
    if (!csv_numbers_normalise(&table->numbers, &plain, JOB_WEIGHT, fault))
        return false;
    number_shorten_printed_double(plain.text);
    plain.length = strlen(plain.text);
    if (weight_table_add(weights, cell.bytes, cell.length, plain.text, plain.length, code, fault))
        return true;
    if (fault->code == FAULT_INVALID_VALUE && strchr(plain.text, '?'))
        return weight_refuse(excerpt_quoted(cell.bytes, cell.length).text, fault);
    if (fault->code == FAULT_INVALID_VALUE && looks_like_date(plain.text))
        fault_fill(fault, FAULT_INVALID_VALUE, "weight",
                   "`weight` is %s, which looks like a date. A spreadsheet may have made it out of "
                   "a number or fraction: format the column as text and enter the weights again.",
                   excerpt_quoted(cell.bytes, cell.length).text);
    return false;
}

static bool read_job(struct table *table, struct job *job, struct fault *fault) {
    struct job_times times = {0};
    bool ok = check_width(table, fault);
    for (enum job_field field = JOB_RELEASE; ok && field < JOB_WEIGHT; field++)
        ok = read_time(table, &times, field, fault);
    return ok && job_set_times(job, &times, table->reading->rules, fault) &&
           read_weight(table, &job->weight, fault);
}

static size_t count_careful_jobs(const struct csv_header *header) {
    size_t count = 0;
    for (size_t column = 0; column < header->names.count; column++) {
        struct cell shown = header->names.cells[column];
        struct column_name name = column_name_of(shown.bytes, shown.length);
        if (stray_rule_named(name.text) <= STRAY_OPPONENT)
            return SIZE_MAX;
        if (csv_header_field(header, column) == JOB_FIELDS && !column_name_is_label(name.text))
            count = JOBS_LOOKED_INTO;
    }
    return count;
}

static void note_extra_cells(struct table *table) {
    const struct row *names = &table->header.names;
    size_t job = table->reading->instance->count;
    for (size_t column = 0; job < table->careful_jobs && column < names->count; column++) {
        struct cell shown = names->cells[column], cell = csv_row_cell(&table->row, column);
        struct column_name name = column_name_of(shown.bytes, shown.length);
        if (csv_header_field(&table->header, column) == JOB_FIELDS && !csv_cell_is_blank(cell) &&
            (job < JOBS_LOOKED_INTO || stray_rule_named(name.text) <= STRAY_OPPONENT))
            stray_note_extra(table->reading, name.text, excerpt_of(shown.bytes, shown.length),
                             cell.bytes, cell.length);
    }
}

/* In a first column of names, a "#" may start a name or a comment. */
static void warn_of_hash(struct table *table, size_t offset, bool skipped) {
    struct cell first = table->row.cells[0];
    if (table->warned_of_hash || table->header.hashes_are_ids || !first.length ||
        first.bytes[0] != '#' || table->row.count != table->header.names.count ||
        csv_header_field(&table->header, 0) != JOB_FIELDS)
        return;
    table->warned_of_hash = true;
    warnings_add(table->reading->options->warnings,
                 "Line %zu starts with %s, which may be an id or a comment. It was %s: only a # "
                 "with a space after it starts a comment here.",
                 decode_line_at(table->reading->bytes, offset),
                 excerpt_quoted(first.bytes, first.length).text,
                 skipped ? "passed over" : "read as a job");
}

static void note_lines(const struct table *table, const char *at, const char *end) {
    for (const char *start = at; start < end; start = ++at) {
        at = csv_line_end(at, end);
        stray_note_line(table->reading, start, at, table->header.delimiter);
    }
}

static bool take_any_row(struct table *table, const char **at, struct fault *fault) {
    struct reading *reading = table->reading;
    size_t offset = (size_t)(*at - reading->bytes);
    if (!csv_row_split(&table->row, at, reading->bytes + reading->length, table->header.delimiter,
                       fault))
        return reading_blame_line(reading, (size_t)(*at - reading->bytes), fault);
    bool skipped = csv_header_skips(&table->header, &table->row);
    warn_of_hash(table, offset, skipped);
    if (skipped) {
        note_lines(table, reading->bytes + offset, *at);
        return true;
    }
    struct job job = {0};
    if (read_job(table, &job, fault)) {
        note_extra_cells(table);
        table->last_job = reading->bytes + offset;
        return reading_add(reading, job, offset, fault);
    }
    if (csv_header_repeats(&table->header, &table->row))
        return true;
    fault_in_list(fault, "jobs", reading->instance->count);
    return reading_blame_line(reading, offset, fault);
}

static bool read_rows(struct table *table, struct fault *fault) {
    const struct reading *reading = table->reading;
    const char *end = reading->bytes + reading->length;
    struct csv_fast_path *fast = csv_fast_path_new(reading, &table->header);
    bool ok = true;
    for (const char *at = table->header.body; ok && at < end;) {
        if (table->last_job && reading->instance->count >= table->careful_jobs)
            at = csv_fast_path_read(fast, at, &table->last_job);
        ok = at == end || take_any_row(table, &at, fault);
    }
    csv_fast_path_free(fast);
    return ok;
}

/* Sums of valid jobs make a valid job, so only its label gives a row of totals away. */
static bool check_no_totals(struct table *table, struct fault *fault) {
    const struct reading *reading = table->reading;
    const char *at = table->last_job;
    if (!at ||
        !csv_row_split(&table->row, &at, reading->bytes + reading->length, table->header.delimiter,
                       fault) ||
        !csv_row_is_total(&table->row))
        return true;
    fault_fill(fault, FAULT_AMBIGUOUS, NULL,
               "The last row is labelled as a total or an average. Remove it, or relabel it if it "
               "is a job.");
    return reading_blame_line(reading, (size_t)(table->last_job - reading->bytes), fault);
}

bool reading_csv(struct reading *reading, struct fault *fault) {
    struct table table = {.reading = reading};
    bool ok =
        reading_begin(reading, NULL, fault) &&
        csv_header_find(&table.header, reading->bytes, reading->length, reading->columns, fault);
    if (ok) {
        csv_first_column_survey(&table.header, reading);
        table.careful_jobs = count_careful_jobs(&table.header);
        note_lines(&table, reading->bytes, table.header.title_end);
        table.numbers = (struct csv_numbers){.header = &table.header,
                                             .end = reading->bytes + reading->length,
                                             .mark = reading->decimal_mark};
        ok = read_rows(&table, fault) && check_no_totals(&table, fault);
    }
    free(table.row.cells);
    free(table.header.names.cells);
    return ok;
}
