#include "engine/opponents/opponents.h"

/* alpha <= 1 + sqrt(2), which for alpha = a/b >= 1 is (a - b)^2 <= 2 b^2. */
static bool prefers_pedf(const struct rules *rules) {
    mpq_t alpha;
    mpq_init(alpha);
    rules_alpha(alpha, rules);
    mpz_ptr a = mpq_numref(alpha), b = mpq_denref(alpha);
    mpz_sub(a, a, b);
    mpz_mul(a, a, a);
    mpz_mul(b, b, b);
    mpz_mul_2exp(b, b, 1);
    bool prefers = mpz_cmp(a, b) <= 0;
    mpq_clear(alpha);
    return prefers;
}

static const struct policy *choose(const struct rules *rules) {
    return prefers_pedf(rules) ? &policy_pedf : &policy_greedy;
}

static bool bound(struct figure *bound, const struct rules *rules) {
    const struct opponent *chosen = prefers_pedf(rules) ? &opponent_pedf : &opponent_greedy;
    return rules->weights.count <= 2 && chosen->bound(bound, rules);
}

const struct opponent opponent_best_deterministic = {
    .name = "best-deterministic",
    .title = "Best deterministic",
    .description = "Runs PEDF if α is at most 1+√2, and Greedy otherwise.",
    .source = "Englert and Westermann",
    .proven_ratio = "min(1 + 1/α, 2α/(1+α)) with two weights",
    .bound = bound,
    .choose = choose,
};
