#include "base/alloc.h"
#include "engine/opponents/opponents.h"
#include "engine/plan.h"

#include <stdlib.h>

/* Running the plan's earliest job never makes room for one outside it, so only the plan is kept. */
struct pedf {
    struct buffer buffer;
    struct plan plan;
};

static struct buffer *start(const struct rules *rules) {
    (void)rules;
    struct pedf *pedf = alloc_zeroed(1, sizeof *pedf);
    pedf->buffer.policy = &policy_pedf;
    return &pedf->buffer;
}

static void release(struct buffer *buffer) {
    plan_free(&((struct pedf *)buffer)->plan);
    free(buffer);
}

static void add(struct buffer *buffer, uint32_t id, const struct job *job) {
    struct plan *plan = &((struct pedf *)buffer)->plan;
    plan_offer(plan, id, job, job->release);
    buffer->held = plan->count;
}

static uint32_t run(struct buffer *buffer, int32_t slot) {
    (void)slot;
    buffer->held--;
    return plan_take_earliest(&((struct pedf *)buffer)->plan);
}

const struct policy policy_pedf = {
    .name = "pedf",
    .start = start,
    .free = release,
    .add = add,
    .run = run,
    .quick_jobs = 1000,
    .steady = true,
};

/* 2 alpha / (1 + alpha). */
static bool bound(struct figure *bound, const struct rules *rules) {
    rules_alpha(bound->value, rules);
    mpz_add(mpq_denref(bound->value), mpq_denref(bound->value), mpq_numref(bound->value));
    mpq_mul_2exp(bound->value, bound->value, 1);
    bound->exact = true;
    return rules->weights.count <= 2;
}

const struct opponent opponent_pedf = {
    .name = "pedf",
    .title = "PEDF",
    .description =
        "Plans the heaviest set of pending jobs that can all run, and runs its earliest.",
    .source = "Englert and Westermann",
    .proven_ratio = "2α/(1+α) with two weights",
    .bound = bound,
    .policy = &policy_pedf,
};
