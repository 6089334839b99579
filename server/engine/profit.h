/* Exact profits. Jobs are counted by weight, so big numbers are met once a weight, not once a job.
 */
#pragma once

#include "engine/rules.h"

/* Sets `profit` to the sum of runs[i] times weight i. */
void profit_of_runs(mpq_t profit, const struct weights *weights, const uint32_t *runs);

/* Adds a weight; quicker than mpq_add() on whole numbers. */
void profit_add(mpq_t profit, const mpq_t weight);

/* Adds a weight so many times; `scratch` is overwritten. */
void profit_add_multiple(mpq_t profit, const mpq_t weight, const mpz_t times, mpq_t scratch);

/* An upper bound on the 64-bit words in the denominator of any profit: what sums of weights cost.
 */
size_t profit_limbs(const struct weights *weights);
