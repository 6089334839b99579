#include "engine/play.h"

#include "base/alloc.h"
#include "engine/mix/single_run.h"
#include "engine/profit.h"

#include <stdlib.h>

/* Adding a weight to a profit of this many limbs costs about as much as a job does. */
enum { LIMBS_PER_JOB = 16 };

/* Generous for any policy: what it keeps for each job that it holds, and for each weight. */
enum { BYTES_EACH = 128 };

struct runner {
    struct buffer *buffer;
    uint32_t job; /* run in the slot last played */
    size_t most_held;
    mpq_t profit;
};

struct play {
    uint32_t *job_weights; /* by id */
    size_t job_count, job_capacity;
    const struct weights *weights;
    int32_t next_slot;
    size_t job_cost; /* above 1 where the weights make long fractions */
    size_t branch_count;
    size_t runner_count; /* the branches, or the one real run of an opponent that has none */
    size_t real;
    struct runner runners[MAX_BRANCHES];
};

static void add_runner(struct play *play, struct buffer *buffer) {
    struct runner *runner = &play->runners[play->runner_count++];
    runner->buffer = buffer;
    runner->job = NO_JOB;
    mpq_init(runner->profit);
}

struct play *play_new(const struct rules *rules, const struct coin *coin) {
    struct play *play = alloc_zeroed(1, sizeof *play);
    play->weights = &rules->weights;
    play->job_cost = 1 + profit_limbs(&rules->weights) / LIMBS_PER_JOB;
    const struct policy *branches[MAX_BRANCHES];
    play->branch_count = opponent_branches(branches, rules);
    for (size_t i = 0; i < play->branch_count; i++)
        add_runner(play, branches[i]->start(rules));
    if (coin && rules->opponent->mix)
        add_runner(play, single_run_under_coin(rules, coin));
    else if (coin)
        play->real = opponent_branch_under(rules, coin);
    return play;
}

void play_free(struct play *play) {
    if (!play)
        return;
    for (size_t i = 0; i < play->runner_count; i++) {
        play->runners[i].buffer->policy->free(play->runners[i].buffer);
        mpq_clear(play->runners[i].profit);
    }
    free(play->job_weights);
    free(play);
}

static void run_slot(const struct play *play, struct runner *runner, int32_t slot) {
    runner->job = runner->buffer->held ? runner->buffer->policy->run(runner->buffer, slot) : NO_JOB;
    if (runner->job != NO_JOB)
        profit_add(runner->profit, play->weights->values[play->job_weights[runner->job]]);
}

void play_slot(struct play *play, int32_t slot, const struct job *jobs, size_t count) {
    uint32_t first_id = (uint32_t)play->job_count;
    play->job_weights = alloc_grow(play->job_weights, &play->job_capacity, first_id + count,
                                   sizeof *play->job_weights);
    for (size_t i = 0; i < count; i++)
        play->job_weights[play->job_count++] = jobs[i].weight;
    for (struct runner *runner = play->runners; runner < play->runners + play->runner_count;
         runner++) {
        struct buffer *buffer = runner->buffer;
        for (int32_t idle = play->next_slot; idle < slot && buffer->held; idle++)
            run_slot(play, runner, idle);
        for (uint32_t i = 0; i < count; i++)
            buffer->policy->add(buffer, first_id + i, &jobs[i]);
        if (buffer->held > runner->most_held)
            runner->most_held = buffer->held;
        run_slot(play, runner, slot);
    }
    play->next_slot = slot + 1;
}

bool play_slot_is_quick(const struct play *play, int32_t slot, size_t count) {
    size_t idle_slots = (size_t)(slot - play->next_slot);
    for (size_t i = 0; i < play->runner_count; i++) {
        const struct buffer *buffer = play->runners[i].buffer;
        size_t old =
            buffer->policy->steady && idle_slots < buffer->held ? idle_slots : buffer->held;
        if (old + count > buffer->policy->quick_jobs / play->job_cost)
            return false;
    }
    return count <= LIMIT_SESSION_JOBS;
}

bool play_prefetch(const struct play *play, int depth) {
    if (!depth) {
        alloc_prefetch(play, sizeof *play);
        return true;
    }
    for (size_t i = 0; i < play->runner_count; i++) {
        const struct runner *runner = &play->runners[i];
        __builtin_prefetch(runner->buffer);
        __builtin_prefetch(mpz_limbs_read(mpq_numref(runner->profit)));
        __builtin_prefetch(mpz_limbs_read(mpq_denref(runner->profit)));
    }
    __builtin_prefetch(play->job_weights + play->job_count);
    __builtin_prefetch(play->weights->values);
    return false;
}

size_t play_bytes(const struct play *play) {
    size_t bytes = sizeof *play + play->job_capacity * sizeof *play->job_weights;
    for (size_t i = 0; i < play->runner_count; i++)
        bytes += (play->runners[i].most_held + play->weights->count) * BYTES_EACH;
    return bytes;
}

size_t play_branch_count(const struct play *play) {
    return play->branch_count;
}

struct move play_branch_move(const struct play *play, size_t branch) {
    const struct runner *runner = &play->runners[branch];
    return (struct move){runner->buffer->policy->name, runner->job, runner->profit};
}

struct move play_real_move(const struct play *play) {
    return play_branch_move(play, play->real);
}
