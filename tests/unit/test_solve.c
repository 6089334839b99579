/* The exact solver: against known worst cases, the engine, and brute force. */
#include "base/alloc.h"
#include "solver/worst_case/buffers.h"
#include "support/cmocka_all.h"
#include "support/solving.h"

#include <string.h>

static const char *const covered[] = {"barely-random", "greedy", "pedf", "best-deterministic",
                                      "edf"};

struct setting {
    const char *opponent, *weights, *p;
    int32_t min_span, max_span, max_jobs;
};

static void sample_from(struct sample *sample, struct setting setting) {
    sample_init(sample, setting.opponent ? setting.opponent : "barely-random", setting.weights, "");
    sample->rules.has_p = setting.p;
    mpq_set_str(sample->rules.p, setting.p ? setting.p : "0", 10);
    sample->rules.min_span = setting.min_span;
    sample->rules.max_span = setting.max_span;
    sample->rules.max_jobs = setting.max_jobs;
}

static struct solution *solve_with(struct setting setting, struct solve_options options) {
    struct sample sample;
    sample_from(&sample, setting);
    struct solution *solution = solving_run(&sample.rules, &options);
    sample_clear(&sample);
    return solution;
}

static struct solution *certify(struct setting setting, bool best_p) {
    struct solve_options options = solving_options();
    options.best_p = best_p;
    options.search_seconds = 1;
    struct solution *solution = solve_with(setting, options);
    assert_true(solution->worst_case);
    if (!solution->approached)
        assert_same_fraction(solution->witness_ratio.value, solution->ratio.value);
    return solution;
}

static void reproduces_the_known_worst_cases(void **state) {
    (void)state;
    static const struct {
        struct setting setting;
        const char *ratio;
        uint64_t states;
        size_t jobs;
    } rows[] = {
        {{NULL, "1 2", NULL, 1, 3, 0}, "7/6", 169, 2},
        {{NULL, "1 2", NULL, 1, 5, 0}, "7/6", 15163, 2},
        {{NULL, "1 2", NULL, 2, 2, 0}, "28/25", 21, 3},
        {{NULL, "1 2", NULL, 3, 3, 0}, "49/43", 155, 5},
        {{NULL, "1 2", NULL, 4, 4, 0}, "70/61", 1190, 7},
        {{NULL, "1 2 4", NULL, 1, 2, 0}, "14/11", 62, 3},
        {{NULL, "1 2 4", "1/2", 1, 2, 0}, "16/13", 62, 3},
        {{NULL, "1 2 4", NULL, 1, 3, 0}, "84/65", 1030, 6},
        {{NULL, "1 2 4", NULL, 1, 4, 0}, "56/43", 19057, 9},
        {{"greedy", "1 3", NULL, 0, 4, 0}, "4/3", 212, 2},
        {{"pedf", "1 3", NULL, 0, 4, 0}, "3/2", 572, 3},
        {{"edf", "1 3", NULL, 0, 3, 0}, "9/5", 100, 5},
        {{NULL, "5", NULL, 0, 3, 0}, "1", 14, 1},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct solution *solution = certify(rows[i].setting, false);
        assert_fraction(solution->ratio.value, rows[i].ratio);
        assert_int_equal(solution->states, rows[i].states);
        assert_int_equal(solution->witness.count, rows[i].jobs);
        solution_free(solution);
    }
}

static unsigned weight_run(const struct sample *sample, const struct schedule *schedule,
                           int32_t slot) {
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->placements[i].slot == slot)
            return sample->instance.jobs[schedule->placements[i].job].weight + 1;
    return 0;
}

