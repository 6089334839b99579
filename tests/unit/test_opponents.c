/* The properties that every row of the table of opponents must have. */
#include "base/alloc.h"
#include "engine/families.h"
#include "support/cmocka_all.h"
#include "support/games.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum { GAMES = 500 };

static void is_described(void **name) {
    const struct opponent *opponent = opponent_find(*name);
    assert_ptr_equal(opponent->name, *name);
    assert_true(*opponent->title && *opponent->description && *opponent->source);
    assert_true(*opponent->proven_ratio);
    assert_int_equal(!!opponent->policy + !!opponent->choose + !!opponent->toss + !!opponent->mix,
                     1);
    assert_int_equal(opponent->randomized, opponent->toss || opponent->mix);
}

static void runs_feasible_schedules(void **name) {
    for (uint64_t seed = 0; seed < GAMES; seed++) {
        struct sample sample;
        sample_init_random(&sample, *name, seed, 30);
        struct coin coin = sample_coin(seed);
        struct score *score = sample_score(&sample, &coin);
        assert_schedule_earns(&sample, &score->realized.schedule, score->realized.profit.value);
        for (size_t i = 0; i < score->branch_count; i++)
            assert_schedule_earns(&sample, &score->branches[i].schedule,
                                  score->branches[i].profit.value);
        assert_true(mpq_cmp_ui(score->realized.ratio.value, 1, 1) >= 0);
        assert_true(score->realized.ratio.exact);
        score_free(score);
        sample_clear(&sample);
    }
}

static double checked_ratio(const struct sample *sample) {
    struct score *score = score_new(&sample->rules, &sample->instance, &(struct score_options){0});
    assert_true(mpq_cmp_ui(score->ratio.value, 1, 1) >= 0);
    assert_true(!score->has_bound || mpq_cmp(score->ratio.value, score->bound.value) <= 0);
    double ratio = mpq_get_d(score->ratio.value);
    score_free(score);
    return ratio;
}

/* Random games are seldom hard, so each is changed a job at a time toward a worse ratio. */
static void stays_within_its_proven_ratio(void **name) {
    double worst = 1;
    for (uint64_t seed = 0; seed < 150; seed++) {
        struct prng prng = {seed};
        struct sample sample;
        sample_init_random(&sample, *name, seed, 8);
        int32_t max_span = sample.rules.max_span = prng_between(&prng, 2, 5);
        sample_scatter(&sample, &prng, sample.instance.count, 4, max_span);
        double ratio = checked_ratio(&sample);
        for (int step = 0; step < 150; step++) {
            struct job *job =
                &sample.instance.jobs[prng_below(&prng, (uint32_t)sample.instance.count)];
            struct job old = *job;
            job->release = prng_between(&prng, 0, 4);
            job->deadline = job->release + prng_between(&prng, 1, max_span);
            job->weight = prng_below(&prng, sample.rules.weights.count);
            double changed = checked_ratio(&sample);
            if (changed >= ratio)
                ratio = changed;
            else
                *job = old;
        }
        worst = ratio > worst ? ratio : worst;
        sample_clear(&sample);
    }
    assert_true(worst > 1.17);
}

static void stays_within_it_on_the_hard_families(void **name) {
    for (int length = FAMILY_MIN_CHAIN; length <= 16; length++) {
        for (int stop = 0; stop < length; stop++) {
            struct sample sample;
            sample_init(&sample, *name, "1", "");
            family_phi_chain(&sample.rules, &sample.instance, length, stop);
            checked_ratio(&sample);
            sample.instance.count = 0;
            family_doubling(&sample.rules, &sample.instance, length - 1, stop);
            checked_ratio(&sample);
            sample_clear(&sample);
        }
    }
}

static void later_jobs_leave_earlier_moves_alone(void **name) {
    for (uint64_t seed = 0; seed < GAMES; seed++) {
        struct prng prng = {seed};
        struct sample sample;
        sample_init_random(&sample, *name, seed, 16);
        struct coin coin = sample_coin(seed);
        int32_t until = prng_between(&prng, 0, 10);
        struct schedule before = {0};
        score_moves(&before, &sample.rules, &sample.instance, &coin, until);
        for (int32_t i = 0; i < 6; i++)
            instance_add(&sample.instance,
                         (struct job){until + i / 2, until + i / 2 + prng_between(&prng, 1, 3),
                                      prng_below(&prng, sample.rules.weights.count)});
        struct score *score = sample_score(&sample, &coin);
        struct schedule after = score->realized.schedule;
        while (after.count && after.placements[after.count - 1].slot >= until)
            after.count--;
        assert_same_schedule(&after, &before);
        schedule_free(&before);
        score_free(score);
        sample_clear(&sample);
    }
}

