#include "solver/worst_case/solution.h"

#include "base/alloc.h"
#include "engine/opponent.h"
#include "engine/score.h"

#include <stdlib.h>

struct solution *solution_start(const struct rules *rules) {
    struct solution *solution = alloc_zeroed(1, sizeof *solution);
    rules_init(&solution->rules);
    rules_copy(&solution->rules, rules);
    figure_init(&solution->ratio);
    figure_init(&solution->witness_ratio);
    figure_init(&solution->bound);
    figure_init(&solution->best_p);
    solution->has_bound = rules->opponent->bound(&solution->bound, rules);
    instance_add(&solution->witness, (struct job){0, rules_min_span(rules), 0});
    witness_score(&solution->ratio, rules, &solution->witness, NULL);
    witness_score(&solution->witness_ratio, rules, &solution->witness, NULL);
    return solution;
}

void solution_free(struct solution *solution) {
    if (!solution)
        return;
    rules_clear(&solution->rules);
    figure_clear(&solution->ratio);
    figure_clear(&solution->witness_ratio);
    figure_clear(&solution->bound);
    figure_clear(&solution->best_p);
    instance_free(&solution->witness);
    free(solution);
}

bool solution_meets_bound(const struct solution *solution) {
    return solution->has_bound && solution->bound.exact && solution->ratio.exact &&
           mpq_equal(solution->ratio.value, solution->bound.value);
}

bool witness_score(struct figure *ratio, const struct rules *rules, const struct instance *jobs,
                   const struct watch *watch) {
    struct score *score = score_new(rules, jobs, &(struct score_options){.watch = watch});
    bool computed = score && !score->estimate.samples;
    if (computed) {
        mpq_swap(ratio->value, score->ratio.value);
        ratio->exact = score->ratio.exact;
    }
    score_free(score);
    return computed;
}

size_t witness_room(const struct rules *rules, const struct solve_options *options) {
    bool capped = rules->max_jobs && (size_t)rules->max_jobs < options->witness_jobs;
    return capped ? (size_t)rules->max_jobs : options->witness_jobs;
}
