#pragma once

#include "base/fault.h"

/* Writes a consistent copy of the database at `path` to `out`, which must not exist. */
bool backup_write(const char *path, const char *out, struct fault *fault);
