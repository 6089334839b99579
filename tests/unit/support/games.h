/* Games for the engine's tests: written out, or seeded at random. */
#pragma once

#include "engine/prng.h"
#include "engine/score.h"

struct sample {
    struct rules rules;
    struct instance instance;
};

/* `weights` are fractions with spaces between, such as "1 5/2"; `jobs` are triples of release,
 * deadline and weight index, such as "0 1 0, 0 2 1". */
void sample_init(struct sample *sample, const char *opponent, const char *weights,
                 const char *jobs);
void sample_clear(struct sample *sample);

/* Sets the weights to first, first + 1, ..., `count` of them. */
void sample_count_weights(struct sample *sample, unsigned long first, size_t count);

/* Replaces the jobs with `count` random ones, in no order, released before `slots`. */
void sample_scatter(struct sample *sample, struct prng *prng, size_t count, int32_t slots,
                    int32_t max_span);

/* A game of up to `max_jobs` jobs whose weights, load and spans all vary with the seed. */
void sample_init_random(struct sample *sample, const char *opponent, uint64_t seed,
                        int32_t max_jobs);

/* With schedules. The coin may be NULL. */
struct score *sample_score(const struct sample *sample, const struct coin *coin);

struct coin sample_coin(uint64_t seed);

/* A tick for a watch whose context is an int. It takes 1 off, and stops the work at 0. */
bool tick_down(void *ticks, const char *stage, uint64_t done, uint64_t total);

/* These fail the running test. */
void assert_fraction(const mpq_t value, const char *expected);
void assert_same_fraction(const mpq_t value, const mpq_t expected);
void assert_same_schedule(const struct schedule *schedule, const struct schedule *expected);

/* Each job runs at most once, within its window, one to a slot, and together they earn `profit`. */
void assert_schedule_earns(const struct sample *sample, const struct schedule *schedule,
                           const mpq_t profit);
