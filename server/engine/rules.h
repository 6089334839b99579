/* What both sides know before slot 0. */
#pragma once

#include "base/fault.h"
#include "base/limits.h"
#include "engine/figure.h"
#include "engine/instance.h"
#include "engine/rule_caps.h"
#include "engine/weights.h"

struct opponent;

enum mode { MODE_OBLIVIOUS, MODE_ADAPTIVE };

#define RULE_CAP_FIELD(name, ...) int32_t name;

/* GMP's numbers may not be copied as bytes, so neither may this: use rules_copy(). */
struct rules {
    struct weights weights;
    const struct opponent *opponent;
    bool has_p; /* whether `p` overrides the paper's bias */
    mpq_t p;
    enum mode mode;
    RULE_CAPS(RULE_CAP_FIELD)
    char challenge[LIMIT_CHALLENGE_ID + 1]; /* the challenge that set these rules, or "" */
};

/* Starts as the classic rules with weights 1 and 2. */
void rules_init(struct rules *rules);
void rules_clear(struct rules *rules);

/* Both must have been initialised. */
void rules_copy(struct rules *to, const struct rules *from);

/* Replaces the weights with copies of `count` >= 1 positive values, sorted, repeats dropped. */
void rules_set_weights(struct rules *rules, mpq_t *values, size_t count);

static inline int32_t *rules_cap_field(struct rules *rules, size_t cap) {
    return (int32_t *)((char *)rules + rule_caps[cap].offset);
}

static inline int32_t rules_cap(const struct rules *rules, size_t cap) {
    return *(const int32_t *)((const char *)rules + rule_caps[cap].offset);
}

/* The shortest span that a job may have, whether or not the rules set one. */
static inline int32_t rules_min_span(const struct rules *rules) {
    return rules->min_span ? rules->min_span : 1;
}

static inline bool rules_find_weight(const struct rules *rules, const mpq_t value,
                                     uint32_t *index) {
    return weights_find(&rules->weights, value, index);
}

static inline void rules_alpha(mpq_t alpha, const struct rules *rules) {
    weights_alpha(alpha, &rules->weights);
}

/* The probability with which Barely-Random runs Greedy: the override, or else the paper's. */
static inline void rules_bias(mpq_t p, const struct rules *rules) {
    if (rules->has_p)
        mpq_set(p, rules->p);
    else
        weights_bias(p, &rules->weights);
}

/* Refuses rules with a cap that the solvers do not keep to, whose results would not hold for them.
 */
bool rules_check_solvable(const struct rules *rules, struct fault *fault);

/* Oblivious, against Barely-Random with two weights and the paper's p, and no further rule. */
bool rules_are_classic(const struct rules *rules);
