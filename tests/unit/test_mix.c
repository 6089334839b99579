/* RMix and ReMix: their moves, their expectation, and the estimate that stands in for it. */
#include "base/alloc.h"
#include "engine/families.h"
#include "engine/mix/chain.h"
#include "engine/mix/expectation.h"
#include "support/cmocka_all.h"
#include "support/games.h"

#include <math.h>
#include <sodium.h>
#include <string.h>

enum { MAX_JOBS = 32 };

/* The chain of the jobs that are pending and not in `has_run`, each with its running total. */
struct naive_chain {
    uint32_t ids[MAX_JOBS];
    double totals[MAX_JOBS];
    size_t length;
};

static double weight_of(const struct sample *sample, uint32_t id) {
    return mpq_get_d(sample->rules.weights.values[sample->instance.jobs[id].weight]);
}

static uint32_t heaviest_before(const struct sample *sample, uint32_t has_run, int32_t slot,
                                int32_t deadline) {
    const struct job *jobs = sample->instance.jobs;
    uint32_t best = NO_JOB;
    for (uint32_t id = 0; id < sample->instance.count; id++) {
        struct job job = jobs[id];
        if (has_run >> id & 1 || job.release > slot || job.deadline <= slot ||
            job.deadline >= deadline)
            continue;
        if (best == NO_JOB || job.weight > jobs[best].weight ||
            (job.weight == jobs[best].weight && job.deadline < jobs[best].deadline))
            best = id;
    }
    return best;
}

static struct naive_chain chain_of(const struct sample *sample, uint32_t has_run, int32_t slot) {
    struct naive_chain chain = {0};
    bool is_rmix = strcmp(sample->rules.opponent->name, "rmix") == 0;
    double total = 0;
    for (uint32_t id = heaviest_before(sample, has_run, slot, INT32_MAX), next; id != NO_JOB;
         id = next) {
        next = heaviest_before(sample, has_run, slot, sample->instance.jobs[id].deadline);
        double quotient = next == NO_JOB ? 0 : weight_of(sample, next) / weight_of(sample, id);
        total = next == NO_JOB ? 1 : fmin(1, total + (is_rmix ? -log(quotient) : 1 - quotient));
        chain.ids[chain.length] = id;
        chain.totals[chain.length++] = total;
    }
    return chain;
}

/* Follows every path, merging nothing. */
static double naive_expectation(const struct sample *sample, uint32_t has_run, int32_t slot) {
    if (slot == MAX_JOBS)
        return 0;
    struct naive_chain chain = chain_of(sample, has_run, slot);
    double sum = chain.length ? 0 : naive_expectation(sample, has_run, slot + 1);
    for (size_t i = 0; i < chain.length; i++)
        sum += (chain.totals[i] - (i ? chain.totals[i - 1] : 0)) *
               (weight_of(sample, chain.ids[i]) +
                naive_expectation(sample, has_run | 1U << chain.ids[i], slot + 1));
    return sum;
}

static struct score *plain_score(const struct sample *sample) {
    return score_new(&sample->rules, &sample->instance, &(struct score_options){0});
}

static void the_expectation_is_the_sum_over_all_paths(void **name) {
    for (uint64_t seed = 0; seed < 1000; seed++) {
        struct sample sample;
        sample_init_random(&sample, *name, seed, 12);
        struct score *score = plain_score(&sample);
        double expected = naive_expectation(&sample, 0, 0);
        assert_true(fabs(mpq_get_d(score->expected_profit.value) - expected) < 1e-12 * expected);
        score_free(score);
        sample_clear(&sample);
    }
}

static void slot_t_uses_draw_t(void **name) {
    for (uint64_t seed = 0; seed < 500; seed++) {
        struct sample sample;
        sample_init_random(&sample, *name, seed, MAX_JOBS);
        struct coin coin = sample_coin(seed);
        struct schedule moves = {0}, expected = {0};
        score_moves(&moves, &sample.rules, &sample.instance, &coin, LIMIT_DEADLINE);
        for (uint32_t slot = 0, has_run = 0; slot < 2 * MAX_JOBS; slot++) {
            struct naive_chain chain = chain_of(&sample, has_run, (int32_t)slot);
            if (chain.length == 0)
                continue;
            size_t at = 0;
            while ((double)coin_draw(&coin, slot) * 0x1p-64 >= chain.totals[at])
                at++;
            schedule_add(&expected, (int32_t)slot, chain.ids[at]);
            has_run |= 1U << chain.ids[at];
        }
        assert_same_schedule(&moves, &expected);
        schedule_free(&moves);
        schedule_free(&expected);
        sample_clear(&sample);
    }
}

