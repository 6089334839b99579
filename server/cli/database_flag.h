/* The --db flag of the subcommands that open a database. */
#pragma once

#include "cli/options.h"

#define DATABASE_FLAG                                                                              \
    { "db", "FILE", "the server's database (default barely.db)" }

/* Just --db. */
extern const struct flag database_flags[];

/* The flag's value, or its default. */
const char *database_path(const json_t *given);
