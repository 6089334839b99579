/* The exact ratio of a fixed finite strategy, against the best reply to it.
 *
 * With one side fixed, the other faces a Markov decision process. In each state it picks an action.
 * The action gives OPT a gain, and leads to a chance, which gives the algorithm a profit and draws
 * the next state. The ratio is OPT's gain over the algorithm's profit in the long run. */
#pragma once

#include "solver/budget.h"
#include "solver/optimal/shares.h"

struct reply_action {
    mpq_srcptr gain;
    uint32_t chance;
};

struct reply_chance {
    mpq_srcptr profit;
    const struct shares *next; /* odds of states */
};

struct reply_problem {
    bool maximize; /* true if it is the adversary who replies */
    uint32_t state_count, chance_count;
    const size_t *first_action; /* for each state, and one more; no state is without an action */
    const struct reply_action *actions;
    const struct reply_chance *chances;
};

/* Sets the best ratio of any closed class of states, or 1 if none has a profit, and for each state
 * a potential that proves it: every action's gain - ratio * profit + the expected next potential is
 * at most the state's own, or, if the algorithm replies, at least that. Some action meets it,
 * unless it is 0. False if the budget ran out. */
bool best_reply(const struct reply_problem *problem, mpq_t ratio, mpq_ptr *potentials,
                struct budget *budget);
