/* PlanM's pending jobs in order of deadline, and the segments of its plan. O(log n) a call. */
#pragma once

#include "engine/planm/summary.h"

struct segments {
    struct packet *root;
    struct phi_scale scale;
};

void segments_init(struct segments *segments, const struct weights *weights);

/* Frees the packets that are in it, too. */
void segments_clear(struct segments *segments);

/* A packet's deadline, rank and `in_plan` may change only while it is out, or just before. */
void segments_insert(struct segments *segments, struct packet *packet);
void segments_remove(struct segments *segments, struct packet *packet);

/* The earliest packet, or NULL. */
struct packet *segments_first(const struct segments *segments);

/* The summary of everything; there must be a packet. */
const struct summary *segments_summary(struct segments *segments);

/* With the plan run back to back from `slot`: the least tight value that is at least `deadline`,
 * and the greatest that is below it. 0 if there is none. */
int32_t segments_next(struct segments *segments, int32_t slot, int32_t deadline);
int32_t segments_previous(struct segments *segments, int32_t slot, int32_t deadline);

/* The pick among the deadlines in (after, until], or NULL. */
struct packet *segments_pick(struct segments *segments, enum pick pick, int32_t after,
                             int32_t until);
