/* PlanM's jobs, and what it needs to know of a run of them in order of deadline. */
#pragma once

#include "engine/planm/phi.h"
#include "engine/planm/rank.h"

enum pick {
    PICK_LIGHTEST,   /* of the plan, by rank */
    PICK_HEAVIEST,   /* of the plan, by rank */
    PICK_FIRST_BEST, /* of the plan, by weight alone, the earliest on a tie */
    PICK_LAST_BEST,  /* the same, the latest on a tie */
    PICK_SPARE,      /* the heaviest outside the plan, by rank */
    PICK_COUNT
};

/* A plan job, and a job that could take its place; NULL stands for a virtual one. */
struct offer {
    struct packet *job, *substitute;
};

struct summary {
    struct packet *picks[PICK_COUNT]; /* each may be NULL */
    int32_t size;                     /* its plan jobs */
    int32_t start; /* the latest slot from which those can run back to back; or INT32_MAX */

    /* If they do start then, the run is cut into segments after each job that is just in time. A
     * spare job can replace the plan jobs of its own segment and of those before. */
    struct offer best;
    struct packet *head; /* PICK_FIRST_BEST before the first cut */
    struct packet *tail; /* PICK_SPARE after the last cut */
};

/* A pending job with the changes that PlanM has made to it, as a node of the tree in segments.c. */
struct packet {
    struct rank rank;
    int32_t deadline;
    uint32_t id; /* FIRST_VIRTUAL_ID or above for a virtual job that was raised */
    bool in_plan;

    bool stale; /* `summary`, that of its subtree, is out of date */
    uint8_t height;
    struct packet *children[2];
    struct summary summary;
};

enum { FIRST_VIRTUAL_ID = 1 << 30 };

/* By deadline; then spare jobs first, so that no cut parts them from their segment; then by id. */
static inline bool packet_precedes(const struct packet *left, const struct packet *right) {
    if (left->deadline != right->deadline)
        return left->deadline < right->deadline;
    return left->in_plan != right->in_plan ? right->in_plan : left->id < right->id;
}

/* The one of two that a pick prefers. Either may be NULL. */
static inline struct packet *packet_pick(enum pick pick, struct packet *earlier,
                                         struct packet *later) {
    if (!earlier || !later)
        return earlier ? earlier : later;
    switch (pick) {
    case PICK_LIGHTEST:
        return rank_is_above(&earlier->rank, &later->rank) ? later : earlier;
    case PICK_FIRST_BEST:
        return rank_weight(&later->rank) > rank_weight(&earlier->rank) ? later : earlier;
    case PICK_LAST_BEST:
        return rank_weight(&later->rank) >= rank_weight(&earlier->rank) ? later : earlier;
    default:
        return rank_is_above(&earlier->rank, &later->rank) ? earlier : later;
    }
}

/* The one with the larger weight + phi * substitute's weight, or else the earlier job. An offer
 * without a job loses. */
struct offer offer_better(struct phi_scale *scale, struct offer one, struct offer other);

struct summary summary_of(struct packet *packet);

/* Extends a run by the one that follows it. */
void summary_append(struct phi_scale *scale, struct summary *run, const struct summary *next);
