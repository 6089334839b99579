/* The worst that an adversary can do to an opponent under given rules. */
#pragma once

#include "base/watch.h"
#include "engine/rules.h"

struct solve_options {
    bool best_p;               /* also find the bias with the smallest worst ratio */
    uint64_t seed;             /* of the search, where the exact solver does not apply */
    size_t memory_bytes;       /* past this the exact solver gives way to the search */
    double seconds;            /* for the whole call */
    size_t witness_jobs;       /* the longest witness to write out */
    double (*now)(void);       /* a steady clock, in seconds */
    const struct watch *watch; /* stopping ends with the best found so far; may be NULL */
};

struct solution;

/* NULL, with a fault, for rules that it cannot take. */
struct solution *solution_new(const struct rules *rules, const struct solve_options *options,
                              struct fault *fault);
void solution_free(struct solution *solution);
