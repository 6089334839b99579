/* Command lines, an argument to a line. They are only parsed: no command runs. */
#include "checks.h"

#include "base/text.h"
#include "cli/options.h"
#include "format/rules_json.h"

#include <string.h>

enum { MOST_ARGUMENTS = 32 };

static const struct flag flags[] = {{"json", NULL, "a switch"}, {"db", "FILE", "a value"}, {0}};
static const struct usage usage = {.command = "fuzz",
                                   .operand = "FILE",
                                   .summary = "A command.",
                                   .flags = flags,
                                   .rule_flags = true,
                                   .environment = true};

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    check_set_up();
    return 0;
}

static void try_rules(const json_t *values) {
    struct rules rules;
    struct fault fault = {0};
    rules_init(&rules);
    if (!rules_read(&rules, values, NULL, LIMIT_SESSION_WEIGHTS, &fault)) {
        check_fault(&fault);
        REQUIRE(options_refuse(&usage, &fault) == EXIT_USAGE);
    }
    rules_clear(&rules);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct text line = {0};
    text_add(&line, data, size);
    char *argv[MOST_ARGUMENTS + 1] = {"fuzz"};
    int argc = 1;
    for (char *rest = line.data; rest && *rest && argc < MOST_ARGUMENTS;)
        argv[argc++] = strsep(&rest, "\n");
    const char *operand = NULL;
    int status = -1;
    json_t *values = options_parse(&usage, argc, argv, &operand, &status);
    REQUIRE(values ? operand != NULL : status == EXIT_DONE || status == EXIT_USAGE);
    if (values)
        try_rules(values);
    json_decref(values);
    text_free(&line);
    return 0;
}