static void runs_under_many_coins_agree_with_the_expectation(void **name) {
    enum { COINS = 1500 };
    for (uint64_t seed = 0; seed < 4; seed++) {
        struct sample sample;
        sample_init(&sample, *name, "2 3 5 8", "");
        assert_true(family_traffic(&sample.instance, &(struct traffic){seed, 30, 1.5, 1, 4, 4, 0}));
        double sum = 0, squares = 0;
        for (uint64_t i = 0; i < COINS; i++) {
            struct coin coin = sample_coin(seed * COINS + i);
            struct schedule moves = {0};
            score_moves(&moves, &sample.rules, &sample.instance, &coin, LIMIT_DEADLINE);
            double profit = 0;
            for (size_t k = 0; k < moves.count; k++)
                profit += weight_of(&sample, moves.placements[k].job);
            sum += profit;
            squares += profit * profit;
            schedule_free(&moves);
        }
        double mean = sum / COINS, error = sqrt((squares / COINS - mean * mean) / COINS);
        struct score *score = plain_score(&sample);
        assert_true(error > 0 && fabs(mean - mpq_get_d(score->expected_profit.value)) < 4 * error);
        score_free(score);
        sample_clear(&sample);
    }
}

/* Samples a game whose ratio is known. */
static bool estimate_covers(const struct sample *sample) {
    struct score *score = plain_score(sample);
    assert_int_equal(score->estimate.samples, 0);
    double ratio = mpq_get_d(score->ratio.value);
    struct arrivals arrivals;
    arrivals_init(&arrivals, &sample->instance);
    assert_true(expectation_sample(score, &sample->rules, &arrivals));
    assert_true(score->estimate.samples > 0 && !score->expected_profit.exact);
    assert_true(score->estimate.high - score->estimate.low < 0.02);
    bool covers = score->estimate.low <= ratio && ratio <= score->estimate.high;
    arrivals_clear(&arrivals);
    score_free(score);
    return covers;
}

static void the_interval_holds_the_true_ratio(void **name) {
    int covered = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        struct sample sample;
        sample_init(&sample, *name, "2 3 5 8", "0 1 0, 0 2 1");
        struct prng prng = {seed};
        for (int32_t i = 0; i < 6; i++)
            instance_add(&sample.instance,
                         (struct job){1 + i / 2, 2 + i / 2 + i % 2, prng_below(&prng, 4)});
        covered += estimate_covers(&sample);
        sample_clear(&sample);
    }
    assert_true(covered >= 19);
}

/* The heavy job goes first once in a million runs, and the other is then lost. */
static void the_interval_allows_for_a_draw_that_no_sample_met(void **name) {
    struct sample sample;
    sample_init(&sample, *name, "1000000 1000001", "0 1 0, 0 2 1");
    assert_true(estimate_covers(&sample));
    sample_clear(&sample);
}

static void a_game_past_the_budget_gets_the_same_estimate_each_time(void **name) {
    struct sample sample;
    struct prng prng = {1};
    sample_init(&sample, *name, "1", "");
    sample_count_weights(&sample, 100, 200);
    sample_scatter(&sample, &prng, 1500, 100, 1000);
    struct score *score = plain_score(&sample), *again = plain_score(&sample);
    double ratio = mpq_get_d(score->ratio.value);
    assert_true(score->estimate.samples >= 8 && !score->ratio.exact && score->opt.exact);
    assert_true(1 < score->estimate.low && score->estimate.low < ratio &&
                ratio < score->estimate.high);
    assert_same_fraction(again->ratio.value, score->ratio.value);
    score_free(again);
    score_free(score);
    sample_clear(&sample);
}

static void a_huge_buffer_without_a_choice_stays_exact(void **name) {
    struct sample sample;
    sample_init(&sample, *name, "1 2", "");
    for (int32_t i = 0; i < 30000; i++)
        instance_add(&sample.instance, (struct job){0, 20000, (uint32_t)i % 2});
    struct score *score = plain_score(&sample);
    assert_true(score->expected_profit.exact && score->estimate.samples == 0);
    assert_fraction(score->expected_profit.value, "35000");
    score_free(score);
    sample_clear(&sample);
}

