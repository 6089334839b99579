#include "cli/report.h"

#include "base/alloc.h"
#include "engine/opponent.h"
#include "format/number.h"
#include "format/result_json.h"
#include "format/weight.h"

#include <stdio.h>

enum { MOST_LISTED_WEIGHTS = 6 };

static void add_weights(struct text *out, const struct weights *weights) {
    if (weights->count <= MOST_LISTED_WEIGHTS) {
        weights_describe(out, weights);
        return;
    }
    text_printf(out, "%u weights from ", weights->count);
    number_add_text(out, weights->values[0]);
    text_add_string(out, " to ");
    number_add_text(out, weights->values[weights->count - 1]);
}

void report_print_instance(const struct rules *rules, size_t job_count) {
    struct text weights = {0};
    add_weights(&weights, &rules->weights);
    printf("%zu job%s with %s", job_count, job_count == 1 ? "" : "s", weights.data);
    text_free(&weights);
}

static void add_bound(struct table *table, const struct score *score) {
    if (score->has_bound)
        table_add_figure(table, &score->bound);
    else
        table_add(table, "none");
}

static void print_estimate(const char *name, const struct score *score) {
    if (score->estimate.samples)
        printf("\nThe figures for %s are estimates from %u samples.\n"
               "With 99%% confidence its ratio is between %.6f and %.6f.\n",
               name, score->estimate.samples, score->estimate.low, score->estimate.high);
}

static void print_totals(const struct score *score) {
    struct table table = {.columns = 2};
    table_add(&table, "OPT");
    table_add_figure(&table, &score->opt);
    table_add(&table, score->branch_count == 1 ? "profit" : "expected profit");
    table_add_figure(&table, &score->expected_profit);
    table_add(&table, "ratio");
    table_add_figure(&table, &score->ratio);
    table_add(&table, "proven ratio");
    add_bound(&table, score);
    table_print(&table);
}

static void print_branches(const struct score *score) {
    struct table table = {.columns = 3};
    table_add(&table, "branch");
    table_add(&table, "probability");
    table_add(&table, "profit");
    for (size_t i = 0; i < score->branch_count; i++) {
        table_add(&table, score->branches[i].name);
        table_add_figure(&table, &score->branches[i].probability);
        table_add_figure(&table, &score->branches[i].profit);
    }
    putchar('\n');
    table_print(&table);
}

static void add_slot_of(struct table *table, const struct schedule *schedule, size_t job) {
    for (size_t i = 0; i < schedule->count; i++) {
        if (schedule->placements[i].job == job) {
            table_add_integer(table, schedule->placements[i].slot);
            return;
        }
    }
    table_add(table, "lost");
}

static void print_schedules(const struct rules *rules, const struct instance *instance,
                            const struct score *score) {
    static const char *const headings[] = {"job", "release", "deadline", "weight", "OPT"};
    struct table table = {.columns = COUNT_OF(headings) + score->branch_count, .align_right = true};
    for (size_t i = 0; i < COUNT_OF(headings); i++)
        table_add(&table, headings[i]);
    for (size_t i = 0; i < score->branch_count; i++)
        table_add(&table, score->branches[i].name);
    for (size_t id = 0; id < instance->count; id++) {
        const struct job *job = &instance->jobs[id];
        table_add_integer(&table, (int64_t)id);
        table_add_integer(&table, job->release);
        table_add_integer(&table, job->deadline);
        table_add_fraction(&table, rules->weights.values[job->weight]);
        add_slot_of(&table, &score->opt_schedule, id);
        for (size_t i = 0; i < score->branch_count; i++)
            add_slot_of(&table, &score->branches[i].schedule, id);
    }
    puts("\nThe slot in which each job runs:");
    table_print(&table);
}

void report_print_score(const struct rules *rules, const struct instance *instance,
                        const struct score *score) {
    report_print_instance(rules, instance->count);
    printf(", against %s\n\n", rules->opponent->title);
    print_totals(score);
    print_estimate(rules->opponent->title, score);
    if (score->branch_count > 1)
        print_branches(score);
    if (score->options.schedules && instance->count)
        print_schedules(rules, instance, score);
}

void report_print_comparison(const struct rules *rules, struct score *const *scores) {
    struct text opt = {0};
    figure_add_text(&opt, &scores[0]->opt);
    report_print_instance(rules, scores[0]->job_count);
    printf(". OPT is %s.\n\n", opt.data);
    text_free(&opt);
    struct table table = {.columns = 4};
    table_add(&table, "opponent");
    table_add(&table, "expected profit");
    table_add(&table, "ratio");
    table_add(&table, "proven ratio");
    for (size_t i = 0; i < comparison_count(rules); i++) {
        table_add(&table, comparison_opponent(rules, i)->name);
        table_add_figure(&table, &scores[i]->expected_profit);
        table_add_figure(&table, &scores[i]->ratio);
        add_bound(&table, scores[i]);
    }
    table_print(&table);
    for (size_t i = 0; i < comparison_count(rules); i++)
        print_estimate(comparison_opponent(rules, i)->name, scores[i]);
}
