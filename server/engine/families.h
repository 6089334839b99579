/* Instances worth playing: seeded traffic, and the hard families of the literature.
 * Each function adds jobs, in order of release, to an empty instance. */
#pragma once

#include "engine/rules.h"

enum {
    FAMILY_MAX_ROUNDS = 79, /* 2^79 is the last power of two within LIMIT_DIGITS */
    FAMILY_MIN_CHAIN = 3,
    FAMILY_MAX_CHAIN = 40,
};

struct traffic {
    uint64_t seed;
    size_t jobs;
    double load;                /* the mean number of jobs a slot, above 0 */
    int32_t min_span, max_span; /* 1 <= min_span <= max_span; spans are uniform between them */
    uint32_t weight_count;      /* at least 1; weights are uniform over that many */
    uint32_t burst;             /* the mean number of jobs in a burst; 0 or 1: they come singly */
};

/* Bursts come at independent random times, each in one slot. False, with the jobs so far, if the
 * load is so low or the spans so long that a deadline would pass LIMIT_DEADLINE. */
bool family_traffic(struct instance *instance, const struct traffic *traffic);

/* The paper's instance `number`, 1 or 2, in the two lightest of at least two weights. */
void family_paper(struct instance *instance, int number);

/* Its probability in the mixture of the two that proves the lower bound R(alpha). */
void family_paper_probability(mpq_t probability, const struct rules *rules, int number);

/* Chin and Fung's doubling rounds, 1 <= rounds <= FAMILY_MAX_ROUNDS. Sets the weights to
 * 1, 2, ... 2^rounds. The mixture has an instance for each `stop` in 0 ... rounds: it ends after
 * round `stop`, or, if stop = rounds, after all of them and the closing job. */
void family_doubling(struct rules *rules, struct instance *instance, int rounds, int stop);
void family_doubling_probability(mpq_t probability, int rounds, int stop);

/* Hajek's chain of `length` weights, FAMILY_MIN_CHAIN ... FAMILY_MAX_CHAIN. Sets the weights, to 9
 * decimals. It ends after slot `stop`, 0 ... length - 1; the last is the whole chain. */
void family_phi_chain(struct rules *rules, struct instance *instance, int length, int stop);

/* The `stop` that hurts the rules' opponent most: the one with the largest ratio. */
int family_phi_chain_stop(const struct rules *rules, int length);
