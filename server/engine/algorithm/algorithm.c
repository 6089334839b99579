#include "engine/algorithm/algorithm.h"

#include <stdio.h>

void odds_init(struct odds *odds) {
    odds->count = 1;
    for (size_t i = 0; i < MAX_BRANCHES; i++)
        mpq_init(odds->values[i]);
    mpq_set_ui(odds->values[0], 1, 1);
}

void odds_clear(struct odds *odds) {
    for (size_t i = 0; i < MAX_BRANCHES; i++)
        mpq_clear(odds->values[i]);
}

static bool known_worst_case(struct figure *bound, const struct rules *rules) {
    mpq_set(bound->value, rules->opponent->algorithm->worst_case);
    bound->exact = true;
    return mpq_sgn(bound->value) > 0;
}

static void destroy(struct algorithm *algorithm) {
    rules_clear(&algorithm->covers);
    mpq_clear(algorithm->worst_case);
    odds_clear(&algorithm->odds);
    algorithm->free(algorithm);
}

void algorithm_init(struct algorithm *algorithm, const struct rules *covers) {
    algorithm->opponent = (struct opponent){
        .name = algorithm->name,
        .title = "the algorithm",
        .randomized = true,
        .bound = known_worst_case,
        .algorithm = algorithm,
    };
    snprintf(algorithm->name, sizeof algorithm->name, "%s", ALGORITHM_NAME);
    algorithm->destroy = destroy;
    atomic_init(&algorithm->holders, 1);
    rules_init(&algorithm->covers);
    rules_set_weights(&algorithm->covers, covers->weights.values, covers->weights.count);
    algorithm->covers.min_span = covers->min_span;
    algorithm->covers.max_span = covers->max_span;
    mpq_init(algorithm->worst_case);
    odds_init(&algorithm->odds);
    algorithm->odds.count = 0;
}

void algorithm_set_odds(struct algorithm *algorithm, const struct odds *odds) {
    algorithm->odds.count = odds->count;
    algorithm->opponent.randomized = odds->count > 1;
    for (size_t i = 0; i < odds->count; i++)
        mpq_set(algorithm->odds.values[i], odds->values[i]);
}

static bool check_weights(const struct weights *given, const struct rules *covers,
                          struct fault *fault) {
    uint32_t index;
    for (uint32_t i = 0; i < given->count; i++) {
        if (!rules_find_weight(covers, given->values[i], &index)) {
            char shown[2 * LIMIT_DIGITS + 2];
            gmp_snprintf(shown, sizeof shown, "%Qd", given->values[i]);
            return fault_set(fault, FAULT_AGAINST_RULES, "weights",
                             "The algorithm has no answers for the weight %s. It plays only with "
                             "the weights that it was made for.",
                             shown);
        }
    }
    return true;
}

static bool check_span(int32_t span, const char *name, const struct rules *covers,
                       struct fault *fault) {
    if (!span || (span >= covers->min_span && (!covers->max_span || span <= covers->max_span)))
        return true;
    return fault_set(fault, FAULT_AGAINST_RULES, name,
                     "`%s` is %d, but the algorithm has answers only for spans from %d to %d. "
                     "Leave `%s` out.",
                     name, span, rules_min_span(covers), covers->max_span, name);
}

bool algorithm_join(struct algorithm *algorithm, struct rules *rules, bool weights_given,
                    struct fault *fault) {
    const struct rules *covers = &algorithm->covers;
    if ((weights_given && !check_weights(&rules->weights, covers, fault)) ||
        !check_span(rules->min_span, "min_span", covers, fault) ||
        !check_span(rules->max_span, "max_span", covers, fault))
        return false;
    rules_set_weights(rules, covers->weights.values, covers->weights.count);
    rules->min_span = rules->min_span ? rules->min_span : covers->min_span;
    rules->max_span = rules->max_span ? rules->max_span : covers->max_span;
    rules->has_p = false;
    rules_set_opponent(rules, &algorithm->opponent);
    return true;
}