/* `move` is what `schedule` does in this slot, with its profit so far. */
static void check_move(struct move move, const struct sample *sample, struct schedule schedule,
                       int32_t slot) {
    while (schedule.count && schedule.placements[schedule.count - 1].slot > slot)
        schedule.count--;
    bool runs = schedule.count && schedule.placements[schedule.count - 1].slot == slot;
    assert_int_equal(move.job, runs ? schedule.placements[schedule.count - 1].job : NO_JOB);
    assert_schedule_earns(sample, &schedule, move.profit);
}

/* Posts only the slots that have arrivals, so that idle stretches are played too. */
static void check_play(const struct sample *sample, const struct score *score,
                       const struct coin *coin) {
    const struct job *jobs = sample->instance.jobs;
    struct play *play = play_new(&sample->rules, coin);
    assert_int_equal(play_branch_count(play), score->branch_count);
    for (size_t first = 0, end = 0; first < sample->instance.count; first = end) {
        int32_t slot = jobs[first].release;
        while (end < sample->instance.count && jobs[end].release == slot)
            end++;
        play_slot(play, slot, jobs + first, end - first);
        for (size_t i = 0; i < score->branch_count; i++) {
            assert_string_equal(play_branch_move(play, i).name, score->branches[i].name);
            check_move(play_branch_move(play, i), sample, score->branches[i].schedule, slot);
        }
        if (coin)
            check_move(play_real_move(play), sample, score->realized.schedule, slot);
    }
    play_free(play);
}

/* The oblivious play, which is never given a coin, matches the score under either of two. */
static void plays_slot_by_slot_as_it_is_scored_whatever_the_coin(void **name) {
    for (uint64_t seed = 0; seed < GAMES / 5; seed++) {
        struct sample sample;
        sample_init_random(&sample, *name, seed, 1);
        sample.instance.count = 0;
        struct traffic traffic = {seed, 30, 1.2, 1, 5, sample.rules.weights.count, 1 + seed % 4};
        assert_true(family_traffic(&sample.instance, &traffic));
        struct coin coins[] = {sample_coin(seed), sample_coin(~seed)};
        struct score *scores[] = {sample_score(&sample, coins), sample_score(&sample, coins + 1)};
        assert_same_fraction(scores[0]->ratio.value, scores[1]->ratio.value);
        for (size_t i = 0; i < COUNT_OF(coins); i++) {
            check_play(&sample, scores[i], NULL);
            check_play(&sample, scores[i], &coins[i]);
            score_free(scores[i]);
        }
        sample_clear(&sample);
    }
}

/* Were any slot of the time line visited, this would take minutes. */
static void far_deadlines_cost_nothing(void **name) {
    struct sample sample;
    sample_init(&sample, *name, "1 2",
                "0 2000000000 0, 5 2147483647 1, 2147483646 2147483647 1, 2147483646 2147483647 1");
    struct coin coin = sample_coin(1);
    for (int i = 0; i < 100; i++) {
        struct score *score = sample_score(&sample, &coin);
        assert_fraction(score->opt.value, "5");
        assert_fraction(score->expected_profit.value, "5");
        assert_true(score->ratio.exact);
        check_play(&sample, score, &coin);
        score_free(score);
    }
    sample_clear(&sample);
}

static void an_empty_game_has_ratio_1(void **name) {
    struct sample sample;
    sample_init(&sample, *name, "1 2", "");
    struct coin coin = sample_coin(1);
    struct score *score = sample_score(&sample, &coin);
    assert_fraction(score->ratio.value, "1");
    assert_fraction(score->realized.ratio.value, "1");
    assert_true(score->ratio.exact);
    score_free(score);
    sample_clear(&sample);
}

static bool count_down(void *context, const char *stage, uint64_t done, uint64_t total) {
    assert_true(*stage && (total == 0 || done <= total));
    return (*(int *)context)-- > 0;
}

