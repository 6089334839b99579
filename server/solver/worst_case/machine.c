#include "solver/worst_case/machine.h"

#include "base/alloc.h"

#include <stdlib.h>
#include <string.h>

enum { BUFFER_STEP_WORK = 128 };

#define NOT_YET UINT32_MAX

struct machine_steps {
    uint32_t row;
    struct slot_end end;
};

static uint32_t add_buffer(struct machine *machine, const struct short_buffer *buffer) {
    uint32_t count = machine->buffers.count;
    uint32_t number = intern_add(&machine->buffers, buffer, short_buffer_bytes(buffer));
    if (number == count) {
        machine->steps =
            alloc_grow(machine->steps, &machine->steps_capacity, count + 1, sizeof *machine->steps);
        machine->steps[number] = (struct machine_steps){.row = NOT_YET, .end.next = NOT_YET};
        machine->key_bytes += short_buffer_bytes(buffer);
    }
    machine->work += BUFFER_STEP_WORK;
    return number;
}

void machine_init(struct machine *machine, const struct model *model, size_t scheduler,
                  struct job_kinds kinds) {
    *machine = (struct machine){.model = model, .scheduler = scheduler, .kinds = kinds};
    add_buffer(machine, &(struct short_buffer){0});
}

void machine_free(struct machine *machine) {
    intern_free(&machine->buffers);
    free(machine->steps);
    free(machine->rows);
}

static struct short_buffer machine_buffer(const struct machine *machine, uint32_t number) {
    struct short_buffer buffer = {0};
    memcpy(&buffer, intern_key(&machine->buffers, number),
           intern_key_bytes(&machine->buffers, number));
    return buffer;
}

const uint32_t *machine_releases(struct machine *machine, uint32_t number) {
    size_t width = job_kinds_count(&machine->kinds);
    if (machine->steps[number].row == NOT_YET) {
        size_t row = machine->row_count++;
        machine->steps[number].row = (uint32_t)row;
        machine->rows = alloc_grow(machine->rows, &machine->rows_capacity, (row + 1) * width,
                                   sizeof *machine->rows);
        for (size_t kind = 0; kind < width; kind++) {
            struct short_buffer buffer = machine_buffer(machine, number);
            short_buffer_release(&buffer, machine->model, machine->scheduler,
                                 job_kinds_at(&machine->kinds, kind));
            machine->rows[row * width + kind] = add_buffer(machine, &buffer);
        }
    }
    return machine->rows + machine->steps[number].row * width;
}

struct slot_end machine_end_slot(struct machine *machine, uint32_t number) {
    if (machine->steps[number].end.next == NOT_YET) {
        struct short_buffer buffer = machine_buffer(machine, number);
        uint8_t gain = short_buffer_end_slot(&buffer, machine->model, machine->scheduler);
        uint32_t next = add_buffer(machine, &buffer);
        machine->steps[number].end = (struct slot_end){next, gain};
    }
    return machine->steps[number].end;
}

size_t machine_bytes(const struct machine *machine) {
    return machine->key_bytes +
           machine->buffers.count * (INTERN_OVERHEAD_BYTES + sizeof *machine->steps) +
           machine->row_count * job_kinds_count(&machine->kinds) * sizeof *machine->rows;
}