static void assert_steps_follow(const struct sample *sample, int32_t slots) {
    struct model model;
    assert_true(model_find(&model, &sample->rules));
    struct score *score = sample_score(sample, NULL);
    mpq_t opt;
    mpq_init(opt);
    for (size_t scheduler = 0; scheduler < model.count; scheduler++) {
        struct short_buffer buffer = {0};
        for (int32_t slot = 0; slot < slots + EXACT_MAX_SPAN; slot++) {
            for (size_t i = 0; i < sample->instance.count; i++) {
                struct job job = sample->instance.jobs[i];
                if (job.release == slot)
                    short_buffer_release(&buffer, &model, scheduler,
                                         (struct short_job){job.deadline - slot, job.weight});
            }
            uint8_t gain = short_buffer_end_slot(&buffer, &model, scheduler);
            if (scheduler)
                assert_int_equal(
                    gain, weight_run(sample, &score->branches[scheduler - 1].schedule, slot));
            else if (gain)
                mpq_add(opt, opt, sample->rules.weights.values[gain - 1]);
        }
        assert_memory_equal(&buffer, &(struct short_buffer){0}, sizeof buffer);
    }
    assert_same_fraction(opt, score->opt.value);
    mpq_clear(opt);
    score_free(score);
}

static void steps_run_the_weights_that_the_engine_runs(void **state) {
    (void)state;
    static const char *const weights[] = {"1 2", "1 3", "1 2 4", "2 3 5 8 13 21"};
    struct prng prng = {1};
    for (size_t round = 0; round < 4000; round++) {
        struct sample sample;
        sample_init(&sample, covered[round % COUNT_OF(covered)],
                    weights[prng_below(&prng, COUNT_OF(weights))], "");
        int32_t slots = prng_between(&prng, 1, 25);
        sample_scatter(&sample, &prng, 1 + prng_below(&prng, 60), slots,
                       prng_between(&prng, 1, EXACT_MAX_SPAN));
        assert_steps_follow(&sample, slots);
        sample_clear(&sample);
    }
}

static void a_cap_on_jobs_agrees_with_brute_force(void **state) {
    (void)state;
    /* The last leaves the spans open, and brute force goes past the longest that is solved. */
    static const struct setting settings[] = {{NULL, "1 2 4", NULL, 2, 2, 6},
                                              {NULL, "2 3 7", NULL, 1, 2, 4},
                                              {NULL, "1 5/2", NULL, 2, 3, 5},
                                              {NULL, "1 2 4", NULL, 1, 0, 3}};
    mpq_t best;
    mpq_init(best);
    for (size_t i = 0; i < COUNT_OF(settings) * COUNT_OF(covered); i++) {
        struct setting setting = settings[i % COUNT_OF(settings)];
        setting.opponent = covered[i / COUNT_OF(settings)];
        struct sample sample;
        sample_from(&sample, setting);
        size_t fewest = solving_brute_force(best, &sample, setting.max_span ? setting.max_span : 6);
        struct solution *solution = certify(setting, false);
        assert_same_fraction(solution->ratio.value, best);
        assert_int_equal(solution->witness.count, fewest);
        solution_free(solution);
        sample_clear(&sample);
    }
    mpq_clear(best);
}

static void a_limit_is_approached_within_a_thousandth(void **state) {
    (void)state;
    struct setting setting = {NULL, "1 2 4", NULL, 3, 3, 0};
    struct solution *endless = certify(setting, false);
    assert_true(endless->approached);
    assert_fraction(endless->ratio.value, "35/29");
    double reached = mpq_get_d(endless->witness_ratio.value) * 29 / 35;
    assert_true(reached >= 0.999 && reached < 1);

    /* No number of jobs reaches it, and the best of as many is at least the witness. */
    setting.max_jobs = (int32_t)endless->witness.count;
    struct solution *capped = certify(setting, false);
    assert_false(capped->approached);
    assert_true(mpq_cmp(capped->ratio.value, endless->ratio.value) < 0);
    assert_true(mpq_cmp(capped->ratio.value, endless->witness_ratio.value) >= 0);
    solution_free(endless);
    solution_free(capped);
}

/* Doubles cannot tell these weights from 1, 2, 4, nor the best attack from the second best. */
static void long_fractions_stay_exact(void **state) {
    (void)state;
    struct setting setting = {
        "greedy", "1 2 399999999999999999999999/100000000000000000000000", NULL, 1, 3, 0};
    for (; setting.max_jobs <= 2; setting.max_jobs += 2) {
        struct solution *solution = certify(setting, false);
        assert_fraction(solution->ratio.value, "599999999999999999999999/399999999999999999999999");
        solution_free(solution);
    }
}

