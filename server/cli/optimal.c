#include "cli/commands.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/table.h"
#include "cli/work_limits.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/optimal/optimal_json.h"
#include "format/optimal/proof_write.h"
#include "format/optimal/sweep_format.h"
#include "solver/optimal/unroll.h"

#include <stdio.h>

enum { DEFAULT_SECONDS = 600, DEFAULT_MEGABYTES = 4096 };

static const struct flag flags[] = {
    WEIGHT_FLAGS,
    BOUNDED_SPAN_FLAGS,
    {"seconds", "S", "stop after this long (default 600)"},
    {"memory", "MB", "stop at about this much memory (default 4096)"},
    {"proof", "FOLDER", "write proof.json, mixture.json and algorithm.json there"},
    {"sweep", "RANGE", "print CSV for the weights 1, A, A^2, for each A in FROM:TO:STEP"},
    {"powers", "N", "the highest power of A in a sweep (default 2)"},
    {"json", NULL, "print what POST /optimal, or POST /optimal/sweep, returns"},
    {0},
};

static const struct usage usage = {
    .command = "optimal",
    .summary =
        "Find the best possible ratio: the worst case of the optimal algorithm, without a\n"
        "coin (deterministic) and with one (randomized). Each answer is an interval whose\n"
        "ends are proven in exact arithmetic. The weights are 1 and 2 unless you name others.\n"
        "Ctrl-C ends the work with the intervals so far.",
    .examples = "  barely optimal --weights 1,2,4 --max-span 3\n"
                "  barely optimal --weights 1,2,4 --max-span 3 --proof proof\n"
                "  barely optimal --sweep 1.1:4:0.1 --max-span 3 > sweep.csv",
    .flags = flags,
};

struct run {
    const json_t *given;
    struct solve_options options;
    struct progress progress;
    struct watch patient; /* shows progress, but lets Ctrl-C wait until there are bounds to give */
};

static bool tick_patiently(void *watch, const char *stage, uint64_t done, uint64_t total) {
    watch_tick(watch, stage, done, total);
    return true;
}

static void print_interval(struct table *table, const char *name, const struct interval *interval) {
    struct figure end;
    figure_init(&end);
    table_add(table, name);
    mpq_set(end.value, interval->lower->ratio);
    table_add_figure(table, &end);
    mpq_set(end.value, interval->upper->ratio);
    table_add_figure(table, &end);
    figure_clear(&end);
}

static void print_optimal(const struct optimal *optimal) {
    struct text summary = {0};
    optimal_describe(&summary, optimal);
    const char *limit = work_limits_flag(optimal->stopped);
    if (limit)
        text_printf(&summary, " A larger %s takes it further.", limit);
    else if (optimal->stopped == STOP_NONE && !interval_is_closed(&optimal->randomized))
        text_add_string(&summary, " That is as close as the search can bring the ends. They are "
                                  "more likely to meet with weights of fewer digits.");
    paragraph_print(text_string(&summary));
    text_free(&summary);
    putchar('\n');
    struct table table = {.columns = 3};
    table_add(&table, "");
    table_add(&table, "at least");
    table_add(&table, "at most");
    print_interval(&table, "deterministic", &optimal->deterministic);
    print_interval(&table, "randomized", &optimal->randomized);
    table_print(&table);
}

/* Saves the text, and empties it. */
static bool save(const char *folder, const char *name, struct text *json, struct fault *fault) {
    bool saved = output_save_in(folder, name, text_string(json), "the proof", fault);
    text_reset(json);
    return saved;
}

static bool save_mixture(const char *folder, const struct optimal *optimal, struct text *json,
                         struct fault *fault) {
    const struct adversary *adversary = optimal->randomized.lower;
    mpq_t ratio;
    mpq_init(ratio);
    struct mixture *mixture = adversary_unroll(adversary, &optimal->rules, NULL, ratio);
    if (mpq_get_d(ratio) < 0.999 * mpq_get_d(adversary->ratio))
        fprintf(stderr,
                "barely optimal: The adversary has too many plays for one mixture, so mixture.json "
                "proves only %.6f. proof.json has it whole.\n",
                mpq_get_d(ratio) - 5e-7);
    optimal_mixture_emit(json, NULL, mixture);
    mixture_free(mixture);
    mpq_clear(ratio);
    return save(folder, "mixture.json", json, fault);
}

