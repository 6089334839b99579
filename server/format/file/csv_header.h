/* Finds a table's header, and with it the delimiter and the columns. */
#pragma once

#include "format/file/csv_row.h"
#include "format/job_check.h"

#define NO_COLUMN SIZE_MAX

struct csv_header {
    char delimiter;
    size_t width;               /* how many cells it has */
    size_t columns[JOB_FIELDS]; /* of each field, or NO_COLUMN */
    const char *body;           /* the row below it */
};

/* Whatever stands above the header is a title, unless it looks like a job. Faults give the line. */
bool csv_header_find(struct csv_header *header, const char *bytes, size_t length,
                     struct fault *fault);

/* Whether the row is this header again, as where files were joined. */
bool csv_header_repeats(const struct csv_header *header, const struct row *row);

/* Whether the row is blank, or a comment: it starts with "#" where no job could. */
bool csv_header_skips(const struct csv_header *header, const struct row *row);
