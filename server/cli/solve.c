#include "cli/algorithm_flags.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/table.h"
#include "cli/work_limits.h"
#include "format/fields.h"
#include "format/rules_json.h"
#include "format/solution_json.h"
#include "format/worst_case_proof.h"

#include <stdio.h>

enum { DEFAULT_SECONDS = 30, DEFAULT_SEARCH_SECONDS = 5, DEFAULT_MEGABYTES = 1024 };
enum { SHOWN_JOBS = 40 };

static const struct flag flags[] = {
    ALGORITHM_FLAGS,
    {"best-p", NULL, "find the bias of barely-random with the smallest worst case"},
    {"seconds", "S", "stop after this long (default 30, of which a search takes at most 5)"},
    {"memory", "MB", "the most that the exact solver may use (default 1024)"},
    {"seed", "N", "the seed of the search (default 0)"},
    {"witness", "FILE", "also write the witness there, for `barely eval`"},
    {"proof", "FOLDER", "also write proof.json and witness.json there, for `barely verify`"},
    {"json", NULL, "print what POST /solve returns"},
    {0},
};

static const struct usage usage = {
    .command = "solve",
    .summary = "Find an algorithm's worst case: its highest ratio on any instance that the rules\n"
               "allow. An instance that reaches it is a witness. Where the worst case cannot be\n"
               "proven, search, and report the best found. The weights are 1 and 2 unless you\n"
               "name others, and a job's span is its deadline minus its release.\n"
               "Ctrl-C ends the work with the best found so far.",
    .examples = "  barely solve --min-span 3 --max-span 3\n"
                "  barely solve --weights 1,2,4 --max-span 3 --best-p\n"
                "  barely solve --weights 1,2,4 --max-span 3 --program 'python3 mine.py'\n"
                "  barely solve --weights 1,2,5 --opponent planm --max-jobs 8 --seconds 2",
    .flags = flags,
    .rule_flags = true,
};

static bool read_options(struct solve_options *options, const json_t *given, struct fault *fault) {
    int64_t seed = 0;
    if (!field_integer(given, "seed", 0, INT64_MAX - 1, &seed, fault))
        return false;
    *options = (struct solve_options){
        .best_p = field_present(given, "best_p"),
        .seed = (uint64_t)seed,
        .memory_bytes = (size_t)DEFAULT_MEGABYTES << 20,
        .seconds = DEFAULT_SECONDS,
        .search_seconds = field_present(given, "seconds") ? 0 : DEFAULT_SEARCH_SECONDS,
        .witness_jobs = LIMIT_SESSION_JOBS,
    };
    return work_limits_read(options, given, fault);
}

static void print_figures(const struct solution *solution) {
    struct table table = {.columns = 2};
    table_add(&table, solution->worst_case ? "worst case" : "best found");
    table_add_figure(&table, &solution->ratio);
    if (solution->has_bound) {
        table_add(&table, "proven ratio");
        table_add_figure(&table, &solution->bound);
    }
    if (solution->has_best_p) {
        table_add(&table, "best p");
        table_add_figure(&table, &solution->best_p);
    }
    if (solution->states) {
        table_add(&table, "states");
        table_add_integer(&table, (int64_t)solution->states);
    }
    table_print(&table);
}

static void print_witness(const struct solution *solution) {
    const struct instance *witness = &solution->witness;
    fputs("Witness: ", stdout);
    report_print_instance(&solution->rules, witness->count);
    puts(".");
    struct table table = {.columns = 3, .align_right = true};
    table_add(&table, "release");
    table_add(&table, "deadline");
    table_add(&table, "weight");
    for (size_t i = 0; i < witness->count && i < SHOWN_JOBS; i++) {
        table_add_integer(&table, witness->jobs[i].release);
        table_add_integer(&table, witness->jobs[i].deadline);
        table_add_fraction(&table, solution->rules.weights.values[witness->jobs[i].weight]);
    }
    table_print(&table);
    if (witness->count > SHOWN_JOBS)
        printf("and %zu more; --witness FILE saves them all.\n", witness->count - SHOWN_JOBS);
}