static bool save_proof(const char *folder, const struct optimal *optimal, struct fault *fault) {
    struct text json = {0};
    optimal_proof_emit(&json, NULL, optimal);
    bool saved = save(folder, "proof.json", &json, fault);
    optimal_algorithm_emit(&json, NULL, optimal);
    saved = saved && save(folder, "algorithm.json", &json, fault) &&
            save_mixture(folder, optimal, &json, fault);
    text_free(&json);
    return saved;
}

static int solve(struct run *run, struct rules *rules) {
    struct fault fault;
    const char *folder = json_string_value(field_get(run->given, "proof"));
    if (field_present(run->given, "powers")) {
        fault_fill(&fault, FAULT_AGAINST_RULES, "powers", "`powers` goes with `sweep`.");
        return options_refuse(&usage, &fault);
    }
    if (!optimal_rules_read(rules, run->given, OPTIMAL_MOST_SIZE, &fault))
        return options_refuse(&usage, &fault);
    if (folder && !output_make_folder(folder, "the proof", &fault))
        return options_fail(&usage, &fault);

    struct optimal *optimal = optimal_new(rules, &run->options, &run->patient);
    progress_clear(&run->progress);
    if (field_present(run->given, "json")) {
        struct text json = {0};
        emit_object(&json, NULL);
        optimal_emit_fields(&json, optimal);
        emit_object_end(&json);
        output_print(&json);
    } else {
        print_optimal(optimal);
    }
    fflush(stdout);
    bool saved = !folder || save_proof(folder, optimal, &fault);
    optimal_free(optimal);
    if (folder && saved && !field_present(run->given, "json"))
        output_announce_proof(folder, "proof.json, mixture.json and algorithm.json");
    return saved ? EXIT_DONE : options_fail(&usage, &fault);
}

static void print_row(void *progress, const struct sweep_row *row) {
    struct text line = {0};
    sweep_row_add_csv(&line, row);
    progress_clear(progress);
    puts(text_string(&line));
    fflush(stdout);
    text_free(&line);
}

static void print_csv(struct run *run, const struct sweep *sweep) {
    puts(sweep_csv_header);
    enum stop stop = sweep_run(sweep, &(struct sweep_reader){print_row, &run->progress},
                               &run->options, &run->patient);
    progress_clear(&run->progress);
    if (work_limits_flag(stop))
        fprintf(stderr, "barely optimal: The sweep was cut short. A larger %s takes it further.\n",
                work_limits_flag(stop));
}

static int print_sweep(struct run *run, struct sweep *sweep) {
    struct fault fault;
    if (field_present(run->given, "proof")) {
        fault_fill(&fault, FAULT_AGAINST_RULES, "proof",
                   "`proof` is for one set of weights, so leave `sweep` out.");
        return options_refuse(&usage, &fault);
    }
    if (!sweep_read(sweep, run->given, OPTIMAL_MOST_SIZE, &fault))
        return options_refuse(&usage, &fault);
    if (!field_present(run->given, "json")) {
        print_csv(run, sweep);
        return EXIT_DONE;
    }
    struct text json = {0};
    sweep_emit(&json, sweep, &run->options);
    progress_clear(&run->progress);
    output_print(&json);
    return EXIT_DONE;
}

static int start(json_t *given, const char *operand) {
    (void)operand;
    struct fault fault;
    struct run run = {.given = given,
                      .options = {.seconds = DEFAULT_SECONDS,
                                  .memory_bytes = (size_t)DEFAULT_MEGABYTES << 20,
                                  .watch = &run.progress.watch}};
    if (!work_limits_read(&run.options, given, &fault))
        return options_refuse(&usage, &fault);
    progress_start(&run.progress);
    progress_catch_interrupt();
    run.patient = (struct watch){tick_patiently, &run.progress.watch};
    struct sweep sweep;
    sweep_init(&sweep);
    int status =
        field_present(given, "sweep") ? print_sweep(&run, &sweep) : solve(&run, &sweep.rules);
    sweep_clear(&sweep);
    return status;
}

const struct command command_optimal = {&usage, start};
