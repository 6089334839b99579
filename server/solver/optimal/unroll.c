#include "solver/optimal/unroll.h"

#include "base/alloc.h"
#include "solver/lower_bound/bound.h"

#include <stdlib.h>

#define NO_PLAY UINT32_MAX

/* The adversary's first slots, up to a node. Once the play is taken, that node's jobs are out. */
struct play_so_far {
    uint32_t before, node;
    int32_t slot;
    uint32_t last_release; /* the last play on the way, this one included, that has jobs */
    uint32_t job_count;
    bool taken;
    mpq_t odds;
    mpq_t ending; /* the odds that its jobs are the last */
};

struct unrolling {
    const struct adversary *adversary;
    const struct rules *rules;
    struct play_so_far *plays;
    size_t count, capacity, instances, jobs;
};

static job_set jobs_of(const struct unrolling *unrolling, const struct play_so_far *play) {
    return unrolling->adversary->nodes[play->node].release.jobs;
}

static void add_play(struct unrolling *unrolling, uint32_t before, uint32_t node,
                     const mpq_t odds) {
    uint32_t id = (uint32_t)unrolling->count++;
    unrolling->plays =
        alloc_grow(unrolling->plays, &unrolling->capacity, id + 1, sizeof *unrolling->plays);
    struct play_so_far *play = &unrolling->plays[id];
    *play = (struct play_so_far){.before = before, .node = node, .last_release = id};
    play->job_count = (uint32_t)__builtin_popcountll(jobs_of(unrolling, play));
    mpq_inits(play->odds, play->ending, NULL);
    mpq_set(play->odds, odds);
    if (before == NO_PLAY)
        return;
    const struct play_so_far *last = &unrolling->plays[before];
    if (!play->job_count)
        play->last_release = last->last_release;
    play->job_count += last->job_count;
    play->slot = last->slot + 1;
    mpq_mul(play->odds, odds, last->odds);
}

static void take(struct unrolling *unrolling, uint32_t id) {
    struct play_so_far *play = &unrolling->plays[id];
    play->taken = true;
    if (play->last_release == id) {
        mpq_set(play->ending, play->odds);
        unrolling->instances++;
        unrolling->jobs += play->job_count;
    }
    if (play->last_release == id && id) {
        struct play_so_far *from = &unrolling->plays[unrolling->plays[play->before].last_release];
        mpq_sub(from->ending, from->ending, play->odds);
        unrolling->instances -= !mpq_sgn(from->ending);
        unrolling->jobs -= mpq_sgn(from->ending) ? 0 : from->job_count;
    }
    const struct shares *next = &unrolling->adversary->nodes[play->node].next;
    EACH_SHARE (share, next)
        if (share->what)
            add_play(unrolling, id, (uint32_t)share->what, share->amount);
}

/* Takes the likeliest plays. False if there are no more, or no more fit in a mixture. */
static bool take_up_to(struct unrolling *unrolling, size_t instances) {
    while (unrolling->instances < instances) {
        const struct play_so_far *best = NULL;
        for (const struct play_so_far *play = unrolling->plays;
             play < unrolling->plays + unrolling->count; play++)
            if (!play->taken && (!best || mpq_cmp(play->odds, best->odds) > 0))
                best = play;
        if (!best || unrolling->jobs + best->job_count > LIMIT_MIXTURE_JOBS)
            return false;
        take(unrolling, (uint32_t)(best - unrolling->plays));
    }
    return instances < LIMIT_MIXTURE_INSTANCES;
}

static void write_instance(struct instance *instance, const struct unrolling *unrolling,
                           uint32_t id) {
    for (; id != NO_PLAY; id = unrolling->plays[id].before) {
        const struct play_so_far *play = &unrolling->plays[id];
        struct pending jobs[JOB_SET_BITS];
        unsigned count =
            release_list_jobs(shape_of(unrolling->rules), jobs_of(unrolling, play), jobs);
        for (unsigned i = 0; i < count; i++)
            instance_add(instance,
                         (struct job){play->slot, play->slot + jobs[i].left, jobs[i].weight});
    }
    qsort(instance->jobs, instance->count, sizeof *instance->jobs, job_compare);
}

/* A file's numbers have at most LIMIT_DIGITS digits, so longer odds are rounded up. */
static void set_share(mpq_t share, const mpq_t odds) {
    if (mpz_sizeinbase(mpq_denref(odds), 10) < LIMIT_DIGITS)
        mpq_set(share, odds);
    else
        figure_round(share, odds, LIMIT_DIGITS - 1, true);
}

static struct mixture *write_mixture(const struct unrolling *unrolling) {
    struct mixture *mixture = mixture_new(unrolling->instances);
    rules_copy(&mixture->rules, unrolling->rules);
    for (uint32_t id = 0, at = 0; id < unrolling->count; id++)
        if (mpq_sgn(unrolling->plays[id].ending)) {
            write_instance(&mixture->instances[at], unrolling, id);
            set_share(mixture->shares[at++], unrolling->plays[id].ending);
        }
    mixture_normalise(mixture);
    return mixture;
}

struct mixture *adversary_unroll(const struct adversary *adversary, const struct rules *rules,
                                 const struct watch *watch, mpq_t ratio) {
    enum { FIRST_SIZE = 16 };
    struct unrolling unrolling = {.adversary = adversary, .rules = rules};
    struct mixture *best = NULL;
    mpq_set_ui(ratio, 1, 1);
    add_play(&unrolling, NO_PLAY, 0, ratio);
    bool more = true;
    for (size_t size = FIRST_SIZE; more; size *= 2) {
        more = take_up_to(&unrolling, size);
        struct mixture *mixture = write_mixture(&unrolling);
        struct bound *bound = bound_new(mixture, watch, &(struct fault){0});
        bool better = bound && mpq_cmp(bound->ratio.value, ratio) > 0;
        if (better)
            mpq_set(ratio, bound->ratio.value);
        mixture_free(better || !best ? best : mixture);
        best = better || !best ? mixture : best;
        bound_free(bound);
        more = more && watch_tick(watch, "mixture", 0, 0) &&
               mpq_get_d(ratio) < 0.9995 * mpq_get_d(adversary->ratio);
    }
    for (size_t i = 0; i < unrolling.count; i++)
        mpq_clears(unrolling.plays[i].odds, unrolling.plays[i].ending, NULL);
    free(unrolling.plays);
    return best;
}
