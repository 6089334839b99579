/* An adversary with finitely many states, in exact numbers: the lower end of an interval.
 *
 * In each slot it is at a node, releases the node's jobs, and moves to one of the next nodes. An
 * oblivious one draws that node. An adaptive one has a node for each buffer that the algorithm may
 * be left with, which is fair against an algorithm without a coin. It plays for ever. */
#pragma once

#include "solver/budget.h"
#include "solver/optimal/releases.h"
#include "solver/optimal/shares.h"

struct node {
    struct release release;
    struct shares next;       /* odds of nodes; the amounts mean nothing if it is adaptive */
    struct shares potentials; /* for each buffer that the algorithm may hold here */
};

struct adversary {
    mpq_t ratio;
    bool adaptive;
    uint32_t node_count;
    struct node *nodes; /* it starts at the first */
    size_t node_capacity;
};

struct adversary *adversary_new(bool adaptive);
void adversary_free(struct adversary *adversary);

/* Valid until the next is added. */
struct node *adversary_add_node(struct adversary *adversary, struct release release);

/* Adds to `next` the odds of the nodes that follow, if the algorithm is left with `buffer`: for an
 * adaptive adversary, the first next node that has a potential for it, if any has. */
void adversary_follow(const struct adversary *adversary, const struct node *node, job_set buffer,
                      struct shares *next);

/* A copy of an oblivious adversary for rules with longer spans, not yet rated. */
struct adversary *adversary_widen(const struct adversary *adversary, struct shape from,
                                  struct shape to);

/* Sets the ratio and the potentials. The nodes of an adaptive one must name their buffers already.
 * False if the budget ran out. */
bool adversary_rate(struct adversary *adversary, const struct rules *rules, struct budget *budget);
