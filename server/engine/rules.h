/* What both sides know before slot 0. */
#pragma once

#include "base/fault.h"
#include "base/limits.h"
#include "engine/figure.h"
#include "engine/instance.h"

struct opponent;

/* Distinct and positive, lightest first. */
struct weights {
    mpq_t *values;
    uint32_t count;
};

enum mode { MODE_OBLIVIOUS, MODE_ADAPTIVE };

struct rules {
    struct weights weights;
    const struct opponent *opponent;
    bool has_p; /* whether `p` overrides the paper's bias */
    mpq_t p;
    enum mode mode;
    int32_t min_span, max_span, max_jobs;   /* 0: no such rule */
    char challenge[LIMIT_CHALLENGE_ID + 1]; /* the challenge that set these rules, or "" */
};

/* Starts as the classic rules with weights 1 and 2. */
void rules_init(struct rules *rules);
void rules_clear(struct rules *rules);

/* Both must have been initialised. */
void rules_copy(struct rules *to, const struct rules *from);

/* Replaces the weights with copies of `count` >= 1 positive values, sorted, repeats dropped. */
void rules_set_weights(struct rules *rules, mpq_t *values, size_t count);

/* Finds the index of a weight. */
bool rules_find_weight(const struct rules *rules, const mpq_t value, uint32_t *index);

/* The second lightest weight over the lightest; 1 if there is only one. */
void rules_alpha(mpq_t alpha, const struct rules *rules);

/* The probability with which Barely-Random runs Greedy: the override, or else the paper's. */
void rules_bias(mpq_t p, const struct rules *rules);

/* Oblivious, against Barely-Random with two weights and the paper's p, and no further rule. */
bool rules_are_classic(const struct rules *rules);
