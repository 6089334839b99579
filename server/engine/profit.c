#include "engine/profit.h"

enum { SHORT_SUM = 8 };

static bool is_whole(const mpq_t value) {
    return mpz_size(mpq_denref(value)) == 1 && mpz_getlimbn(mpq_denref(value), 0) == 1;
}

void profit_add(mpq_t profit, const mpq_t weight) {
    if (is_whole(profit) && is_whole(weight))
        mpz_add(mpq_numref(profit), mpq_numref(profit), mpq_numref(weight));
    else
        mpq_add(profit, profit, weight);
}

void profit_add_multiple(mpq_t profit, const mpq_t weight, const mpz_t times, mpq_t scratch) {
    if (is_whole(profit) && is_whole(weight)) {
        mpz_addmul(mpq_numref(profit), mpq_numref(weight), times);
        return;
    }
    mpq_set_z(scratch, times);
    mpq_mul(scratch, scratch, weight);
    mpq_add(profit, profit, scratch);
}

/* By halves: from left to right, many unlike denominators would take quadratic time. */
static void sum_range(mpq_t sum, mpq_t *values, const uint32_t *runs, size_t count) {
    mpq_t part;
    mpq_init(part);
    if (count > SHORT_SUM) {
        size_t half = count / 2;
        sum_range(sum, values, runs, half);
        sum_range(part, values + half, runs + half, count - half);
        profit_add(sum, part);
    } else {
        mpq_set_ui(sum, 0, 1);
        for (size_t i = 0; i < count; i++) {
            mpz_t times;
            mp_limb_t limb = runs[i];
            profit_add_multiple(sum, values[i], mpz_roinit_n(times, &limb, 1), part);
        }
    }
    mpq_clear(part);
}

void profit_of_runs(mpq_t profit, const struct weights *weights, const uint32_t *runs) {
    sum_range(profit, weights->values, runs, weights->count);
}

size_t profit_limbs(const struct weights *weights) {
    size_t bits = 0;
    for (uint32_t i = 0; i < weights->count; i++)
        if (!is_whole(weights->values[i]))
            bits += mpz_sizeinbase(mpq_denref(weights->values[i]), 2);
    return bits / 64 + 1;
}