static void print_solution(const struct solution *solution) {
    struct text summary = {0};
    solution_describe(&summary, solution);
    const char *limit = work_limits_flag(solution->stopped);
    if (limit)
        text_printf(&summary, " A larger %s takes the exact solver further.", limit);
    paragraph_print(text_string(&summary));
    text_free(&summary);
    putchar('\n');
    print_figures(solution);
    putchar('\n');
    print_witness(solution);
}

static void report(const struct solution *solution, const json_t *given) {
    if (field_present(given, "json")) {
        struct text json = {0};
        solution_emit(&json, solution);
        output_print(&json);
    } else {
        print_solution(solution);
    }
    fflush(stdout);
}

static bool save_proof(const char *folder, const struct solution *solution,
                       const struct solve_options *options, struct fault *fault) {
    if (!solution->worst_case)
        return fault_set(fault, FAULT_OVER_LIMIT, NULL,
                         "No proof was written, as the answer is only the best found.");
    struct certificate certificate;
    struct text json = {0};
    certificate_init(&certificate);
    bool made = certificate_make(&certificate, solution, options, fault);
    if (made)
        worst_case_proof_emit(&json, &certificate);
    certificate_clear(&certificate);
    bool saved = made && output_save_in(folder, "proof.json", json.data, "the proof", fault);
    text_free(&json);
    return saved;
}

static bool save_files(const struct solution *solution, const struct solve_options *options,
                       const json_t *given, struct fault *fault) {
    const char *path = json_string_value(field_get(given, "witness"));
    const char *folder = json_string_value(field_get(given, "proof"));
    struct text witness = {0};
    witness_emit(&witness, NULL, solution);
    bool saved = !path || output_save(path, witness.data, "the witness", fault);
    if (saved && folder)
        saved = save_proof(folder, solution, options, fault) &&
                output_save_in(folder, "witness.json", witness.data, "the witness", fault);
    text_free(&witness);
    if (saved && folder && !field_present(given, "json"))
        output_announce_proof(folder, "proof.json and witness.json");
    return saved;
}

/* Refuses, before the work, a proof that no amount of it would give. */
static bool check_provable(const struct rules *rules, struct fault *fault) {
    struct model model;
    if (!model_find(&model, rules) && rules->weights.count <= EXACT_MAX_WEIGHTS)
        return fault_set(fault, FAULT_AGAINST_RULES, "proof",
                         "`proof` needs the exact solver, which does not cover %s.",
                         model_uncovered(rules));
    if (rules->weights.count > EXACT_MAX_WEIGHTS ||
        model_job_kinds(rules).max_span > EXACT_MAX_SPAN)
        return fault_set(fault, FAULT_AGAINST_RULES, "proof",
                         "`proof` needs a `max_span` or `max_jobs` of %d at most, and no more than "
                         "%d weights.",
                         EXACT_MAX_SPAN, EXACT_MAX_WEIGHTS);
    return true;
}

static int solve_and_report(const struct rules *rules, struct solve_options options,
                            const json_t *given) {
    struct fault fault;
    struct progress progress;
    progress_start(&progress);
    progress_catch_interrupt();
    options.watch = &progress.watch;
    struct solution *solution = solution_new(rules, &options, &fault);
    progress_clear(&progress);
    if (!solution)
        return options_refuse(&usage, &fault);
    report(solution, given);
    bool saved = save_files(solution, &options, given, &fault);
    progress_clear(&progress);
    solution_free(solution);
    return saved ? EXIT_DONE : options_fail(&usage, &fault);
}

static int solve(struct rules *rules, const json_t *given) {
    struct fault fault;
    struct solve_options options;
    if (!rules_read(rules, given, NULL, LIMIT_SESSION_WEIGHTS, &fault) ||
        !read_options(&options, given, &fault))
        return options_refuse(&usage, &fault);
    int status = algorithm_flags_load(rules, &usage, given);
    if (status != EXIT_DONE)
        return status;
    const char *folder = json_string_value(field_get(given, "proof"));
    if (folder && !check_provable(rules, &fault))
        return options_refuse(&usage, &fault);
    if (folder && !output_make_folder(folder, "the proof", &fault))
        return options_fail(&usage, &fault);
    return solve_and_report(rules, options, given);
}

static int run(json_t *given, const char *operand) {
    (void)operand;
    struct rules rules;
    rules_init(&rules);
    int status = solve(&rules, given);
    rules_clear(&rules);
    return status;
}

const struct command command_solve = {&usage, run};
