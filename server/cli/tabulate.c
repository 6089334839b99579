#include "cli/algorithm_flags.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "format/algorithm_json.h"
#include "format/fields.h"
#include "format/rules_json.h"

#include <stdio.h>

static const struct flag flags[] = {
    PROGRAM_FLAGS,
    WEIGHT_FLAGS,
    BOUNDED_SPAN_FLAGS,
    {0},
};

static const struct usage usage = {
    .command = "tabulate",
    .summary =
        "Ask a program for its move wherever an instance can lead it, and print the table\n"
        "as JSON. `barely eval` and `barely solve` read it with --algorithm, and\n"
        "POST /algorithms puts it on a board. The weights are 1 and 2 unless you name others.",
    .examples =
        "  barely tabulate --program 'python3 mine.py' --weights 1,2,4 --max-span 3 > mine.json",
    .flags = flags,
};

static int tabulate(struct rules *rules, const json_t *given) {
    struct fault fault;
    if (!field_require(given, "program", "the command that starts your algorithm", &fault) ||
        !rules_read(rules, given, NULL, LIMIT_SESSION_WEIGHTS, &fault))
        return options_refuse(&usage, &fault);
    int status = algorithm_flags_load(rules, &usage, given);
    if (status != EXIT_DONE)
        return status;
    struct text json = {0};
    algorithm_table_emit(&json, NULL, algorithm_table_of(rules));
    output_print(&json);
    return EXIT_DONE;
}

static int run(json_t *given, const char *operand) {
    (void)operand;
    struct rules rules;
    rules_init(&rules);
    int status = tabulate(&rules, given);
    rules_clear(&rules);
    return status;
}

const struct command command_tabulate = {&usage, run};
