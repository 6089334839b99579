#include "engine/opponent.h"

#include "base/alloc.h"
#include "engine/algorithm/algorithm.h"
#include "engine/opponents/opponents.h"

#include <string.h>

static const struct opponent *const table[] = {
    &opponent_barely_random, &opponent_greedy, &opponent_pedf,  &opponent_best_deterministic,
    &opponent_edf,           &opponent_rmix,   &opponent_remix, &opponent_planm,
};

size_t opponent_count(void) {
    return COUNT_OF(table);
}

const struct opponent *opponent_at(size_t index) {
    return table[index];
}

const struct opponent *opponent_find(const char *name) {
    for (size_t i = 0; i < COUNT_OF(table); i++)
        if (strcmp(table[i]->name, name) == 0)
            return table[i];
    return NULL;
}

const struct opponent *opponent_default(void) {
    return &opponent_barely_random;
}

void rules_set_opponent(struct rules *rules, const struct opponent *opponent) {
    algorithm_hold(opponent->algorithm);
    algorithm_release(rules->opponent->algorithm);
    rules->opponent = opponent;
}

size_t opponent_branches(const struct policy *branches[MAX_BRANCHES], const struct rules *rules) {
    const struct opponent *opponent = rules->opponent;
    if (opponent->mix)
        return 0;
    if (opponent->algorithm) {
        for (size_t i = 0; i < opponent->algorithm->odds.count; i++)
            branches[i] = algorithm_branch_policy(i);
        return opponent->algorithm->odds.count;
    }
    if (opponent->toss) {
        branches[0] = opponent->toss[0];
        branches[1] = opponent->toss[1];
        return 2;
    }
    branches[0] = opponent->choose ? opponent->choose(rules) : opponent->policy;
    return 1;
}

void opponent_branch_odds(mpq_t odds, const struct rules *rules, size_t branch) {
    if (rules->opponent->algorithm) {
        mpq_set(odds, rules->opponent->algorithm->odds.values[branch]);
    } else if (rules->opponent->toss) {
        rules_bias(odds, rules);
        if (branch)
            mpz_sub(mpq_numref(odds), mpq_denref(odds), mpq_numref(odds));
    } else {
        mpq_set_ui(odds, 1, 1);
    }
}

/* The first branch at which the odds so far add up to more than draw 0. */
size_t opponent_branch_under(const struct rules *rules, const struct coin *coin) {
    const struct policy *branches[MAX_BRANCHES];
    size_t count = opponent_branches(branches, rules), branch = 0;
    if (count < 2)
        return 0;
    uint64_t draw = coin_draw(coin, 0);
    mpq_t odds, sum;
    mpq_inits(odds, sum, NULL);
    for (; branch + 1 < count; branch++) {
        opponent_branch_odds(odds, rules, branch);
        mpq_add(sum, sum, odds);
        if (coin_draw_is_below(draw, sum))
            break;
    }
    mpq_clears(odds, sum, NULL);
    return branch;
}
