#include "engine/mix/distribution.h"
#include "engine/opponents/opponents.h"
#include "engine/profit.h"

enum {
    MAX_BOUNDED_SPAN = 64,
    MAX_LIMBS = 192, /* of a denominator, beyond what the weights bring: about 3,700 digits */
    WORK_PER_SHARE = 500,
    WORK_PER_MOVE = 150,
    WORK_PER_LIMB = 4,
};

static double share(double weight, double next) {
    return 1 - next / weight;
}

static void exact_share(mpq_t share, const struct weights *weights, uint32_t weight,
                        uint32_t next) {
    mpq_div(share, weights->values[next], weights->values[weight]);
    mpz_sub(mpq_numref(share), mpq_denref(share), mpq_numref(share));
}

static int compare_total(const struct weights *weights, const uint32_t *chain, size_t length,
                         const mpq_t threshold) {
    mpq_t total, part;
    mpq_inits(total, part, NULL);
    for (size_t i = 1; i < length; i++) {
        exact_share(part, weights, chain[i - 1], chain[i]);
        mpq_add(total, total, part);
    }
    int sign = mpq_cmp(total, threshold);
    mpq_clears(total, part, NULL);
    return sign;
}

/* The buffers' probabilities share one denominator, so a move costs no greatest common divisor.
 * Whenever only one buffer is left, the account is settled and the numbers start small again. */
struct ledger {
    struct distribution *distribution;
    const struct weights *weights;
    struct distribution_numbers before, after; /* whole numbers that add up to `denominator` */
    mpz_t denominator;
    mpq_t gain; /* since it was last settled, times `denominator` */

    mpz_t scale; /* by which this slot multiplies the denominator */
    mpz_t factor, left, flow;
    mpq_t scratch;
    mpq_t share; /* of the move last asked about, which the next one often repeats */
    struct distribution_move shared;
};

static mpq_srcptr share_of(struct ledger *ledger, struct distribution_move move) {
    if (move.weight != ledger->shared.weight || move.next != ledger->shared.next) {
        exact_share(ledger->share, ledger->weights, move.weight, move.next);
        ledger->shared = move;
        ledger->distribution->work += WORK_PER_SHARE;
    }
    return ledger->share;
}

/* Multiplies the denominator by the least that makes all this slot's flows whole. False if the
 * numbers outgrow the budget. */
static bool widen(struct ledger *ledger) {
    struct distribution *distribution = ledger->distribution;
    mpz_set_ui(ledger->scale, 1);
    for (size_t i = 0; i < distribution->move_count; i++) {
        if (distribution->moves[i].next == DISTRIBUTION_NONE)
            continue;
        mpz_srcptr denominator = mpq_denref(share_of(ledger, distribution->moves[i]));
        if (!mpz_divisible_p(ledger->scale, denominator))
            mpz_lcm(ledger->scale, ledger->scale, denominator);
        if (distribution_limbs(ledger->scale) > MAX_LIMBS)
            return false;
    }
    mpz_mul(ledger->denominator, ledger->denominator, ledger->scale);
    mpq_set_z(ledger->scratch, ledger->scale);
    mpq_mul(ledger->gain, ledger->gain, ledger->scratch);

    size_t limbs = distribution_limbs(ledger->denominator);
    size_t per_move =
        limbs * distribution_limbs(ledger->scale) + distribution_limbs(mpq_numref(ledger->gain));
    uint64_t work = (uint64_t)distribution->move_count * (WORK_PER_MOVE + WORK_PER_LIMB * per_move);
    distribution->work += work;
    return limbs <= MAX_LIMBS && limbs * distribution->buffer_count <= DISTRIBUTION_MAX_LIMBS &&
           work <= DISTRIBUTION_WORK;
}