/* A choice in every slot, and never one buffer: the fraction grows by 80 bits a slot. */
static void remix_gives_up_on_a_fraction_that_grows_too_long(void **state) {
    (void)state;
    for (int32_t slots = 100; slots <= 200; slots += 100) {
        struct sample sample;
        sample_init(&sample, "remix", "500000000000000000000000 999999999999999999999999", "");
        for (int32_t slot = 0; slot < slots; slot++) {
            instance_add(&sample.instance, (struct job){slot, slot + 1, 0});
            instance_add(&sample.instance, (struct job){slot, slot + 1000, 1});
        }
        struct score *score = plain_score(&sample);
        assert_int_equal(score->ratio.exact, slots == 100);
        assert_int_equal(score->estimate.samples == 0, slots == 100);
        score_free(score);
        sample_clear(&sample);
    }
}

static void check_rmix(const char *weights, const char *jobs, const char *exact) {
    struct sample sample;
    sample_init(&sample, "rmix", weights, jobs);
    struct score *score = plain_score(&sample);
    assert_int_equal(score->expected_profit.exact, exact != NULL);
    assert_int_equal(score->ratio.exact, exact != NULL);
    if (exact)
        assert_fraction(score->expected_profit.value, exact);
    score_free(score);
    sample_clear(&sample);
}

static void rmix_is_exact_where_the_draws_change_nothing(void **state) {
    (void)state;
    check_rmix("1/3 2", "0 2 0, 0 2 1", "7/3");
    check_rmix("1 2", "0 5 0, 0 9 1", "3");
    check_rmix("1 3", "0 1 0, 0 2 1", "3");
    check_rmix("1 2", "0 1 0, 0 2 1", NULL);
    /* e = 2.71828182845904523536028747... */
    check_rmix("100000000000000000000000 271828182845904523536029", "0 1 0, 0 2 1",
               "271828182845904523536029");
    check_rmix("100000000000000000000000 271828182845904523536028", "0 1 0, 0 2 1", NULL);
}

/* `last_draw` is the greatest that falls on the heavier of the two weights. */
static void check_edge(const char *opponent, const char *weights, uint64_t last_draw) {
    struct sample sample;
    struct chain chain;
    sample_init(&sample, opponent, weights, "");
    chain_init(&chain, &sample.rules);
    chain_begin(&chain, 1);
    chain_extend(&chain, 0);
    assert_true(chain_passes(&chain, last_draw));
    assert_false(chain_passes(&chain, last_draw + 1));
    chain_clear(&chain);
    sample_clear(&sample);
}

static void draws_are_compared_to_the_last_bit(void **state) {
    (void)state;
    check_edge("remix", "1 2", 0x7fffffffffffffff);
    check_edge("remix", "2 3", 0x5555555555555555);
    check_edge("rmix", "1 2", 0xb17217f7d1cf79ab); /* ln 2 */
    check_edge("rmix", "999999999999999999999998 999999999999999999999999", 0);
}

static int run_suite(char *name) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(the_expectation_is_the_sum_over_all_paths, name),
        cmocka_unit_test_prestate(slot_t_uses_draw_t, name),
        cmocka_unit_test_prestate(runs_under_many_coins_agree_with_the_expectation, name),
        cmocka_unit_test_prestate(the_interval_holds_the_true_ratio, name),
        cmocka_unit_test_prestate(the_interval_allows_for_a_draw_that_no_sample_met, name),
        cmocka_unit_test_prestate(a_game_past_the_budget_gets_the_same_estimate_each_time, name),
        cmocka_unit_test_prestate(a_huge_buffer_without_a_choice_stays_exact, name),
    };
    return cmocka_run_group_tests_name(name, tests, NULL, NULL);
}

int main(void) {
    if (sodium_init() < 0)
        return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(remix_gives_up_on_a_fraction_that_grows_too_long),
        cmocka_unit_test(rmix_is_exact_where_the_draws_change_nothing),
        cmocka_unit_test(draws_are_compared_to_the_last_bit),
    };
    return run_suite("rmix") + run_suite("remix") + cmocka_run_group_tests(tests, NULL, NULL);
}
