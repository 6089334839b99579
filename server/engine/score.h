/* The result of a whole instance: OPT, the opponent's expectation, and their ratio. */
#pragma once

#include "base/watch.h"
#include "engine/play.h"

/* A branch's buffer in one slot, after that slot's arrivals and before it runs a job. */
struct buffer_view {
    uint32_t *pending, *plan; /* job ids, rising */
    size_t pending_count, plan_count;
};

struct branch_score {
    const char *name;
    struct figure probability, profit;
    struct schedule schedule;
    struct buffer_view view; /* if the options ask for one */
};

struct score_options {
    const struct coin *coin; /* NULL: nothing is realized */
    bool schedules;
    bool view; /* look into each branch's buffer at `view_slot` */
    int32_t view_slot;
    const struct watch *watch; /* may be NULL */
};

struct score {
    struct score_options options; /* as given; the coin is borrowed */
    size_t job_count;
    struct figure opt, expected_profit, ratio;
    bool has_bound;
    struct figure bound;
    struct schedule opt_schedule;
    size_t branch_count;
    struct branch_score branches[MAX_BRANCHES];
    struct {
        uint32_t samples; /* 0: the expectation was computed */
        double low, high; /* the ratio's 99% interval */
    } estimate;
    struct {
        const char *branch; /* NULL for an opponent that draws in every slot */
        struct figure profit, ratio;
        struct schedule schedule;
    } realized; /* if there is a coin */
};

/* Depends on its arguments alone, sampling included. NULL only if the watch stopped it. */
struct score *score_new(const struct rules *rules, const struct instance *instance,
                        const struct score_options *options);
void score_free(struct score *score);

/* Whether scoring, or replaying, so many jobs is sure to take no more than about a millisecond. */
bool score_is_quick(const struct rules *rules, size_t job_count);

/* Adds to `schedule` what the opponent runs under `coin` before slot `until`. */
void score_moves(struct schedule *schedule, const struct rules *rules,
                 const struct instance *instance, const struct coin *coin, int32_t until);
