/* How long work is followed and stopped without the worker knowing a clock or a signal. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct watch {
    /* Called every few milliseconds of work; false stops it. `total` is 0 when unknown. */
    bool (*tick)(void *context, const char *stage, uint64_t done, uint64_t total);
    void *context;
};

/* True if the work may go on. `watch` may be NULL. */
static inline bool watch_tick(const struct watch *watch, const char *stage, uint64_t done,
                              uint64_t total) {
    return !watch || watch->tick(watch->context, stage, done, total);
}
