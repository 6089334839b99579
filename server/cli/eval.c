#include "base/alloc.h"
#include "cli/commands.h"
#include "cli/eval_opponent.h"
#include "cli/file_kind.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "engine/opponent.h"
#include "format/fields.h"
#include "format/instance_file.h"
#include "format/result_json.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct flag flags[] = {
    {"compare", NULL, "score the instance against every opponent"},
    ALGORITHM_FLAGS,
    {"json", NULL, "print what POST /evaluate, or POST /compare, returns"},
    {"no-schedules", NULL, "leave the schedules out"},
    {"columns", "LIST", "for rows with no header, such as release,deadline,weight"},
    {"decimal", "MARK", "point or comma, for a table in which 1,234 could mean either"},
    {"encoding", "NAME", "such as windows-1252, if it is not recognised"},
    {0},
};

static const struct usage usage = {
    .command = "eval",
    .operand = "FILE",
    .summary = "Score an instance, which is a list of jobs. Its ratio is OPT, the profit of the\n"
               "best schedule in hindsight, divided by the opponent's expected profit.\n"
               "FILE is CSV or TSV with the columns release, deadline (or span) and weight, JSON,\n"
               "JSON Lines or a finished game; - is standard input. Rules given here override\n"
               "the file's. Where neither names the weights, they are the jobs' own.",
    .examples = "  barely eval jobs.csv --opponent greedy\n"
                "  barely eval jobs.csv --program 'python3 mine.py' --compare\n"
                "  barely generate random --jobs 50 | barely eval - --compare\n",
    .flags = flags,
    .rule_flags = true,
};

struct evaluation {
    bool compare, json, schedules;
    struct rules rules;
    struct instance instance;
    struct eval_opponent own;
    struct progress progress;
};

/* Replaces the fault of a file without jobs, if that is another of Barely's files. */
static void name_other_file(const struct input *input, struct fault *fault) {
    enum { LONGEST_LOOK = 8 << 20 };
    if (fault->code != FAULT_MISSING_FIELD || strcmp(fault->field, "jobs") != 0)
        return;
    json_t *file = input_peek(input, ":", LONGEST_LOOK);
    file_kind_check(file, FILE_MIXTURE, fault); /* of which the reader has spoken already */
    json_decref(file);
}

/* The file is closed before any scoring, so that the two never hold memory together. */
static bool read_file(struct evaluation *evaluation, const char *path, json_t *settings,
                      struct fault *fault) {
    struct warnings warnings = {0};
    struct file_options options = {.settings = settings,
                                   .most_jobs = LIMIT_FILE_JOBS,
                                   .watch = &evaluation->progress.watch,
                                   .warnings = &warnings};
    struct input input;
    bool ok = input_open(&input, path, fault) &&
              eval_opponent_prepare(&evaluation->own, settings, &input, fault) &&
              instance_file_read(&evaluation->rules, &evaluation->instance, input.bytes,
                                 input.length, &options, fault);
    if (!ok)
        name_other_file(&input, fault);
    input_close(&input);
    progress_clear(&evaluation->progress);
    if (ok)
        options_warn(&usage, &warnings);
    return ok && eval_opponent_join(&evaluation->own, settings, &evaluation->rules,
                                    &evaluation->instance, fault);
}

/* Never NULL: this command does not catch Ctrl-C, so its watch never stops the work. */
static struct score *score_under(struct evaluation *evaluation, const struct rules *rules,
                                 bool schedules) {
    struct score_options options = {.schedules = schedules, .watch = &evaluation->progress.watch};
    evaluation->progress.title = rules->opponent->name;
    struct score *score = score_new(rules, &evaluation->instance, &options);
    progress_clear(&evaluation->progress);
    return score;
}

/* Each of these three prints nothing, and returns false, if a program went wrong. */
static bool print_json(struct evaluation *evaluation) {
    struct text out = {0};
    if (evaluation->compare) {
        struct score_options options = {.schedules = evaluation->schedules,
                                        .watch = &evaluation->progress.watch};
        comparison_emit(&out, &evaluation->rules, &evaluation->instance, &options);
        progress_clear(&evaluation->progress);
    } else {
        struct score *score = score_under(evaluation, &evaluation->rules, evaluation->schedules);
        result_emit(&out, NULL, &evaluation->rules, score);
        score_free(score);
    }
    bool sound = eval_opponent_finish(&evaluation->own);
    if (sound)
        puts(out.data);
    text_free(&out);
    return sound;
}

static bool print_score(struct evaluation *evaluation) {
    bool too_many = evaluation->instance.count > REPORT_MOST_JOBS;
    struct score *score =
        score_under(evaluation, &evaluation->rules, evaluation->schedules && !too_many);
    bool sound = eval_opponent_finish(&evaluation->own);
    if (sound)
        report_print_score(&evaluation->rules, &evaluation->instance, score);
    if (sound && evaluation->schedules && too_many)
        printf("\nFor more than %d jobs, only --json lists the schedules.\n", REPORT_MOST_JOBS);
    score_free(score);
    return sound;
}

static bool print_comparison(struct evaluation *evaluation) {
    size_t count = comparison_count(&evaluation->rules);
    struct score **scores = alloc_zeroed(count, sizeof *scores);
    struct rules entrant;
    rules_init(&entrant);
    for (size_t i = 0; i < count; i++) {
        comparison_rules(&entrant, &evaluation->rules, comparison_opponent(&evaluation->rules, i));
        scores[i] = score_under(evaluation, &entrant, false);
    }
    bool sound = eval_opponent_finish(&evaluation->own);
    if (sound)
        report_print_comparison(&evaluation->rules, scores);
    for (size_t i = 0; i < count; i++)
        score_free(scores[i]);
    free(scores);
    rules_clear(&entrant);
    return sound;
}

static bool print_results(struct evaluation *evaluation) {
    if (evaluation->json)
        return print_json(evaluation);
    return evaluation->compare ? print_comparison(evaluation) : print_score(evaluation);
}

static int run(json_t *settings, const char *path) {
    struct fault fault;
    if (!algorithm_flags_check(settings, &fault) || !instance_file_check_settings(settings, &fault))
        return options_refuse(&usage, &fault);
    struct evaluation evaluation = {.compare = field_present(settings, "compare"),
                                    .json = field_present(settings, "json"),
                                    .schedules = !field_present(settings, "no_schedules")};
    rules_init(&evaluation.rules);
    progress_start(&evaluation.progress);
    int status = EXIT_DONE;
    if (!read_file(&evaluation, path, settings, &fault))
        status = options_fail(&usage, &fault);
    else if (!print_results(&evaluation))
        status = EXIT_FAILED;
    eval_opponent_finish(&evaluation.own);
    instance_free(&evaluation.instance);
    rules_clear(&evaluation.rules);
    return status;
}

const struct command command_eval = {&usage, run};
