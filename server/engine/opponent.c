#include "engine/opponent.h"

#include "base/alloc.h"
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

size_t opponent_branches(const struct policy *branches[MAX_BRANCHES], const struct rules *rules) {
    const struct opponent *opponent = rules->opponent;
    if (opponent->mix)
        return 0;
    if (opponent->toss) {
        branches[0] = opponent->toss[0];
        branches[1] = opponent->toss[1];
        return 2;
    }
    branches[0] = opponent->choose ? opponent->choose(rules) : opponent->policy;
    return 1;
}

size_t opponent_branch_under(const struct rules *rules, const struct coin *coin) {
    if (!rules->opponent->toss)
        return 0;
    mpq_t p;
    mpq_init(p);
    rules_bias(p, rules);
    bool first = coin_draw_is_below(coin_draw(coin, 0), p);
    mpq_clear(p);
    return first ? 0 : 1;
}
