#include "solver/optimal/optimal.h"

#include "base/alloc.h"
#include "base/text.h"
#include "solver/optimal/deterministic.h"
#include "solver/optimal/randomized.h"

#include <math.h>
#include <stdlib.h>

static bool fits(size_t weights, int32_t span, unsigned most_size) {
    return span <= JOB_SET_MOST_SPAN && weights * (size_t)span <= JOB_SET_BITS &&
           pow((double)weights + 1, span) <= most_size;
}

bool optimal_fits(const struct rules *rules, unsigned most_size, struct fault *fault) {
    size_t weights = rules->weights.count, most_weights = 0;
    int32_t span = rules->max_span, most_span = 0;
    if (span && fits(weights, span, most_size))
        return true;
    while (fits(weights, most_span + 1, most_size))
        most_span++;
    if (!span)
        return fault_set(fault, FAULT_MISSING_FIELD, "max_span",
                         "Add `max_span`: the game can be solved only for short spans, such as %d.",
                         most_span < 3 ? 2 : 3);
    while (fits(most_weights + 1, span, most_size))
        most_weights++;
    struct text advice = {0};
    if (most_span)
        text_printf(&advice, " With %zu weight%s, `max_span` may be up to %d.", weights,
                    weights == 1 ? "" : "s", most_span);
    if (most_weights)
        text_printf(&advice, " With spans up to %d, there may be %zu weight%s.", span, most_weights,
                    most_weights == 1 ? "" : "s");
    fault_fill(fault, FAULT_OVER_LIMIT, most_span ? "max_span" : "weights",
               "These rules are too large to solve.%s",
               advice.length ? advice.data : " Three weights with spans up to 4 would fit.");
    text_free(&advice);
    return false;
}

/* The bounds for shorter spans are not to be shown: their upper end does not hold here. */
static bool tick_quietly(void *budget, const char *stage, uint64_t done, uint64_t total) {
    (void)stage;
    return watch_tick(((struct budget *)budget)->options->watch, "shorter spans", done, total);
}

/* An adversary may keep to shorter spans. Those are solved in a small part of the time, and their
 * adversary is often the best already, and the simplest. */
static void start_from_shorter_spans(struct optimal *optimal, struct budget *budget) {
    struct shape shape = shape_of(&optimal->rules);
    if (shape.span == shape.min_span || shape.span <= 2)
        return;
    struct rules rules;
    rules_init(&rules);
    rules_copy(&rules, &optimal->rules);
    rules.max_span--;
    struct solve_options options = *budget->options;
    options.seconds = (budget->until - options.now()) / 4;
    options.watch = &(struct watch){tick_quietly, budget};
    struct optimal *shorter = optimal_new(&rules, &options, options.watch);
    if (shorter)
        interval_offer_lower(&optimal->randomized,
                             adversary_widen(shorter->randomized.lower, shape_of(&rules), shape),
                             &optimal->rules, budget);
    optimal_free(shorter);
    rules_clear(&rules);
}

static void narrow(struct optimal *optimal, const struct game_table *table, struct budget *budget) {
    if (budget_holds(budget, (double)table->bytes))
        start_from_shorter_spans(optimal, budget);
    if (budget->stop == STOP_NONE)
        deterministic_solve(&optimal->deterministic, &optimal->randomized, table, budget);
    if (budget->stop == STOP_NONE)
        randomized_solve(&optimal->randomized, table, budget);
    if (!interval_is_closed(&optimal->deterministic) || !interval_is_closed(&optimal->randomized))
        optimal->stopped = budget->stop;
}

struct optimal *optimal_new(const struct rules *rules, const struct solve_options *options,
                            const struct watch *first_watch) {
    struct budget first = {.options = &(struct solve_options){.watch = first_watch},
                           .stage = "first bounds"};
    struct budget budget = {
        .options = options, .until = options->now() + options->seconds, .stage = "deterministic"};
    struct optimal *optimal = alloc_zeroed(1, sizeof *optimal);
    rules_init(&optimal->rules);
    rules_copy(&optimal->rules, rules);
    struct game_table *table = game_table_new(&optimal->rules, &first);
    if (table) {
        deterministic_start(&optimal->deterministic, table, true, &first);
        deterministic_start(&optimal->randomized, table, false, &first);
        if (first.stop == STOP_NONE)
            narrow(optimal, table, &budget);
        game_table_free(table);
    }
    if (first.stop == STOP_NONE)
        return optimal;
    optimal_free(optimal);
    return NULL;
}

void optimal_free(struct optimal *optimal) {
    if (!optimal)
        return;
    interval_clear(&optimal->deterministic);
    interval_clear(&optimal->randomized);
    rules_clear(&optimal->rules);
    free(optimal);
}
