/* One scheduler as a finite machine. Its buffers are numbered as they turn up, the empty one first,
 * and each step is worked out once, however many states of the graph share that buffer. */
#pragma once

#include "solver/intern.h"
#include "solver/worst_case/buffers.h"

/* What ending a slot does to a buffer. */
struct slot_end {
    uint32_t next;
    uint8_t gain;
};

struct machine {
    const struct model *model;
    size_t scheduler;
    struct job_kinds kinds;
    struct intern buffers;
    struct machine_steps *steps; /* for each buffer */
    uint32_t *rows;              /* of releases, in the order in which they were asked for */
    size_t row_count, steps_capacity, rows_capacity, key_bytes;
    uint64_t work; /* done since the caller last reset it, in a budget's units */
};

/* Borrows the model. */
void machine_init(struct machine *machine, const struct model *model, size_t scheduler,
                  struct job_kinds kinds);
void machine_free(struct machine *machine);

/* The buffer that each kind of job leads to. Valid until the next call. */
const uint32_t *machine_releases(struct machine *machine, uint32_t number);

struct slot_end machine_end_slot(struct machine *machine, uint32_t number);

size_t machine_bytes(const struct machine *machine);
