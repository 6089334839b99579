/* Barely writes several kinds of JSON file, and it is easy to hand one to the wrong command. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

enum file_kind { FILE_OTHER, FILE_MIXTURE, FILE_PROOF, FILE_ALGORITHM, FILE_ERROR_REPLY };

/* Refuses a file whose keys plainly show another kind than `wanted`, and names the command for it.
 * An instance, a finished game and NULL are among the others, and are never refused. */
bool file_kind_check(const json_t *file, enum file_kind wanted, struct fault *fault);
