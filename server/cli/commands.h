/* The subcommands. */
#pragma once

#include "cli/options.h"

struct command {
    const struct usage *usage;
    /* Takes what options_parse() made of the command line, and returns the exit status. */
    int (*run)(json_t *given, const char *operand);
};

extern const struct command command_serve, command_eval, command_generate, command_solve,
    command_tabulate, command_optimal, command_bound, command_verify, command_backup,
    command_rebuild, command_prune, command_openapi;