static void carry_flows(struct ledger *ledger) {
    const struct distribution *distribution = ledger->distribution;
    distribution_numbers_reset(&ledger->after, distribution->buffer_count);
    mpz_set(ledger->left, ledger->scale);
    for (size_t i = 0; i < distribution->move_count; i++) {
        struct distribution_move move = distribution->moves[i];
        if (move.next == DISTRIBUTION_NONE) {
            mpz_swap(ledger->factor, ledger->left);
            mpz_set(ledger->left, ledger->scale);
        } else {
            mpq_srcptr share = share_of(ledger, move);
            mpz_divexact(ledger->factor, ledger->scale, mpq_denref(share));
            mpz_mul(ledger->factor, ledger->factor, mpq_numref(share));
            mpz_sub(ledger->left, ledger->left, ledger->factor);
        }
        mpz_mul(ledger->flow, mpq_numref(ledger->before.values[move.from]), ledger->factor);
        mpz_ptr mass = mpq_numref(ledger->after.values[move.to]);
        mpz_add(mass, mass, ledger->flow);
        if (move.weight != DISTRIBUTION_NONE)
            profit_add_multiple(ledger->gain, ledger->weights->values[move.weight], ledger->flow,
                                ledger->scratch);
    }
    struct distribution_numbers spare = ledger->before;
    ledger->before = ledger->after;
    ledger->after = spare;
}

static void open_account(struct ledger *ledger) {
    distribution_numbers_reset(&ledger->before, 1);
    mpq_set_ui(ledger->before.values[0], 1, 1);
    mpz_set_ui(ledger->denominator, 1);
    mpq_set_ui(ledger->gain, 0, 1);
}

static void settle(struct ledger *ledger, mpq_t profit) {
    mpq_set_z(ledger->scratch, ledger->denominator);
    mpq_div(ledger->gain, ledger->gain, ledger->scratch);
    profit_add(profit, ledger->gain);
    size_t limbs =
        distribution_limbs(ledger->denominator) + distribution_limbs(mpq_denref(ledger->gain));
    ledger->distribution->work +=
        WORK_PER_SHARE + WORK_PER_LIMB * limbs * (limbs + distribution_limbs(mpq_denref(profit)));
    open_account(ledger);
}

static void expect(struct figure *profit, struct distribution *distribution) {
    struct ledger ledger = {.distribution = distribution,
                            .weights = distribution->chain.doubles.weights};
    mpz_inits(ledger.denominator, ledger.scale, ledger.factor, ledger.left, ledger.flow, NULL);
    mpq_inits(ledger.gain, ledger.scratch, ledger.share, NULL);
    size_t max_limbs = MAX_LIMBS + profit_limbs(ledger.weights);
    open_account(&ledger);
    while (distribution_step(distribution)) {
        if (distribution_limbs(mpq_denref(profit->value)) > max_limbs || !widen(&ledger)) {
            distribution->state = DISTRIBUTION_OVER_BUDGET;
            break;
        }
        carry_flows(&ledger);
        if (distribution->buffer_count == 1)
            settle(&ledger, profit->value);
    }
    mpz_clears(ledger.denominator, ledger.scale, ledger.factor, ledger.left, ledger.flow, NULL);
    mpq_clears(ledger.gain, ledger.scratch, ledger.share, NULL);
    distribution_numbers_free(&ledger.before);
    distribution_numbers_free(&ledger.after);
}

static const struct mix mix = {share, compare_total, expect};

/* With spans up to s, 1 / (1 - (1 - 1/s)^s) = s^s / (s^s - (s - 1)^s). */
static bool bound(struct figure *bound, const struct rules *rules) {
    unsigned long span = (unsigned long)rules->max_span;
    if (span == 0 || span > MAX_BOUNDED_SPAN)
        return opponent_rmix.bound(bound, rules);
    mpz_ptr above = mpq_numref(bound->value), below = mpq_denref(bound->value);
    mpz_ui_pow_ui(above, span, span);
    mpz_ui_pow_ui(below, span - 1, span);
    mpz_sub(below, above, below);
    bound->exact = true;
    return true;
}

const struct opponent opponent_remix = {
    .name = "remix",
    .title = "ReMix",
    .description =
        "Draws anew in each slot among heavy and urgent jobs, with rational probabilities.",
    .source = "Jeż",
    .proven_ratio = "e/(e−1); with spans up to s, 1/(1−(1−1/s)^s)",
    .randomized = true,
    .bound = bound,
    .mix = &mix,
};
