#include "engine/mix/distribution.h"
#include "engine/opponents/opponents.h"
#include "engine/profit.h"

#include <math.h>
#include <string.h>

enum { FIRST_BITS = 128, WORK_PER_SHARE = 30, WORK_PER_SUM = 100, WORK_PER_LIMB = 10 };

static double share(double weight, double next) {
    return log(weight / next);
}

/* Sets `sum` to e^x times 2^bits, for x in [0, 1], too low by less than 4 * bits. */
static void exponential(mpz_t sum, const mpq_t x, mp_bitcnt_t bits) {
    mpz_t term;
    mpz_init(term);
    mpz_setbit(term, bits);
    mpz_set_ui(sum, 0);
    for (unsigned long k = 1; mpz_sgn(term) > 0; k++) {
        mpz_add(sum, sum, term);
        mpz_mul(term, term, mpq_numref(x));
        mpz_fdiv_q(term, term, mpq_denref(x));
        mpz_fdiv_q_ui(term, term, k);
    }
    mpz_clear(term);
}

/* The shares add up to ln(first / last). That quotient is rational and above 1, which no e^x is for
 * a rational x, so enough bits always tell the two apart. */
static int compare_total(const struct weights *weights, const uint32_t *chain, size_t length,
                         const mpq_t threshold) {
    mpq_t quotient;
    mpz_t scaled, power;
    mpq_init(quotient);
    mpz_inits(scaled, power, NULL);
    mpq_div(quotient, weights->values[chain[0]], weights->values[chain[length - 1]]);
    for (mp_bitcnt_t bits = FIRST_BITS; mpz_cmpabs_ui(scaled, 2 * bits) <= 0; bits *= 2) {
        exponential(power, threshold, bits);
        mpz_mul_2exp(scaled, mpq_numref(quotient), bits);
        mpz_fdiv_q(scaled, scaled, mpq_denref(quotient));
        mpz_sub(scaled, scaled, power);
    }
    int sign = mpz_sgn(scaled);
    mpz_clears(scaled, power, NULL);
    mpq_clear(quotient);
    return sign;
}

struct ledger {
    double *before, *after; /* each buffer's probability */
    size_t before_capacity, after_capacity;
    long double profit;

    /* If every way to a buffer earns the same, the expectation is that rational number. So those
     * earnings are followed until two ways disagree. */
    bool is_certain;
    struct distribution_numbers earned_before, earned_after;
};

static void carry_probabilities(struct ledger *ledger, struct distribution *distribution) {
    struct weight_doubles *doubles = &distribution->chain.doubles;
    ledger->after = alloc_grow(ledger->after, &ledger->after_capacity, distribution->buffer_count,
                               sizeof(double));
    memset(ledger->after, 0, distribution->buffer_count * sizeof(double));
    double given = 0;
    for (size_t i = 0; i < distribution->move_count; i++) {
        struct distribution_move move = distribution->moves[i];
        double weight =
            move.weight == DISTRIBUTION_NONE ? 0 : weight_doubles_at(doubles, move.weight);
        bool is_last = move.next == DISTRIBUTION_NONE;
        double chance = is_last ? 1 - given : share(weight, weight_doubles_at(doubles, move.next));
        given = is_last ? 0 : given + chance;
        ledger->after[move.to] += ledger->before[move.from] * chance;
        ledger->profit += (long double)ledger->before[move.from] * chance * weight;
    }
    if (distribution->buffer_count == 1)
        ledger->after[0] = 1;
    distribution->work += WORK_PER_SHARE * distribution->move_count;
}

/* False if two ways disagree, or if their earnings take too much room to follow. */
static bool carry_earnings(struct ledger *ledger, struct distribution *distribution) {
    mpq_t *weights = distribution->chain.doubles.weights->values;
    distribution_numbers_reset(&ledger->earned_after, distribution->buffer_count + 1);
    mpq_ptr earned = ledger->earned_after.values[distribution->buffer_count];
    size_t reached = 0, stored = 0; /* buffers are numbered as they are first reached */
    for (size_t i = 0; i < distribution->move_count && stored <= DISTRIBUTION_MAX_LIMBS; i++) {
        struct distribution_move move = distribution->moves[i];
        mpq_set(earned, ledger->earned_before.values[move.from]);
        if (move.weight != DISTRIBUTION_NONE)
            profit_add(earned, weights[move.weight]);
        size_t limbs = 2 * distribution_limbs(mpq_numref(earned));
        distribution->work += WORK_PER_SUM + WORK_PER_LIMB * limbs;
        if (move.to == reached) {
            mpq_swap(ledger->earned_after.values[reached++], earned);
            stored += limbs;
        } else if (!mpq_equal(ledger->earned_after.values[move.to], earned)) {
            return false;
        }
    }
    return stored <= DISTRIBUTION_MAX_LIMBS;
}

static void turn_page(struct ledger *ledger) {
    struct ledger old = *ledger;
    ledger->before = old.after;
    ledger->before_capacity = old.after_capacity;
    ledger->earned_before = old.earned_after;
    ledger->after = old.before;
    ledger->after_capacity = old.before_capacity;
    ledger->earned_after = old.earned_before;
}

static void expect(struct figure *profit, struct distribution *distribution) {
    struct ledger ledger = {.is_certain = true};
    ledger.before = alloc_grow(NULL, &ledger.before_capacity, 1, sizeof(double));
    ledger.before[0] = 1;
    distribution_numbers_reset(&ledger.earned_before, 1);
    while (distribution_step(distribution)) {
        carry_probabilities(&ledger, distribution);
        ledger.is_certain = ledger.is_certain && carry_earnings(&ledger, distribution);
        turn_page(&ledger);
    }
    profit->exact = ledger.is_certain;
    if (ledger.is_certain)
        mpq_set(profit->value, ledger.earned_before.values[0]);
    else
        mpq_set_d(profit->value, (double)ledger.profit);
    free(ledger.before);
    free(ledger.after);
    distribution_numbers_free(&ledger.earned_before);
    distribution_numbers_free(&ledger.earned_after);
}

static const struct mix mix = {share, compare_total, expect};

static bool bound(struct figure *bound, const struct rules *rules) {
    (void)rules;
    mpq_set_d(bound->value, MIX_BOUND);
    bound->exact = false;
    return true;
}

const struct opponent opponent_rmix = {
    .name = "rmix",
    .title = "RMix",
    .description =
        "Draws anew in each slot among heavy and urgent jobs, with logarithmic probabilities.",
    .source = "Chin et al.",
    .proven_ratio = "e/(e−1)",
    .randomized = true,
    .bound = bound,
    .mix = &mix,
};
