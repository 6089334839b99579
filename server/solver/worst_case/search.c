/* Simulated annealing. A run changes one small instance at random, again and again. It keeps every
 * change that raises the ratio, and one that lowers it with a chance that shrinks as the run cools.
 * Runs come in rounds: the first starts from the best of many fresh instances, the next ones from a
 * single fresh one, and the last from the best so far. Each round's runs are longer.
 *
 * Only the end depends on the clock: one seed always tries the same instances in the same order. */
#include "solver/worst_case/search.h"

#include "solver/worst_case/mutate.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MOST_SKETCH_JOBS = 64,
    MOST_JOBS = 4096,
    PLAIN_SPAN = 4,   /* past this least span a sketch is scaled up */
    FIRST_RUN = 500,  /* steps; later runs are longer */
    LONGEST_RUN = 40, /* times the first */
    ROUND_RUNS = 4,
    FRESH_JOBS = 8, /* the least room of a fresh run, which is doubled up to MOST_SKETCH_JOBS */
    FRESH_SIZES = 4,
};

#define HOT 0.02 /* a heat is the loss of ratio that is accepted with the chance 1/e */
#define COLD 0.0002
#define COLDEST_START 0.75 /* a run starts at most this far on the way from HOT to COLD */
#define JOB_COST 1e-6      /* of two instances that do as well, the smaller wins */
#define NOISE 1e-12

/* The search changes sketches. One job of a sketch stands for `scale` real ones, and one slot for
 * as many slots, since it takes many jobs at a time to crowd long windows. */
struct search {
    struct solution *solution;
    struct budget *budget;
    struct watch watch;
    struct mutator mutator;
    int32_t scale;
    struct instance best, current, trial, jobs;
    double best_ratio;
    struct figure ratio;
};

static bool tick(void *context, const char *stage, uint64_t done, uint64_t total) {
    (void)stage, (void)done, (void)total;
    const struct search *search = context;
    return budget_tick(search->budget, search->solution->tried, 0);
}

static void scale_up(struct search *search, const struct instance *sketch) {
    const struct rules *rules = &search->solution->rules;
    search->jobs.count = 0;
    for (size_t i = 0; i < sketch->count; i++) {
        struct job job = sketch->jobs[i];
        int32_t span = (job.deadline - job.release) * search->scale;
        if (span < rules->min_span)
            span = rules->min_span;
        if (rules->max_span && span > rules->max_span)
            span = rules->max_span;
        job.release *= search->scale;
        job.deadline = job.release + span;
        for (int32_t copy = 0; copy < search->scale; copy++)
            instance_add(&search->jobs, job);
    }
    /* The order of the ids breaks ties, so it is fixed before scoring. */
    qsort(search->jobs.jobs, search->jobs.count, sizeof(struct job), job_compare);
}

static int64_t sum_deadlines(const struct instance *jobs) {
    int64_t sum = 0;
    for (size_t i = 0; i < jobs->count; i++)
        sum += jobs->jobs[i].deadline;
    return sum;
}

static bool is_simpler(const struct instance *a, const struct instance *b) {
    return a->count != b->count ? a->count < b->count : sum_deadlines(a) < sum_deadlines(b);
}

/* Takes the jobs just scored as the witness if they are better, or as good and simpler. */
static void offer(struct search *search, double ratio) {
    struct solution *solution = search->solution;
    double gain = ratio - mpq_get_d(solution->ratio.value);
    bool as_good = search->ratio.exact ? mpq_cmp(search->ratio.value, solution->ratio.value) >= 0
                                       : gain > -NOISE;
    if (gain <= NOISE && !(as_good && is_simpler(&search->jobs, &solution->witness)))
        return;
    instance_copy(&solution->witness, &search->jobs);
    mpq_set(solution->ratio.value, search->ratio.value);
    mpq_set(solution->witness_ratio.value, search->ratio.value);
    solution->ratio.exact = solution->witness_ratio.exact = search->ratio.exact;
    solution->approached = false;
}

/* The sketch's ratio, less a little for its size; 0 if the engine would only estimate it. */
static double appraise(struct search *search, const struct instance *sketch) {
    scale_up(search, sketch);
    if (!witness_score(&search->ratio, &search->solution->rules, &search->jobs, &search->watch))
        return 0;
    search->solution->tried++;
    double ratio = mpq_get_d(search->ratio.value);
    offer(search, ratio);
    ratio -= JOB_COST * (double)sketch->count;
    if (ratio > search->best_ratio) {
        search->best_ratio = ratio;
        instance_copy(&search->best, sketch);
    }
    return ratio;
}

