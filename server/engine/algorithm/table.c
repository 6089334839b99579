/* A table is filled by a walk over everything that an adversary can bring about. From each place
 * the adversary may release one more job, or end the slot, and ending the slot asks for a move. The
 * walk follows that move first, so a memory that grows without end is found after a few questions
 * for each value, and not after all of them. */
#include "engine/algorithm/table.h"

#include "base/alloc.h"

#include <stdlib.h>
#include <string.h>

static struct answer decide(struct algorithm *algorithm, const struct question *question) {
    const struct algorithm_table *table = (const struct algorithm_table *)algorithm;
    struct table_place place = {
        question->memory, buffer_of_jobs(&table->buffers, question->pending, question->count)};
    const struct table_cell *cell = algorithm_table_cell(table, question->branch, place);
    return (struct answer){cell->run, cell->memory};
}

static void free_table(struct algorithm *algorithm) {
    struct algorithm_table *table = (struct algorithm_table *)algorithm;
    for (size_t i = 0; i < MAX_BRANCHES; i++)
        free(table->branches[i].cells);
    buffer_numbers_clear(&table->buffers);
    free(table);
}

const struct algorithm_table *algorithm_as_table(const struct algorithm *algorithm) {
    return algorithm && algorithm->decide == decide ? (const struct algorithm_table *)algorithm
                                                    : NULL;
}

const struct algorithm_table *algorithm_table_of(const struct rules *rules) {
    return algorithm_as_table(rules->opponent->algorithm);
}

uint32_t algorithm_table_memory(const struct algorithm_table *table) {
    uint32_t most = 0;
    for (size_t i = 0; i < table->algorithm.odds.count; i++)
        if (table->branches[i].memory_count > most)
            most = table->branches[i].memory_count;
    return most;
}

size_t algorithm_table_count_cells(const struct algorithm_table *table) {
    size_t values = 0;
    for (size_t i = 0; i < MAX_BRANCHES; i++)
        values += table->branches[i].memory_count;
    return values * table->buffers.count;
}

/* What is left of `jobs` in the next slot, once the one at `run` has run. */
static uint32_t carry_over(const struct buffer_numbers *buffers, const struct waiting_job *jobs,
                           size_t count, size_t run) {
    uint32_t buffer = 0;
    for (size_t i = 0; i < count; i++)
        if (i != run && jobs[i].left > 1)
            buffer = buffer_with_job(buffers, buffer, jobs[i].weight, (uint32_t)jobs[i].left - 1);
    return buffer;
}

bool algorithm_table_check_rules(const struct rules *rules, struct fault *fault) {
    if (!rules->max_span)
        return fault_set(fault, FAULT_MISSING_FIELD, "max_span",
                         "Add `max_span`, such as 3: an algorithm is a finite table only if the "
                         "spans are bounded.");
    if (rules->max_span > TABLE_MAX_SPAN)
        return fault_set(fault, FAULT_OVER_LIMIT, "max_span",
                         "`max_span` is %d, and a table covers spans up to %d. Lower it.",
                         rules->max_span, TABLE_MAX_SPAN);
    if (rules->weights.count > TABLE_MAX_WEIGHTS)
        return fault_set(fault, FAULT_OVER_LIMIT, "weights",
                         "`weights` lists %u, and a table covers at most %d. Use fewer.",
                         rules->weights.count, TABLE_MAX_WEIGHTS);
    if (buffer_numbers_count(rules->weights.count, (uint32_t)rules->max_span) > TABLE_MAX_CELLS)
        return fault_set(fault, FAULT_OVER_LIMIT, "max_span",
                         "With %u weights and spans up to %d there are more than %d sets of "
                         "pending jobs, which is the limit of a table. Lower `max_span`, or use "
                         "fewer weights.",
                         rules->weights.count, rules->max_span, TABLE_MAX_CELLS);
    return true;
}

/* The walk over one branch. */
struct walk {
    struct algorithm_table *table;
    uint32_t branch;
    const struct table_source *source;
    uint32_t source_memory[TABLE_MAX_MEMORY]; /* the source's number for each of the table's */
    size_t cell_capacity;
    struct table_place *waiting;
    size_t waiting_count, waiting_capacity;
};

