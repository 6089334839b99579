#include "engine/mix/spread.h"

#include "engine/entry.h"
#include "engine/prng.h"

#include <string.h>

enum {
    WORK_PER_KEY_MERGED = 6,
    WORK_PER_KEY_STORED = 1,
    WORK_PER_MOVE = 80,
    WORK_PER_EXACT_LINK = 4000,
    WORK_PER_TICK = 1 << 22,
    FIRST_TABLE_SIZE = 8,
};

struct stored_buffer {
    uint32_t first, size;
    uint64_t hash; /* the sum of its keys' hashes */
};

static uint32_t weight_of(uint64_t key) {
    return entry_weight((struct entry){.key = key});
}

static void generation_add(struct generation *generation, struct stored_buffer buffer) {
    generation->buffers = alloc_grow(generation->buffers, &generation->capacity,
                                     generation->count + 1, sizeof buffer);
    generation->buffers[generation->count++] = buffer;
    generation->key_count += buffer.size;
}

/* Room for the keys of one more buffer. */
static uint64_t *generation_reserve(struct generation *generation, size_t size) {
    generation->keys = alloc_grow(generation->keys, &generation->key_capacity,
                                  generation->key_count + size, sizeof(uint64_t));
    return generation->keys + generation->key_count;
}

void spread_init(struct spread *spread, const struct rules *rules, const struct arrivals *arrivals,
                 const struct watch *watch) {
    *spread = (struct spread){.arrivals = arrivals, .watch = watch, .next_tick = WORK_PER_TICK};
    chain_init(&spread->chain, rules);
    generation_reserve(&spread->after, 0);
    generation_add(&spread->after, (struct stored_buffer){0});
}

void spread_clear(struct spread *spread) {
    chain_clear(&spread->chain);
    void *owned[] = {spread->before.keys,   spread->before.buffers, spread->after.keys,
                     spread->after.buffers, spread->moves,          spread->table,
                     spread->arrived,       spread->merged,         spread->steps};
    for (size_t i = 0; i < COUNT_OF(owned); i++)
        free(owned[i]);
}

/* The cell that holds this buffer's equal, or the empty one where it belongs. */
static uint32_t *find_cell(struct spread *spread, struct stored_buffer buffer) {
    const struct generation *after = &spread->after;
    for (uint64_t cell = buffer.hash;; cell++, spread->work += WORK_PER_KEY_MERGED) {
        uint32_t *found = &spread->table[cell & (spread->table_size - 1)];
        if (!*found)
            return found;
        struct stored_buffer other = after->buffers[*found - 1];
        if (other.hash == buffer.hash && other.size == buffer.size &&
            !memcmp(after->keys + other.first, after->keys + buffer.first,
                    buffer.size * sizeof(uint64_t)))
            return found;
    }
}

static void rebuild_table(struct spread *spread, size_t size) {
    spread->table = alloc_grow(spread->table, &spread->table_capacity, size, sizeof(uint32_t));
    spread->table_size = size;
    memset(spread->table, 0, size * sizeof(uint32_t));
    for (uint32_t i = 0; i < spread->after.count; i++)
        *find_cell(spread, spread->after.buffers[i]) = i + 1;
}

/* The number of the buffer that remains of `survivors`, a run of the merged keys, once the job at
 * `position` has run; that job may be one that would not have survived. */
static uint32_t remainder_of(struct spread *spread, struct stored_buffer survivors,
                             uint32_t position) {
    struct generation *after = &spread->after;
    struct stored_buffer buffer = {(uint32_t)after->key_count, survivors.size, survivors.hash};
    uint64_t *keys = generation_reserve(after, survivors.size);
    uint32_t head = survivors.size;
    if (position >= survivors.first && position - survivors.first < survivors.size) {
        head = position - survivors.first;
        buffer.size--;
        buffer.hash -= prng_mix(spread->merged[position]);
        memcpy(keys + head, spread->merged + position + 1, (buffer.size - head) * sizeof *keys);
    }
    memcpy(keys, spread->merged + survivors.first, head * sizeof *keys);
    spread->work += WORK_PER_MOVE + (uint64_t)WORK_PER_KEY_STORED * buffer.size;

    if (2 * after->count >= spread->table_size)
        rebuild_table(spread, 2 * spread->table_size);
    uint32_t *cell = find_cell(spread, buffer);
    if (!*cell) {
        generation_add(after, buffer);
        *cell = (uint32_t)after->count;
    }
    return *cell - 1;
}

/* Puts a buffer and the slot's arrivals in `merged`. Returns the run of those that can wait. */
static struct stored_buffer merge_arrivals(struct spread *spread, struct stored_buffer old) {
    size_t size = old.size + spread->arrived_count, kept = 0, new = 0;
    spread->merged = alloc_grow(spread->merged, &spread->merged_capacity, size, sizeof(uint64_t));
    const uint64_t *keys = spread->before.keys + old.first;
    struct stored_buffer survivors = {0, (uint32_t)size, old.hash};
    for (; new < spread->arrived_count; new ++) {
        for (; kept < old.size && keys[kept] < spread->arrived[new]; kept++)
            spread->merged[kept + new] = keys[kept];
        spread->merged[kept + new] = spread->arrived[new];
        survivors.hash += prng_mix(spread->arrived[new]);
    }
    memcpy(spread->merged + kept + new, keys + kept, (old.size - kept) * sizeof *keys);
    while (survivors.size && spread->merged[survivors.first] >> 32 == (uint64_t)spread->slot + 1) {
        survivors.hash -= prng_mix(spread->merged[survivors.first++]);
        survivors.size--;
    }
    spread->work += WORK_PER_KEY_MERGED * size;
    return survivors;
}

