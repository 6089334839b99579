/* Writes instance files, a job to a line. The JSON is a body for the API as it stands. Of the rules
 * it gives the weights, and the opponent unless that is the default; CSV gives none. */
#pragma once

#include "engine/rules.h"

#include <stdio.h>

enum file_format { FILE_CSV, FILE_JSON, FILE_JSON_LINES };

void instance_write(FILE *file, enum file_format format, const struct rules *rules,
                    const struct instance *instance);

/* One instance of a mixture, with the file's opening if it is `first` and its end if `last`. */
void instance_write_member(FILE *file, const struct rules *rules, const struct instance *instance,
                           const mpq_t probability, bool first, bool last);