/* Finds the table's number for a memory value of the source, and makes room for a new one. */
static bool number_memory(struct walk *walk, uint32_t given, uint32_t *number,
                          struct fault *fault) {
    struct table_branch *branch = &walk->table->branches[walk->branch];
    size_t row = walk->table->buffers.count;
    for (*number = 0; *number < branch->memory_count; ++*number)
        if (walk->source_memory[*number] == given)
            return true;
    if (*number == TABLE_MAX_MEMORY)
        return fault_set(fault, FAULT_OVER_LIMIT, "memory",
                         "Branch %u takes more than %d values of memory, which is the limit of a "
                         "table.",
                         walk->branch, TABLE_MAX_MEMORY);
    if (algorithm_table_count_cells(walk->table) + row > walk->source->most_cells)
        return fault_set(fault, FAULT_OVER_LIMIT, *number ? "memory" : "max_span",
                         "The table has more than %zu cells, which is the limit here. Each value "
                         "of memory in each branch, null among them, takes a cell for each of the "
                         "%zu sets of pending jobs that these rules have.",
                         walk->source->most_cells, row);
    walk->source_memory[branch->memory_count++] = given;
    branch->cells = alloc_grow(branch->cells, &walk->cell_capacity, branch->memory_count * row,
                               sizeof *branch->cells);
    memset(branch->cells + *number * row, 0, row * sizeof *branch->cells);
    return true;
}

static void reach(struct walk *walk, struct table_place place) {
    struct table_cell *cell = algorithm_table_cell(walk->table, walk->branch, place);
    if (cell->reached)
        return;
    cell->reached = true;
    walk->waiting = alloc_grow(walk->waiting, &walk->waiting_capacity, walk->waiting_count + 1,
                               sizeof *walk->waiting);
    walk->waiting[walk->waiting_count++] = place;
}

static void release_each_job(struct walk *walk, struct table_place place) {
    const struct buffer_numbers *buffers = &walk->table->buffers;
    uint32_t min_span = (uint32_t)rules_min_span(&walk->table->algorithm.covers);
    for (uint32_t span = min_span; span <= buffers->max_span; span++)
        for (uint32_t weight = buffers->weight_count; weight-- > 0;)
            reach(walk, (struct table_place){place.memory,
                                             buffer_with_job(buffers, place.buffer, weight, span)});
}

static bool end_slot(struct walk *walk, struct table_place place, struct fault *fault) {
    struct waiting_job jobs[TABLE_MAX_PENDING];
    struct question question = {walk->branch, walk->source_memory[place.memory], jobs,
                                buffer_list_jobs(&walk->table->buffers, place.buffer, jobs)};
    struct answer answer;
    if (!walk->source->ask(walk->source->context, &question, &answer, fault))
        return false;
    struct table_place next = {0,
                               carry_over(&walk->table->buffers, jobs, question.count, answer.run)};
    if (next.buffer && !number_memory(walk, answer.memory, &next.memory, fault))
        return false;
    *algorithm_table_cell(walk->table, walk->branch, place) =
        (struct table_cell){(uint16_t)next.memory, (uint8_t)answer.run, true};
    reach(walk, next);
    return true;
}

static bool fill_branch(struct algorithm_table *table, uint32_t branch,
                        const struct table_source *source, struct fault *fault) {
    struct walk walk = {.table = table, .branch = branch, .source = source};
    struct table_place start = {0};
    bool ok = number_memory(&walk, 0, &start.memory, fault);
    if (ok)
        reach(&walk, start);
    while (ok && walk.waiting_count) {
        struct table_place place = walk.waiting[--walk.waiting_count];
        release_each_job(&walk, place);
        ok = !place.buffer || end_slot(&walk, place, fault);
    }
    free(walk.waiting);
    return ok;
}

struct algorithm_table *algorithm_table_new(const struct rules *rules, const struct odds *odds,
                                            const struct table_source *source,
                                            struct fault *fault) {
    if (!algorithm_table_check_rules(rules, fault))
        return NULL;
    struct algorithm_table *table = alloc_zeroed(1, sizeof *table);
    algorithm_init(&table->algorithm, rules);
    algorithm_set_odds(&table->algorithm, odds);
    table->algorithm.decide = decide;
    table->algorithm.free = free_table;
    buffer_numbers_init(&table->buffers, rules->weights.count, (uint32_t)rules->max_span);
    for (uint32_t branch = 0; branch < odds->count; branch++) {
        if (!fill_branch(table, branch, source, fault)) {
            algorithm_release(&table->algorithm);
            return NULL;
        }
    }
    return table;
}

static bool ask_table(void *table, const struct question *question, struct answer *answer,
                      struct fault *fault) {
    (void)fault;
    *answer = decide(table, question);
    return true;
}

struct algorithm_table *algorithm_table_narrow(const struct algorithm_table *table,
                                               const struct rules *rules) {
    struct fault unused; /* it asks fewer questions than the first walk did */
    struct table_source source = {ask_table, (void *)table, TABLE_MAX_CELLS};
    return algorithm_table_new(rules, &table->algorithm.odds, &source, &unused);
}
