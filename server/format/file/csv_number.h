/* Numbers as a spreadsheet writes them: "2,5", "1.234,5", "1 234". Only "1,234" and "1.234" can be
 * read in two ways; the rest of the file, or the setting `decimal`, decides those. */
#pragma once

#include "format/file/csv_header.h"

/* Start with the first three fields set. */
struct csv_numbers {
    const struct csv_header *header;
    const char *end; /* of the file */
    char mark;       /* the decimal mark if it is certain, else 0 */
    bool scanned, surveyed, shows_point, shows_comma;
};

/* Rewrites the cell with a decimal point and no thousands separator. What is no number either way
 * is left for the caller to refuse. */
bool csv_numbers_normalise(struct csv_numbers *numbers, struct plain_cell *cell,
                           enum job_field field, struct fault *fault);
