#include "games.h"

#include "base/alloc.h"
#include "cmocka_all.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_WRITTEN_WEIGHTS = 32 };

static void read_weights(struct rules *rules, const char *text) {
    mpq_t values[MAX_WRITTEN_WEIGHTS];
    char *copy = alloc_string(text), *rest = copy;
    size_t count = 0;
    for (; rest; count++) {
        mpq_init(values[count]);
        assert_int_equal(mpq_set_str(values[count], strsep(&rest, " "), 10), 0);
        mpq_canonicalize(values[count]);
    }
    rules_set_weights(rules, values, count);
    while (count)
        mpq_clear(values[--count]);
    free(copy);
}

void sample_init(struct sample *sample, const char *opponent, const char *weights,
                 const char *jobs) {
    *sample = (struct sample){0};
    rules_init(&sample->rules);
    sample->rules.opponent = opponent_find(opponent);
    assert_non_null(sample->rules.opponent);
    read_weights(&sample->rules, weights);
    for (char *end = NULL; *jobs; jobs = end + (*end == ',')) {
        struct job job = {.release = (int32_t)strtol(jobs, &end, 10)};
        job.deadline = (int32_t)strtol(end, &end, 10);
        job.weight = (uint32_t)strtol(end, &end, 10);
        instance_add(&sample->instance, job);
    }
}

void sample_clear(struct sample *sample) {
    rules_clear(&sample->rules);
    instance_free(&sample->instance);
}

void sample_count_weights(struct sample *sample, unsigned long first, size_t count) {
    mpq_t *values = alloc_zeroed(count, sizeof *values);
    for (size_t i = 0; i < count; i++) {
        mpq_init(values[i]);
        mpq_set_ui(values[i], first + i, 1);
    }
    rules_set_weights(&sample->rules, values, count);
    for (size_t i = 0; i < count; i++)
        mpq_clear(values[i]);
    free(values);
}

void sample_scatter(struct sample *sample, struct prng *prng, size_t count, int32_t slots,
                    int32_t max_span) {
    sample->instance.count = 0;
    for (size_t i = 0; i < count; i++) {
        struct job job = {.release = prng_between(prng, 0, slots - 1)};
        job.deadline = job.release + prng_between(prng, 1, max_span);
        job.weight = prng_below(prng, sample->rules.weights.count);
        instance_add(&sample->instance, job);
    }
}

void sample_init_random(struct sample *sample, const char *opponent, uint64_t seed,
                        int32_t max_jobs) {
    static const char *const weights[] = {"3",
                                          "1 6/5",
                                          "1 2",
                                          "1 169/70",
                                          "1 5/2",
                                          "2/3 7",
                                          "1 2 4",
                                          "1 3/2 9/4 27/8",
                                          "1 2 3 5 8 13",
                                          "8 9 10 11 12 13 14 15 16 17 18 19 20"};
    struct prng prng = {prng_mix(seed)};
    sample_init(sample, opponent, weights[prng_below(&prng, COUNT_OF(weights))], "");
    int32_t count = prng_between(&prng, 1, max_jobs), slots = prng_between(&prng, 1, count);
    sample_scatter(sample, &prng, (size_t)count, slots, prng_between(&prng, 1, 2 + count / 2));
}

struct score *sample_score(const struct sample *sample, const struct coin *coin) {
    struct score_options options = {.coin = coin, .schedules = true};
    return score_new(&sample->rules, &sample->instance, &options);
}

struct coin sample_coin(uint64_t seed) {
    struct coin coin = {0};
    for (size_t i = 0; i < sizeof seed; i++)
        coin.server_seed[i] = (uint8_t)(seed >> 8 * i);
    return coin;
}

void assert_fraction(const mpq_t value, const char *expected) {
    char *text = mpq_get_str(NULL, 10, value);
    assert_string_equal(text, expected);
    free(text);
}

void assert_same_fraction(const mpq_t value, const mpq_t expected) {
    char *text = mpq_get_str(NULL, 10, expected);
    assert_fraction(value, text);
    free(text);
}

void assert_same_schedule(const struct schedule *schedule, const struct schedule *expected) {
    for (size_t i = 0; i < schedule->count && i < expected->count; i++) {
        assert_int_equal(schedule->placements[i].slot, expected->placements[i].slot);
        assert_int_equal(schedule->placements[i].job, expected->placements[i].job);
    }
    assert_int_equal(schedule->count, expected->count);
}

void assert_schedule_earns(const struct sample *sample, const struct schedule *schedule,
                           const mpq_t profit) {
    bool *has_run = alloc_zeroed(sample->instance.count, sizeof *has_run);
    mpq_t sum;
    mpq_init(sum);
    for (size_t i = 0; i < schedule->count; i++) {
        struct placement placement = schedule->placements[i];
        assert_true(placement.job < sample->instance.count);
        struct job job = sample->instance.jobs[placement.job];
        assert_in_range(placement.slot, job.release, job.deadline - 1);
        assert_true(i == 0 || schedule->placements[i - 1].slot < placement.slot);
        assert_false(has_run[placement.job]);
        has_run[placement.job] = true;
        mpq_add(sum, sum, sample->rules.weights.values[job.weight]);
    }
    assert_same_fraction(profit, sum);
    mpq_clear(sum);
    free(has_run);
}

bool tick_down(void *ticks, const char *stage, uint64_t done, uint64_t total) {
    (void)stage, (void)done, (void)total;
    return --*(int *)ticks > 0;
}