/* In the earliest order the chain, backwards, is the jobs that are heavier than all before them.
 * Puts their positions in `steps` and returns their number. */
static size_t find_chain(struct spread *spread, size_t size) {
    spread->steps = alloc_grow(spread->steps, &spread->step_capacity, size, sizeof(uint32_t));
    size_t length = 0;
    int64_t heaviest = -1;
    for (uint32_t position = 0; position < size; position++) {
        if (weight_of(spread->merged[position]) > heaviest) {
            heaviest = weight_of(spread->merged[position]);
            spread->steps[length++] = position;
        }
    }
    return length;
}

static void add_move(struct spread *spread, struct spread_move move) {
    spread->moves =
        alloc_grow(spread->moves, &spread->move_capacity, spread->move_count + 1, sizeof move);
    spread->moves[spread->move_count++] = move;
}

static bool may_go_on(struct spread *spread) {
    const struct arrivals *arrivals = spread->arrivals;
    spread->work += (uint64_t)WORK_PER_EXACT_LINK * spread->chain.exact_work;
    spread->chain.exact_work = 0;
    if (spread->work > SPREAD_WORK + (uint64_t)SPREAD_WORK_PER_JOB * arrivals->count ||
        spread->after.count > SPREAD_MAX_BUFFERS || spread->after.key_count > SPREAD_MAX_STORED ||
        spread->move_count > SPREAD_MAX_MOVES) {
        spread->state = SPREAD_OVER_BUDGET;
    } else if (spread->work >= spread->next_tick) {
        spread->next_tick = spread->work + WORK_PER_TICK;
        if (!watch_tick(spread->watch, "expectation", spread->position, arrivals->count))
            spread->state = SPREAD_STOPPED;
    }
    return spread->state == SPREAD_GOING;
}

static void add_moves_from(struct spread *spread, uint32_t from) {
    struct stored_buffer survivors = merge_arrivals(spread, spread->before.buffers[from]);
    size_t left = find_chain(spread, survivors.first + survivors.size);
    if (left == 0) {
        uint32_t to = remainder_of(spread, survivors, 0);
        add_move(spread, (struct spread_move){from, to, SPREAD_NONE, SPREAD_NONE});
        return;
    }
    uint32_t weight = weight_of(spread->merged[spread->steps[left - 1]]);
    chain_begin(&spread->chain, weight);
    while (weight != SPREAD_NONE && may_go_on(spread)) {
        uint32_t to = remainder_of(spread, survivors, spread->steps[--left]), next = SPREAD_NONE;
        if (left > 0) {
            next = weight_of(spread->merged[spread->steps[left - 1]]);
            chain_extend(&spread->chain, next);
            if (chain_is_full(&spread->chain))
                next = SPREAD_NONE;
        }
        add_move(spread, (struct spread_move){from, to, weight, next});
        weight = next;
    }
}

static int compare_keys(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void collect_arrivals(struct spread *spread) {
    const struct arrivals *arrivals = spread->arrivals;
    spread->arrived_count = 0;
    for (; spread->position < arrivals->count; spread->position++) {
        uint32_t id = arrivals_id(arrivals, spread->position);
        if (arrivals->jobs[id].release != spread->slot)
            break;
        spread->arrived = alloc_grow(spread->arrived, &spread->arrived_capacity,
                                     spread->arrived_count + 1, sizeof(uint64_t));
        spread->arrived[spread->arrived_count++] = entry_earliest(id, &arrivals->jobs[id]).key;
    }
    if (spread->arrived_count > 1)
        qsort(spread->arrived, spread->arrived_count, sizeof(uint64_t), compare_keys);
}

bool spread_step(struct spread *spread) {
    const struct arrivals *arrivals = spread->arrivals;
    if (spread->state != SPREAD_GOING)
        return false;
    if (spread->after.key_count == 0) {
        if (spread->position == arrivals->count) {
            spread->state = SPREAD_DONE;
            return false;
        }
        spread->slot = arrivals->jobs[arrivals_id(arrivals, spread->position)].release;
    }
    collect_arrivals(spread);
    struct generation spare = spread->before;
    spread->before = spread->after;
    spread->after = spare;
    spread->after.count = spread->after.key_count = spread->move_count = 0;
    rebuild_table(spread, FIRST_TABLE_SIZE);
    for (uint32_t from = 0; from < spread->before.count && spread->state == SPREAD_GOING; from++)
        add_moves_from(spread, from);
    spread->buffer_count = spread->after.count;
    spread->slot++;
    return spread->state == SPREAD_GOING;
}

void spread_numbers_reset(struct spread_numbers *numbers, size_t count) {
    size_t ready = numbers->capacity;
    numbers->values = alloc_grow(numbers->values, &numbers->capacity, count, sizeof(mpq_t));
    for (size_t i = ready; i < numbers->capacity; i++)
        mpq_init(numbers->values[i]);
    for (size_t i = 0; i < count; i++)
        mpq_set_ui(numbers->values[i], 0, 1);
}

void spread_numbers_free(struct spread_numbers *numbers) {
    for (size_t i = 0; i < numbers->capacity; i++)
        mpq_clear(numbers->values[i]);
    free(numbers->values);
}
