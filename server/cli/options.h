/* Command lines, read from a declared list into the JSON object that a request would carry, so
 * that flags and fields go through the same readers. */
#pragma once

#include "base/fault.h"
#include "format/warnings.h"

#include <jansson.h>

enum { EXIT_DONE = 0, EXIT_FAILED = 1, EXIT_USAGE = 2 };

struct flag {
    const char *name;  /* "min-span" is given as --min-span and stored as "min_span" */
    const char *value; /* the placeholder in the help, such as "N"; NULL for a switch */
    const char *help;
};

/* Rows for a command that takes only some of the rules. */
/* clang-format off */
#define WEIGHT_FLAGS                                                                               \
    {"alpha", "A", "the heavy weight, beside a light weight of 1: 2, 2.5 or 5/2"},                 \
    {"weights", "LIST", "every weight, such as 1,2,4"}
#define BOUNDED_SPAN_FLAGS                                                                         \
    {"min-span", "N", "the shortest span that a job may have (default 1)"},                        \
    {"max-span", "N", "the longest span that a job may have; required"}
/* clang-format on */

struct usage {
    const char *command;
    const char *operand; /* the one required operand, such as "FILE", or NULL for none */
    const char *summary;
    const char *examples;     /* lines for the end of the help; may be NULL */
    const struct flag *flags; /* ends in {0} */
    bool rule_flags;          /* also --alpha, --weights, --opponent, --p and so on */
    bool environment;         /* a flag that is left out is read from BARELY_ITS_NAME */
};

/* Returns the flags' values as strings (a switch as true), and sets `*operand` if the usage has
 * one. After --help, or a wrong usage that it has reported, returns NULL and sets `*status`. */
json_t *options_parse(const struct usage *usage, int argc, char **argv, const char **operand,
                      int *status);

void options_print_help(const struct usage *usage);

/* Print the fault as one line on standard error, and return the exit status: EXIT_USAGE for a
 * flag's value, EXIT_FAILED for anything else. */
int options_refuse(const struct usage *usage, const struct fault *fault);
int options_fail(const struct usage *usage, const struct fault *fault);

/* Prints each on standard error. */
void options_warn(const struct usage *usage, const struct warnings *warnings);