static void the_best_bias_for_two_weights_is_the_papers(void **state) {
    (void)state;
    static const char *const weights[] = {"1 2", "1 6/5", "1 169/70", "3 30",
                                          "1 2414213562373095/1000000000000000"};
    mpq_t papers;
    mpq_init(papers);
    for (size_t i = 0; i < COUNT_OF(weights); i++) {
        struct solution *solution =
            certify((struct setting){NULL, weights[i], NULL, 1, 3, i % 2 ? 4 : 0}, true);
        assert_true(solution->has_best_p && !solution->rules.has_p);
        rules_bias(papers, &solution->rules);
        assert_same_fraction(solution->best_p.value, papers);
        assert_true(solution_meets_bound(solution));
        solution_free(solution);
    }
    mpq_clear(papers);
}

static void the_best_bias_beats_its_neighbours(void **state) {
    (void)state;
    struct setting setting = {NULL, "1 2 4", NULL, 1, 3, 0};
    struct solution *best = certify(setting, true);
    assert_fraction(best->best_p.value, "17/33");
    assert_fraction(best->rules.p, "17/33");
    assert_fraction(best->ratio.value, "33/26");
    static const char *const neighbours[] = {"515151/1000000", "32197/62500", "0", "1"};
    for (size_t i = 0; i < COUNT_OF(neighbours); i++) {
        setting.p = neighbours[i];
        struct solution *other = certify(setting, false);
        assert_true(mpq_cmp(other->ratio.value, best->ratio.value) > 0);
        solution_free(other);
    }
    solution_free(best);
}

static void a_long_best_bias_is_rounded_for_the_rules(void **state) {
    (void)state;
    struct solution *solution =
        certify((struct setting){NULL, "1 2414213562373097/1000000000000000", NULL, 2, 2, 0}, true);
    assert_true(mpz_sizeinbase(mpq_denref(solution->best_p.value), 10) > LIMIT_DIGITS);
    assert_true(mpz_sizeinbase(mpq_denref(solution->rules.p), 10) < LIMIT_DIGITS);
    assert_float_equal(mpq_get_d(solution->rules.p), mpq_get_d(solution->best_p.value), 1e-7);
    solution_free(solution);
}

static void best_p_needs_a_free_coin(void **state) {
    (void)state;
    static const struct setting settings[] = {{"rmix", "1 2", NULL, 0, 2, 0},
                                              {NULL, "1 2", "1/2", 0, 2, 0}};
    struct solve_options options = solving_options();
    options.best_p = true;
    for (size_t i = 0; i < COUNT_OF(settings); i++) {
        struct sample sample;
        struct fault fault;
        sample_from(&sample, settings[i]);
        assert_null(solution_new(&sample.rules, &options, &fault));
        assert_string_equal(fault.field, "best_p");
        sample_clear(&sample);
    }
}

static void assert_says(const struct solution *solution, const char *words) {
    struct text summary = {0};
    solution_describe(&summary, solution);
    if (!strstr(summary.data, words) || !strstr(summary.data, "worst case") == solution->worst_case)
        fail_msg("%s", summary.data);
    text_free(&summary);
}

static void open_spans_end_at_the_published_bound(void **state) {
    (void)state;
    struct solution *solution = solve_with((struct setting){.weights = "1 2"}, solving_options());
    assert_false(solution->worst_case);
    assert_fraction(solution->ratio.value, "7/6");
    assert_int_equal(solution->solved_span, 2);
    assert_says(solution, "equals the proven ratio");
    solution_free(solution);
}

static void short_memory_leaves_the_shorter_spans_solved(void **state) {
    (void)state;
    struct solve_options options = solving_options();
    options.memory_bytes = 512 << 10;
    options.search_seconds = 1;
    struct solution *solution = solve_with((struct setting){NULL, "1 2 4", NULL, 1, 4, 0}, options);
    assert_int_equal(solution->stopped, STOP_MEMORY);
    assert_int_equal(solution->solved_span, 3);
    assert_fraction(solution->ratio.value, "84/65");
    assert_says(solution, "ran out of memory");
    solution_free(solution);

    /* The layers do not fit, so the cycle is repeated as often as a witness has room for. */
    options.witness_jobs = 500;
    solution = solve_with((struct setting){NULL, "1 2 4", NULL, 2, 2, 100000}, options);
    assert_false(solution->worst_case || solution->approached);
    assert_in_range(solution->witness.count, 495, 500);
    solution_free(solution);
}