static void stops_at_whichever_tick_is_refused(void **name) {
    struct sample sample;
    sample_init(&sample, *name, "1 2 3", "");
    assert_true(family_traffic(&sample.instance, &(struct traffic){1, 17000, 1.5, 1, 3, 3, 0}));
    struct coin coin = sample_coin(1);
    struct score *score = NULL;
    int allowed = 0;
    for (; !score; allowed += 1 + allowed / 3) {
        int left = allowed;
        struct watch watch = {count_down, &left};
        struct score_options options = {&coin, true, true, LIMIT_DEADLINE, &watch};
        score = score_new(&sample.rules, &sample.instance, &options);
        assert_true(score ? left >= 0 : left == -1);
    }
    assert_true(allowed > 2);
    score_free(score);
    sample_clear(&sample);
}

static void only_small_work_is_quick(void **name) {
    enum { MANY = 50000 };
    struct sample sample;
    sample_init(&sample, *name, "1 2", "");
    assert_true(score_is_quick(&sample.rules, 3));
    assert_false(score_is_quick(&sample.rules, MANY));
    for (int32_t i = 0; i < MANY; i++)
        instance_add(&sample.instance, (struct job){0, 1 + i, 0});
    struct coin coin = sample_coin(1);
    struct play *play = play_new(&sample.rules, &coin);
    assert_true(play_slot_is_quick(play, 2000000000, 2));
    assert_false(play_slot_is_quick(play, 0, MANY));
    play_slot(play, 0, sample.instance.jobs, MANY);
    assert_false(play_slot_is_quick(play, 2000000000, 0));
    play_free(play);

    sample_count_weights(&sample, 1000000000, LIMIT_SESSION_WEIGHTS);
    for (uint32_t i = 0; i < LIMIT_SESSION_WEIGHTS; i++)
        mpq_inv(sample.rules.weights.values[i], sample.rules.weights.values[i]);
    rules_set_weights(&sample.rules, sample.rules.weights.values, LIMIT_SESSION_WEIGHTS);
    assert_false(score_is_quick(&sample.rules, 1000));
    sample_clear(&sample);
}

static void check_bound(const char *opponent, const char *weights, const char *expected) {
    struct sample sample;
    sample_init(&sample, opponent, weights, "");
    sample.rules.max_span = 3;
    struct score *score = sample_score(&sample, NULL);
    assert_int_equal(score->has_bound, expected != NULL);
    if (expected) {
        assert_true(score->bound.exact);
        assert_fraction(score->bound.value, expected);
    }
    score_free(score);
    sample_clear(&sample);
}

static void proven_ratios(void **state) {
    (void)state;
    check_bound("barely-random", "3 6", "7/6");
    check_bound("barely-random", "5", "1");
    check_bound("barely-random", "1 2 4", NULL);
    check_bound("greedy", "1 3", "4/3");
    check_bound("greedy", "1 2 4", "2");
    check_bound("pedf", "1 3", "3/2");
    check_bound("pedf", "1 2 4", NULL);
    check_bound("edf", "2 5", "5/2");
    check_bound("edf", "1 2 4", NULL);
    check_bound("best-deterministic", "70 169", "239/169"); /* just above 1 + sqrt(2) */
    check_bound("best-deterministic", "29 70", "140/99");   /* just below */
    check_bound("best-deterministic", "1 3 4", NULL);
    check_bound("remix", "1 2 4", "27/19");
}

static int run_suite(const struct opponent *opponent) {
    void *name = (void *)opponent->name;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(is_described, name),
        cmocka_unit_test_prestate(runs_feasible_schedules, name),
        cmocka_unit_test_prestate(stays_within_its_proven_ratio, name),
        cmocka_unit_test_prestate(stays_within_it_on_the_hard_families, name),
        cmocka_unit_test_prestate(later_jobs_leave_earlier_moves_alone, name),
        cmocka_unit_test_prestate(plays_slot_by_slot_as_it_is_scored_whatever_the_coin, name),
        cmocka_unit_test_prestate(far_deadlines_cost_nothing, name),
        cmocka_unit_test_prestate(an_empty_game_has_ratio_1, name),
        cmocka_unit_test_prestate(stops_at_whichever_tick_is_refused, name),
        cmocka_unit_test_prestate(only_small_work_is_quick, name),
    };
    print_message("%s\n", opponent->title);
    return cmocka_run_group_tests_name(opponent->name, tests, NULL, NULL);
}

int main(void) {
    if (sodium_init() < 0)
        return 1;
    const struct CMUnitTest tests[] = {cmocka_unit_test(proven_ratios)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    for (size_t i = 0; i < opponent_count(); i++)
        failures += run_suite(opponent_at(i));
    return failures != 0;
}
