/* The finite graph of a game. A step releases one job or ends the slot. State 0 is the start, with
 * nothing pending, and the instances are the walks from the start back to it.
 *
 * A node is one buffer for each scheduler, and only the steps between nodes are stored. OPT is
 * followed in one of two ways. Usually its work function is part of the node, and a state is just a
 * node. Otherwise OPT chooses: it takes or leaves each job as it is released, and remembers only
 * which slots the jobs that it took will fill, each as late as it can go. Those slots take a few
 * bit operations to follow, so a state is then the number `node << max_span | slots`. The worst
 * walk has OPT choose best, so both ways give the same ratio. */
#pragma once

#include "solver/budget.h"
#include "solver/intern.h"
#include "solver/worst_case/attack.h"

#define NO_STATE UINT32_MAX

enum { MAX_RELEASES = 2 * EXACT_MAX_WEIGHTS * EXACT_MAX_SPAN };

/* Outcomes number the gains of steps. In outcome w + 1, OPT alone gains the weight w. */
enum { NO_GAINS = 0 };

struct edge {
    uint32_t target, outcome;
};

struct graph {
    struct model model;
    struct job_kinds kinds;
    uint32_t max_jobs; /* explore only what so many jobs can reach; 0 for everything */
    bool opt_chooses;

    unsigned slot_bits;  /* in a state's number: 0 unless OPT chooses */
    uint32_t node_count; /* nodes are numbered by the fewest jobs that lead to them */
    uint32_t *within;    /* how many of them 0, 1, … `depth` jobs can reach */
    uint32_t depth;      /* no more jobs than this are ever needed, or allowed */
    bool complete;       /* false if `max_jobs` cut it short */
    size_t width;        /* the number of kinds of job */
    uint32_t *releases;  /* for each node that may take a job, the node that each kind leads to */
    uint32_t row_count;  /* of `releases` */
    struct edge *ends;   /* for each node */
    struct intern outcomes; /* each a struct gains */
};

/* Needs the first four fields set, and the rest zero. Stops as soon as it is clear that the graph
 * and `state_bytes` for each state will not fit the budget. Free it even then. */
bool graph_build(struct graph *graph, size_t state_bytes, struct budget *budget);
void graph_free(struct graph *graph);

size_t graph_bytes(const struct graph *graph);

struct gains graph_gains(const struct graph *graph, uint32_t outcome);

/* Of the steps from one state to another, the first of the best for OPT. There must be one. */
struct step graph_step(const struct graph *graph, uint32_t from, uint32_t to);

/* One more than the largest state that so many jobs can reach. If OPT chooses, not all below it can
 * be reached. */
static inline uint32_t graph_states_within(const struct graph *graph, uint32_t jobs) {
    return graph->within[jobs < graph->depth ? jobs : graph->depth] << graph->slot_bits;
}

static inline uint32_t graph_states(const struct graph *graph) {
    return graph->node_count << graph->slot_bits;
}

static inline const uint32_t *graph_row(const struct graph *graph, uint32_t state) {
    return graph->releases + (state >> graph->slot_bits) * graph->width;
}

/* The slots that OPT has chosen to fill. Bit 0 is the current one. */
static inline uint32_t graph_slots(const struct graph *graph, uint32_t state) {
    return state & ((1U << graph->slot_bits) - 1);
}

/* Those slots if OPT takes one more job: the same if it does not fit. */
static inline uint32_t graph_slots_with(const struct graph *graph, uint32_t state, unsigned span) {
    uint32_t vacant = graph_slots(graph, ~state) & ((1U << span) - 1);
    return graph_slots(graph, state) | (vacant ? 1U << (31 - __builtin_clz(vacant)) : 0);
}

static inline struct edge graph_end_slot(const struct graph *graph, uint32_t state) {
    struct edge end = graph->ends[state >> graph->slot_bits];
    uint32_t slots = graph_slots(graph, state);
    /* OPT runs its most urgent job. */
    end.target = end.target << graph->slot_bits | (slots & (slots - 1)) >> 1;
    return end;
}

/* Writes the releases that change the state, at most MAX_RELEASES, and returns their number. */
static inline size_t graph_releases(const struct graph *graph, uint32_t state, struct edge *edges) {
    const uint32_t *row = graph_row(graph, state);
    const struct job_kinds kinds = graph->kinds;
    uint32_t slots = graph_slots(graph, state), bits = graph->slot_bits;
    size_t count = 0;
    for (unsigned span = kinds.min_span; span <= kinds.max_span; span++) {
        uint32_t taken = graph_slots_with(graph, state, span);
        for (unsigned weight = 0; weight < kinds.weight_count; weight++) {
            uint32_t node = *row++ << bits;
            edges[count] = (struct edge){node | slots, NO_GAINS};
            count += (node | slots) != state;
            if (taken != slots)
                edges[count++] = (struct edge){node | taken, weight + 1};
        }
    }
    return count;
}