static bool goes_on(struct search *search) {
    return !solution_meets_bound(search->solution) &&
           budget_tick(search->budget, search->solution->tried, 0);
}

static void anneal(struct search *search, unsigned steps, double heat) {
    struct prng *prng = &search->mutator.prng;
    double ratio = appraise(search, &search->current);
    double cooling = pow(COLD / heat, 1.0 / steps);
    for (unsigned step = 0; step < steps && goes_on(search); step++, heat *= cooling) {
        instance_copy(&search->trial, &search->current);
        do
            mutate_once(&search->trial, &search->mutator);
        while (prng_below(prng, 5) < 2); /* two times in five, one more change */
        double tried = appraise(search, &search->trial);
        if (prng_unit(prng) < exp((tried - ratio) / heat)) {
            ratio = tried;
            instance_copy(&search->current, &search->trial);
        }
    }
}

/* Annealing leaves jobs and slack that do nothing. Takes them out of the best sketch. */
static void tidy(struct search *search) {
    for (size_t i = search->best.count; i-- > 0 && tick(search, NULL, 0, 0);) {
        struct instance *trial = &search->trial;
        instance_copy(trial, &search->best);
        struct job *job = &trial->jobs[i];
        while (job->deadline - job->release > search->mutator.min_span) {
            job->deadline--;
            if (appraise(search, trial) < search->best_ratio - NOISE)
                break;
            instance_copy(&search->best, trial);
        }
        *job = trial->jobs[--trial->count];
        if (trial->count)
            appraise(search, trial);
    }
}

/* Makes the best of so many fresh sketches the current one. */
static void start_afresh(struct search *search, unsigned draws) {
    double best = -1;
    for (unsigned i = 0; i < draws && (i == 0 || goes_on(search)); i++) {
        mutate_start(&search->trial, &search->mutator);
        double ratio = appraise(search, &search->trial);
        if (ratio > best) {
            best = ratio;
            instance_copy(&search->current, &search->trial);
        }
    }
}

static void restart(struct search *search, size_t most_jobs) {
    struct mutator *mutator = &search->mutator;
    for (unsigned run = 0; goes_on(search); run++) {
        double record = search->best_ratio;
        bool fresh = run % ROUND_RUNS != ROUND_RUNS - 1 || !search->best.count;
        mutator->most_jobs =
            fresh ? (size_t)FRESH_JOBS << prng_below(&mutator->prng, FRESH_SIZES) : most_jobs;
        if (mutator->most_jobs > most_jobs)
            mutator->most_jobs = most_jobs;
        if (fresh)
            start_afresh(search, run % ROUND_RUNS ? 1 : FIRST_RUN);
        else
            instance_copy(&search->current, &search->best);
        unsigned length = 1 + run / ROUND_RUNS < LONGEST_RUN ? 1 + run / ROUND_RUNS : LONGEST_RUN;
        anneal(search, FIRST_RUN * length,
               HOT * pow(COLD / HOT, COLDEST_START * prng_unit(&mutator->prng)));
        if (search->best_ratio > record)
            tidy(search);
    }
}

void solve_by_search(struct solution *solution, struct budget *budget) {
    const struct rules *rules = &solution->rules;
    int32_t min_span = rules_min_span(rules);
    size_t room = witness_room(rules, budget->options);
    room = room < MOST_JOBS ? room : MOST_JOBS;
    if (room <= (size_t)min_span)
        return; /* every opponent runs so few jobs in time */

    int32_t scale = (min_span + PLAIN_SPAN - 1) / PLAIN_SPAN;
    int32_t longest = rules->max_span ? rules->max_span / scale : INT32_MAX;
    struct search search = {
        .solution = solution,
        .budget = budget,
        .watch = {tick, &search},
        .mutator = {.prng = {budget->options->seed},
                    .weight_count = rules->weights.count,
                    .min_span = min_span / scale,
                    .max_span = longest < MOST_SKETCH_JOBS ? longest : MOST_SKETCH_JOBS},
        .scale = scale,
    };
    figure_init(&search.ratio);
    snprintf(budget->stage, sizeof budget->stage, "searching, instances tried");
    restart(&search, room / scale < MOST_SKETCH_JOBS ? room / scale : MOST_SKETCH_JOBS);
    figure_clear(&search.ratio);
    instance_free(&search.best);
    instance_free(&search.current);
    instance_free(&search.trial);
    instance_free(&search.jobs);
}
