#include "cli/algorithm_flags.h"

#include "base/alloc.h"
#include "cli/file_kind.h"
#include "cli/input.h"
#include "cli/work_limits.h"
#include "format/algorithm_json.h"
#include "format/fields.h"
#include "format/rules_json.h"

#include <string.h>

enum { DEFAULT_PATIENCE = 5, MOST_PATIENCE = 86400 };

static bool read_patience(double *seconds, const json_t *given, struct fault *fault) {
    *seconds = DEFAULT_PATIENCE;
    bool ok = work_limits_read_seconds(given, "patience", seconds, fault);
    if (ok && (*seconds <= 0 || *seconds > MOST_PATIENCE))
        return fault_set(fault, FAULT_INVALID_VALUE, "patience",
                         "`patience` must be more than 0 seconds, and at most %d.", MOST_PATIENCE);
    return ok;
}

bool algorithm_flags_check(const json_t *given, struct fault *fault) {
    static const char *const rivals[] = {"algorithm", "opponent", "p", "best_p"};
    const char *command = json_string_value(field_get(given, "program"));
    if (!command && !field_present(given, "algorithm"))
        return true;
    if (command && !command[strspn(command, " ")])
        return fault_set(fault, FAULT_INVALID_VALUE, "program",
                         "`program` is empty. Give a command, such as \"python3 mine.py\".");
    for (size_t i = command ? 0 : 1; i < COUNT_OF(rivals); i++)
        if (field_present(given, rivals[i]))
            return fault_set(fault, FAULT_AGAINST_RULES, rivals[i],
                             "`%s` is the opponent, so leave `%s` out.",
                             command ? "program" : "algorithm", rivals[i]);
    double seconds;
    return read_patience(&seconds, given, fault);
}

struct algorithm *algorithm_flags_read_file(const json_t *given, struct fault *fault) {
    json_t *file = input_read_document(json_string_value(field_get(given, "algorithm")), fault);
    if (!file) {
        struct fault cause = *fault;
        fault_fill(fault, cause.code, NULL,
                   "%s --algorithm reads a file that Barely wrote. Your own program goes with "
                   "--program, and a built-in algorithm with --opponent.",
                   cause.detail);
        return NULL;
    }
    struct algorithm *algorithm =
        file_kind_check(file, FILE_ALGORITHM, fault) ? algorithm_read(file, fault) : NULL;
    json_decref(file);
    return algorithm;
}

struct program *algorithm_flags_start_program(const json_t *given, const struct rules *rules) {
    struct fault unused;
    double seconds;
    read_patience(&seconds, given, &unused);
    return program_start(json_string_value(field_get(given, "program")), rules, seconds);
}

static int load_program(struct rules *rules, const struct usage *usage, const json_t *given) {
    struct fault fault;
    if (!algorithm_table_check_rules(rules, &fault))
        return options_refuse(usage, &fault);
    struct program *program = algorithm_flags_start_program(given, rules);
    struct algorithm_table *table = program_tabulate(program);
    bool ok = program_finish(program, usage->command);
    if (table) {
        table->algorithm.opponent.title = "the program";
        rules_set_opponent(rules, &table->algorithm.opponent);
        algorithm_release(&table->algorithm);
    }
    return ok ? EXIT_DONE : EXIT_FAILED;
}

static int load_file(struct rules *rules, const struct usage *usage, const json_t *given) {
    struct fault fault;
    struct algorithm *algorithm = algorithm_flags_read_file(given, &fault);
    if (!algorithm)
        return options_fail(usage, &fault);
    uint32_t asked = rules_name_weights(given) ? rules->weights.count : 0;
    bool ok = algorithm_join(algorithm, rules, asked, &fault);
    algorithm_release(algorithm);
    if (ok && asked && asked < rules->weights.count)
        ok = fault_set(&fault, FAULT_AGAINST_RULES, "weights",
                       "The algorithm was made for %u weights, and is solved with all of them. "
                       "Leave `weights` out.",
                       rules->weights.count);
    return ok ? EXIT_DONE : options_refuse(usage, &fault);
}

int algorithm_flags_load(struct rules *rules, const struct usage *usage, const json_t *given) {
    struct fault fault;
    if (!algorithm_flags_check(given, &fault))
        return options_refuse(usage, &fault);
    if (field_present(given, "program"))
        return load_program(rules, usage, given);
    return field_present(given, "algorithm") ? load_file(rules, usage, given) : EXIT_DONE;
}
