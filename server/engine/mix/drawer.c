#include "engine/mix/drawer.h"

#include "engine/heap.h"
#include "engine/mix/chain.h"
#include "engine/opponent.h"
#include "engine/prng.h"

#define NO_WEIGHT UINT32_MAX

enum { QUICK_JOBS = 100 };

struct drawer {
    struct buffer buffer;
    struct policy policy; /* its own, to bear the opponent's name */
    struct chain chain;
    struct heap *pending; /* by weight */

    /* A tournament tree whose leaves are the weights: ~deadline of the most urgent job, or 0. */
    uint32_t *urgency;
    size_t leaves;

    struct coin coin;
    struct prng prng;
    struct drawer_report *report; /* NULL under a coin */
};

static void update(struct drawer *drawer, uint32_t weight) {
    const struct heap *heap = &drawer->pending[weight];
    uint32_t *urgency = drawer->urgency;
    size_t node = drawer->leaves + weight;
    urgency[node] = heap->count ? ~(uint32_t)heap_first(heap).deadline : 0;
    for (; node > 1; node /= 2)
        urgency[node / 2] = urgency[node] > urgency[node ^ 1] ? urgency[node] : urgency[node ^ 1];
}

/* The heaviest weight under `node` that is more urgent than this. There must be one. */
static uint32_t descend(const struct drawer *drawer, size_t node, uint32_t urgency) {
    while (node < drawer->leaves)
        node = 2 * node + (drawer->urgency[2 * node + 1] > urgency);
    return (uint32_t)(node - drawer->leaves);
}

static uint32_t next_in_chain(const struct drawer *drawer, uint32_t weight) {
    size_t node = drawer->leaves + weight;
    uint32_t urgency = drawer->urgency[node];
    for (; node > 1; node /= 2)
        if (node % 2 && drawer->urgency[node - 1] > urgency)
            return descend(drawer, node - 1, urgency);
    return NO_WEIGHT;
}

static uint32_t take(struct drawer *drawer, uint32_t weight) {
    uint32_t id = heap_pop(&drawer->pending[weight]).id;
    update(drawer, weight);
    drawer->buffer.held--;
    return id;
}

static void add(struct buffer *buffer, uint32_t id, const struct job *job) {
    struct drawer *drawer = (struct drawer *)buffer;
    /* run() drops each job as it expires, so the heap has none to sweep. */
    heap_add(&drawer->pending[job->weight], entry_earliest(id, job), job->release);
    update(drawer, job->weight);
    buffer->held++;
}

static uint32_t draw_weight(struct drawer *drawer, int32_t slot) {
    uint32_t weight = descend(drawer, 1, 0), next = next_in_chain(drawer, weight);
    if (next == NO_WEIGHT)
        return weight;
    struct drawer_report *report = drawer->report;
    uint64_t draw = report ? prng_next(&drawer->prng) : coin_draw(&drawer->coin, (uint32_t)slot);
    chain_begin(&drawer->chain, weight);
    for (; next != NO_WEIGHT; weight = next, next = next_in_chain(drawer, weight)) {
        chain_extend(&drawer->chain, next);
        if (report && !report->had_choice)
            report->had_choice = !chain_is_full(&drawer->chain);
        if (chain_passes(&drawer->chain, draw))
            break;
    }
    if (report)
        report->links += drawer->chain.length;
    return weight;
}

static uint32_t run(struct buffer *buffer, int32_t slot) {
    struct drawer *drawer = (struct drawer *)buffer;
    uint32_t id = take(drawer, draw_weight(drawer, slot));
    uint32_t survivor = ~((uint32_t)slot + 2); /* the urgency of a job that can just wait a slot */
    while (drawer->urgency[1] > survivor)
        take(drawer, descend(drawer, 1, survivor));
    return id;
}

static void release(struct buffer *buffer) {
    struct drawer *drawer = (struct drawer *)buffer;
    for (uint32_t weight = 0; weight < drawer->chain.nearest.weights->count; weight++)
        heap_free(&drawer->pending[weight]);
    chain_clear(&drawer->chain);
    free(drawer->pending);
    free(drawer->urgency);
    free(drawer);
}

static struct drawer *drawer_new(const struct rules *rules) {
    struct drawer *drawer = alloc_zeroed(1, sizeof *drawer);
    drawer->buffer.policy = &drawer->policy;
    drawer->policy = (struct policy){
        .name = rules->opponent->name,
        .free = release,
        .add = add,
        .run = run,
        .quick_jobs = QUICK_JOBS,
    };
    chain_init(&drawer->chain, rules);
    drawer->pending = alloc_zeroed(rules->weights.count, sizeof *drawer->pending);
    drawer->leaves = 1;
    while (drawer->leaves < rules->weights.count)
        drawer->leaves *= 2;
    drawer->urgency = alloc_zeroed(2 * drawer->leaves, sizeof *drawer->urgency);
    return drawer;
}

struct buffer *drawer_under_coin(const struct rules *rules, const struct coin *coin) {
    struct drawer *drawer = drawer_new(rules);
    drawer->coin = *coin;
    return &drawer->buffer;
}

struct buffer *drawer_under_seed(const struct rules *rules, uint64_t seed,
                                 struct drawer_report *report) {
    struct drawer *drawer = drawer_new(rules);
    drawer->prng.state = seed;
    drawer->report = report;
    return &drawer->buffer;
}
