#include "engine/families.h"

#include "engine/prng.h"
#include "engine/score.h"

#include <math.h>

enum { CHAIN_BITS = 192, BISECTIONS = 160 };

static void add_job(struct instance *instance, int32_t release, int32_t span, int weight) {
    instance_add(instance, (struct job){release, release + span, (uint32_t)weight});
}

bool family_traffic(struct instance *instance, const struct traffic *traffic) {
    struct prng prng = {prng_mix(traffic->seed)};
    uint32_t burst = traffic->burst ? traffic->burst : 1;
    double time = 0;
    for (size_t i = 0; i < traffic->jobs; i++) {
        if (i > 0 && prng_below(&prng, burst) == 0)
            time -= log1p(-prng_unit(&prng)) * burst / traffic->load;
        int32_t span = prng_between(&prng, traffic->min_span, traffic->max_span);
        if (floor(time) + span > LIMIT_DEADLINE)
            return false;
        add_job(instance, (int32_t)time, span, (int)prng_below(&prng, traffic->weight_count));
    }
    return true;
}

void family_paper(struct instance *instance, int number) {
    add_job(instance, 0, 1, 0);
    add_job(instance, 0, 2, 1);
    if (number == 2)
        add_job(instance, 1, 1, 1);
}

void family_paper_probability(mpq_t probability, const struct rules *rules, int number) {
    rules_alpha(probability, rules);
    mpq_inv(probability, probability);
    if (number == 1)
        mpz_sub(mpq_numref(probability), mpq_denref(probability), mpq_numref(probability));
}

/* Both hard families climb the weights: each slot offers one that must run now and the next, which
 * can wait a slot. The top weight comes alone. */
static void add_ladder(struct instance *instance, int top, int stop) {
    for (int slot = 0; slot <= stop; slot++) {
        add_job(instance, slot, 1, slot);
        if (slot < top)
            add_job(instance, slot, 2, slot + 1);
    }
}

void family_doubling(struct rules *rules, struct instance *instance, int rounds, int stop) {
    mpq_t weights[FAMILY_MAX_ROUNDS + 1];
    for (int i = 0; i <= rounds; i++) {
        mpq_init(weights[i]);
        mpz_setbit(mpq_numref(weights[i]), (mp_bitcnt_t)i);
    }
    rules_set_weights(rules, weights, (size_t)rounds + 1);
    for (int i = 0; i <= rounds; i++)
        mpq_clear(weights[i]);
    add_ladder(instance, rounds, stop);
}

void family_doubling_probability(mpq_t probability, int rounds, int stop) {
    mpq_set_ui(probability, 1, 1);
    mpq_div_2exp(probability, probability, (mp_bitcnt_t)(stop < rounds ? stop + 1 : rounds));
}

/* Fills x for this theta. True if theta is too small: then some x[j] passes (theta + 1) x[j - 1],
 * which the last must just reach. */
static bool chain_overshoots(mpf_t *x, int length, const mpf_t theta) {
    mpf_t above, below, target;
    mpf_init2(above, CHAIN_BITS);
    mpf_init2(below, CHAIN_BITS);
    mpf_init2(target, CHAIN_BITS);
    mpf_add_ui(above, theta, 1);
    mpf_sub_ui(below, theta, 1);
    mpf_set_ui(x[0], 1);
    mpf_ui_div(x[1], 1, below);
    bool overshoots = false;
    /* Above phi the weights turn negative, where the comparison would mean nothing. */
    for (int j = 2; j < length && mpf_cmp(x[j - 1], x[j - 2]) > 0; j++) {
        mpf_sub(x[j], x[j - 1], x[j - 2]);
        mpf_mul(x[j], x[j], above);
        mpf_div(x[j], x[j], below);
        mpf_mul(target, x[j - 1], above);
        overshoots = overshoots || mpf_cmp(x[j], target) > 0;
    }
    mpf_clears(above, below, target, NULL);
    return overshoots;
}

/* Bisects for theta, which lies between 3/2 and phi. */
static void solve_chain(mpf_t *x, int length) {
    mpf_t theta, step;
    mpf_init2(theta, CHAIN_BITS);
    mpf_init2(step, CHAIN_BITS);
    mpf_set_d(theta, 1.5625);
    mpf_set_d(step, 0.125);
    for (int i = 0; i < BISECTIONS; i++) {
        mpf_div_2exp(step, step, 1);
        if (chain_overshoots(x, length, theta))
            mpf_add(theta, theta, step);
        else
            mpf_sub(theta, theta, step);
    }
    mpf_clears(theta, step, NULL);
}

void family_phi_chain(struct rules *rules, struct instance *instance, int length, int stop) {
    mpf_t x[FAMILY_MAX_CHAIN];
    mpq_t weights[FAMILY_MAX_CHAIN];
    for (int j = 0; j < FAMILY_MAX_CHAIN; j++) {
        mpf_init2(x[j], CHAIN_BITS);
        mpq_init(weights[j]);
    }
    solve_chain(x, length);
    for (int j = 0; j < length; j++) {
        mpq_set_f(weights[j], x[j]);
        figure_billionths(mpq_numref(weights[j]), weights[j]);
        mpz_set_ui(mpq_denref(weights[j]), 1000000000);
        mpq_canonicalize(weights[j]);
    }
    rules_set_weights(rules, weights, (size_t)length);
    for (int j = 0; j < FAMILY_MAX_CHAIN; j++) {
        mpf_clear(x[j]);
        mpq_clear(weights[j]);
    }
    add_ladder(instance, length - 1, stop);
}

int family_phi_chain_stop(const struct rules *rules, int length) {
    struct rules chain;
    struct instance instance = {0};
    rules_init(&chain);
    rules_copy(&chain, rules);
    family_phi_chain(&chain, &instance, length, length - 1);
    struct score *worst = score_new(&chain, &instance, &(struct score_options){0});
    int worst_stop = length - 1;
    for (int stop = length - 2; stop >= 0; stop--) {
        instance.count = 2 * ((size_t)stop + 1);
        struct score *score = score_new(&chain, &instance, &(struct score_options){0});
        bool is_worse = mpq_cmp(score->ratio.value, worst->ratio.value) >= 0;
        score_free(is_worse ? worst : score);
        if (is_worse) {
            worst = score;
            worst_stop = stop;
        }
    }
    score_free(worst);
    instance_free(&instance);
    rules_clear(&chain);
    return worst_stop;
}
