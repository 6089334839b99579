/* What the solver answers. */
#pragma once

#include "base/text.h"
#include "base/watch.h"
#include "engine/rules.h"
#include "solver/budget.h"

/* How much of a ratio that is only approached its witness should reach. */
enum { WITNESS_THOUSANDTHS = 999 };

struct solution {
    struct rules rules; /* as given, but with the best bias if one was found */
    bool worst_case;    /* certified; otherwise `ratio` is only the best found */
    bool approached;    /* `ratio` is the limit of a cycle that the witness repeats */
    struct figure ratio, witness_ratio;
    struct instance witness;
    bool counts_jobs; /* false if no longer instance beats it either, whatever `max_jobs` is */
    bool has_bound, has_best_p;
    struct figure bound, best_p;
    int32_t solved_span; /* nothing with spans up to this beats `ratio`; 0 if not known */
    uint64_t states;     /* in the graph for that span */
    uint64_t tried;      /* instances that the search scored */
    enum stop stopped;   /* why the exact solver gave up, or an interrupt at any point */
};

/* The solution to improve on: one job, which every opponent runs, and so the ratio 1. */
struct solution *solution_start(const struct rules *rules);
void solution_free(struct solution *solution);

/* Whether `ratio` is the opponent's published one, which nothing can beat if its proof holds. */
bool solution_meets_bound(const struct solution *solution);

/* Adds a few sentences that say what was found and how far it can be trusted. */
void solution_describe(struct text *out, const struct solution *solution);

/* Adds a clause that says which instances the rules allow, starting with a comma. */
void solution_describe_scope(struct text *out, const struct rules *rules);

/* The engine's ratio. False, with `ratio` unchanged, if it was sampled or the watch stopped it. */
bool witness_score(struct figure *ratio, const struct rules *rules, const struct instance *jobs,
                   const struct watch *watch);

/* The most jobs that a witness may have. */
size_t witness_room(const struct rules *rules, const struct solve_options *options);
