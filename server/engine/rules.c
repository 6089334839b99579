#include "engine/rules.h"

#include "base/alloc.h"
#include "engine/opponent.h"

#include <stdlib.h>
#include <string.h>

static struct weights weights_new(size_t count) {
    struct weights weights = {alloc_resize(NULL, count, sizeof(mpq_t)), (uint32_t)count};
    for (size_t i = 0; i < count; i++)
        mpq_init(weights.values[i]);
    return weights;
}

static void weights_free(struct weights *weights) {
    for (uint32_t i = 0; i < weights->count; i++)
        mpq_clear(weights->values[i]);
    free(weights->values);
    *weights = (struct weights){0};
}

static int compare_values(const void *left, const void *right) {
    return mpq_cmp((mpq_srcptr)left, (mpq_srcptr)right);
}

static bool rises(mpq_t *values, size_t count) {
    for (size_t i = 1; i < count; i++)
        if (mpq_cmp(values[i - 1], values[i]) >= 0)
            return false;
    return true;
}

static void weights_sort(struct weights *weights) {
    qsort(weights->values, weights->count, sizeof(mpq_t), compare_values);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < weights->count; i++)
        if (!mpq_equal(weights->values[kept - 1], weights->values[i]))
            mpq_swap(weights->values[kept++], weights->values[i]);
    while (weights->count > kept)
        mpq_clear(weights->values[--weights->count]);
}

void rules_init(struct rules *rules) {
    *rules = (struct rules){.weights = weights_new(2), .opponent = opponent_default()};
    mpq_set_ui(rules->weights.values[0], 1, 1);
    mpq_set_ui(rules->weights.values[1], 2, 1);
    mpq_init(rules->p);
}

void rules_clear(struct rules *rules) {
    weights_free(&rules->weights);
    mpq_clear(rules->p);
}

void rules_copy(struct rules *to, const struct rules *from) {
    rules_set_weights(to, from->weights.values, from->weights.count);
    to->opponent = from->opponent;
    to->has_p = from->has_p;
    mpq_set(to->p, from->p);
    to->mode = from->mode;
    to->min_span = from->min_span;
    to->max_span = from->max_span;
    to->max_jobs = from->max_jobs;
    memmove(to->challenge, from->challenge, sizeof to->challenge);
}

void rules_set_weights(struct rules *rules, mpq_t *values, size_t count) {
    struct weights weights = weights_new(count);
    for (size_t i = 0; i < count; i++)
        mpq_set(weights.values[i], values[i]);
    if (!rises(weights.values, count))
        weights_sort(&weights);
    weights_free(&rules->weights);
    rules->weights = weights;
}

bool rules_find_weight(const struct rules *rules, const mpq_t value, uint32_t *index) {
    mpq_t *found =
        bsearch(value, rules->weights.values, rules->weights.count, sizeof(mpq_t), compare_values);
    if (found)
        *index = (uint32_t)(found - rules->weights.values);
    return found != NULL;
}

void rules_alpha(mpq_t alpha, const struct rules *rules) {
    if (rules->weights.count < 2)
        mpq_set_ui(alpha, 1, 1);
    else
        mpq_div(alpha, rules->weights.values[1], rules->weights.values[0]);
}

void rules_bias(mpq_t p, const struct rules *rules) {
    if (rules->has_p) {
        mpq_set(p, rules->p);
        return;
    }
    /* With alpha = a/b, (alpha^2 - 1) / (alpha^2 + 2 alpha - 1) = (a^2 - b^2) / (a^2 - b^2 + 2ab).
     */
    rules_alpha(p, rules);
    mpz_ptr a = mpq_numref(p), b = mpq_denref(p);
    mpz_t product;
    mpz_init(product);
    mpz_mul(product, a, b);
    mpz_mul(a, a, a);
    mpz_submul(a, b, b);
    mpz_set(b, a);
    mpz_addmul_ui(b, product, 2);
    mpz_clear(product);
    mpq_canonicalize(p);
}

bool rules_are_classic(const struct rules *rules) {
    return rules->opponent == opponent_default() && rules->weights.count == 2 && !rules->has_p &&
           rules->mode == MODE_OBLIVIOUS && !rules->min_span && !rules->max_span &&
           !rules->max_jobs && !rules->challenge[0];
}
