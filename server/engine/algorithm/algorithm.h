/* An opponent that is not built in: a player's table, a program on the user's machine, or the
 * optimal algorithm. Each kind has this struct as its first member. It never changes once it is in
 * use, so threads share it, and the last holder frees it. */
#pragma once

#include "engine/opponent.h"

#include <stdatomic.h>

struct arrivals;
struct score;

/* What one branch is asked in one slot. */
struct question {
    uint32_t branch;
    uint32_t memory; /* the number of a memory value; 0 is null */

    /* In the earliest order, and never empty. Of the jobs with k slots left, only the k heaviest
     * are here: the others could not run even if nothing else did. */
    const struct waiting_job {
        uint32_t weight; /* an index into the rules' weights */
        int32_t left;    /* deadline - slot */
    } * pending;
    size_t count;
};

struct answer {
    uint32_t run; /* a position in `pending` */
    uint32_t memory;
};

/* The odds of one coin, tossed before slot 0. They add up to 1. */
struct odds {
    size_t count;
    mpq_t values[MAX_BRANCHES];
};

/* Starts as one certain branch. */
void odds_init(struct odds *odds);
void odds_clear(struct odds *odds);

/* Its name as an opponent. A stored one adds a colon and its id. */
#define ALGORITHM_NAME "algorithm"

enum { ALGORITHM_NAME_BYTES = 48, ALGORITHM_SALT_CHARACTERS = 32 };

struct algorithm {
    struct opponent opponent; /* what rules point to */
    char name[ALGORITHM_NAME_BYTES];
    atomic_size_t holders;
    struct rules covers; /* the weights and spans for which it has answers */

    /* Only a stored table has these; see format/opponent_table.h. */
    char title[ALGORITHM_NAME_BYTES], salt[ALGORITHM_SALT_CHARACTERS + 1];
    mpq_t worst_case; /* proven, and given as the opponent's bound; 0 if it is not known */

    /* An algorithm that tosses one coin before slot 0 has branches, and `decide`. */
    struct odds odds;
    struct answer (*decide)(struct algorithm *algorithm, const struct question *question);

    /* One that draws in every slot has odds with a `count` of 0. It sets the score's
     * `expected_profit`, and its `estimate` if that was sampled. False if the score's watch stopped
     * it. */
    bool (*expect)(const struct algorithm *algorithm, struct score *score,
                   const struct arrivals *arrivals);

    /* Frees the kind's own members, and then the whole. */
    void (*free)(struct algorithm *algorithm);

    /* Set by algorithm_init(): clears the members above, and then calls `free`. */
    void (*destroy)(struct algorithm *algorithm);
};

/* For a kind to call on zeroed memory. Copies the weights and spans of `covers`. The caller is the
 * first holder, and sets the functions, and the odds if there are branches. */
void algorithm_init(struct algorithm *algorithm, const struct rules *covers);
void algorithm_set_odds(struct algorithm *algorithm, const struct odds *odds);

/* Both take NULL. */
static inline struct algorithm *algorithm_hold(struct algorithm *algorithm) {
    if (algorithm)
        atomic_fetch_add(&algorithm->holders, 1);
    return algorithm;
}

static inline void algorithm_release(struct algorithm *algorithm) {
    if (algorithm && atomic_fetch_sub(&algorithm->holders, 1) == 1)
        algorithm->destroy(algorithm);
}

/* Makes it the opponent of `rules`, which then hold it. They take its weights, and its spans where
 * they have none. False if they name a span or, with `weights_given`, a weight that it does not
 * cover. */
bool algorithm_join(struct algorithm *algorithm, struct rules *rules, bool weights_given,
                    struct fault *fault);

/* The policy that plays this branch of the rules' algorithm. */
const struct policy *algorithm_branch_policy(size_t branch);