/* Wherever it is stopped, it claims no more than it has shown. */
static void stopping_never_claims_a_worst_case(void **state) {
    (void)state;
    int stops = 0;
    for (int round = 0; round < 60; round++) {
        struct setting setting = {NULL, "1 2 4", NULL, 1, 3, round % 3 == 1 ? 8 : 0};
        struct solve_options options = solving_options();
        int ticks = 1 + round / 6, left = ticks;
        struct watch watch = {tick_down, &left};
        options.best_p = round % 3 == 2;
        options.watch = round % 2 ? &watch : NULL;
        options.seconds = round % 2 ? 1e9 : ticks;
        struct solution *solution = solve_with(setting, options);
        if (solution->worst_case)
            assert_fraction(solution->ratio.value, options.best_p ? "33/26" : "84/65");
        else
            assert_int_equal(solution->stopped, round % 2 ? STOP_INTERRUPT : STOP_TIME);
        stops += !solution->worst_case;
        assert_says(solution, "");
        solution_free(solution);
    }
    assert_in_range(stops, 20, 59);
}

static void the_search_is_seeded_and_never_certain(void **state) {
    (void)state;
    static const struct {
        struct setting setting;
        const char *ratio;
    } cases[] = {
        {{"remix", "1 2", NULL, 0, 3, 4}, "16/13"},
        {{"rmix", "1 3", NULL, 0, 4, 4}, "4/3"},
        {{"planm", "1 2 5", NULL, 0, 0, 8}, "3/2"},
    };
    struct solve_options options = solving_options();
    options.seconds = 20000;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        options.seed = i;
        struct solution *first = solve_with(cases[i].setting, options);
        struct solution *again = solve_with(cases[i].setting, options);
        assert_fraction(first->ratio.value, cases[i].ratio);
        assert_false(first->worst_case);
        assert_says(first, "A better instance may exist");
        assert_int_equal(first->witness.count, again->witness.count);
        assert_memory_equal(first->witness.jobs, again->witness.jobs,
                            first->witness.count * sizeof(struct job));
        solution_free(first);
        solution_free(again);
    }
}

static void the_search_takes_any_spans(void **state) {
    (void)state;
    struct solve_options options = solving_options();
    options.seconds = 2000;
    struct solution *solution = solve_with((struct setting){NULL, "1 2", NULL, 37, 37, 0}, options);
    assert_true(mpq_get_d(solution->ratio.value) > 1.1);
    assert_says(solution, "spans up to 12");
    solution_free(solution);
    solution = solve_with((struct setting){NULL, "1 2", NULL, INT32_MAX, 0, 0}, options);
    assert_fraction(solution->ratio.value, "1");
    solution_free(solution);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reproduces_the_known_worst_cases),
        cmocka_unit_test(steps_run_the_weights_that_the_engine_runs),
        cmocka_unit_test(a_cap_on_jobs_agrees_with_brute_force),
        cmocka_unit_test(a_limit_is_approached_within_a_thousandth),
        cmocka_unit_test(long_fractions_stay_exact),
        cmocka_unit_test(the_best_bias_for_two_weights_is_the_papers),
        cmocka_unit_test(the_best_bias_beats_its_neighbours),
        cmocka_unit_test(a_long_best_bias_is_rounded_for_the_rules),
        cmocka_unit_test(best_p_needs_a_free_coin),
        cmocka_unit_test(open_spans_end_at_the_published_bound),
        cmocka_unit_test(short_memory_leaves_the_shorter_spans_solved),
        cmocka_unit_test(stopping_never_claims_a_worst_case),
        cmocka_unit_test(the_search_is_seeded_and_never_certain),
        cmocka_unit_test(the_search_takes_any_spans),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
