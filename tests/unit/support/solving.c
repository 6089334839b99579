#include "solving.h"

#include "cmocka_all.h"

static double count_readings(void) {
    static double readings;
    return readings++;
}

struct solve_options solving_options(void) {
    return (struct solve_options){
        .memory_bytes = 256 << 20, .seconds = 1e9, .witness_jobs = 10000, .now = count_readings};
}

struct solution *solving_run(const struct rules *rules, const struct solve_options *options) {
    struct fault fault;
    struct solution *solution = solution_new(rules, options, &fault);
    assert_non_null(solution);
    const struct instance *witness = &solution->witness;
    assert_in_range(witness->count, 1, options->witness_jobs);
    assert_true(!rules->max_jobs || witness->count <= (size_t)rules->max_jobs);
    for (const struct job *job = witness->jobs; job < witness->jobs + witness->count; job++) {
        assert_true(job->release >= 0 && job->weight < rules->weights.count);
        assert_in_range(job->deadline - job->release, rules->min_span ? rules->min_span : 1,
                        rules->max_span ? rules->max_span : INT32_MAX);
    }
    struct score *score = score_new(&solution->rules, witness, &(struct score_options){0});
    assert_same_fraction(score->ratio.value, solution->witness_ratio.value);
    assert_true(mpq_cmp(score->ratio.value, solution->ratio.value) <= 0);
    score_free(score);
    return solution;
}
