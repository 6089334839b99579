#include "engine/opponents/opponents.h"

/* With alpha = a/b, R = 1 + (alpha - 1) / (alpha^2 + alpha) = 1 + b (a - b) / (a (a + b)). */
static bool bound(struct figure *bound, const struct rules *rules) {
    if (rules->weights.count > 2 || rules->has_p)
        return false;
    rules_alpha(bound->value, rules);
    mpz_ptr a = mpq_numref(bound->value), b = mpq_denref(bound->value);
    mpz_t above, below;
    mpz_inits(above, below, NULL);
    mpz_sub(above, a, b);
    mpz_mul(above, above, b);
    mpz_add(below, a, b);
    mpz_mul(b, below, a);
    mpz_add(a, above, b);
    mpz_clears(above, below, NULL);
    mpq_canonicalize(bound->value);
    bound->exact = true;
    return true;
}

static const struct policy *const branches[] = {&policy_greedy, &policy_pedf};

const struct opponent opponent_barely_random = {
    .name = "barely-random",
    .title = "Barely-Random",
    .description = "Tosses one hidden coin before slot 0, then runs Greedy or PEDF throughout.",
    .source = "Dürr and Kamali",
    .proven_ratio = "1 + (α−1)/(α²+α) with two weights",
    .randomized = true,
    .bound = bound,
    .toss = branches,
};
