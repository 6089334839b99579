#include "solver/budget.h"

const char *stop_name(enum stop stop) {
    static const char *const names[] = {[STOP_TIME] = "time",
                                        [STOP_MEMORY] = "memory",
                                        [STOP_INTERRUPT] = "interrupt",
                                        [STOP_WORK] = "work"};
    return names[stop];
}

bool budget_tick(struct budget *budget, uint64_t done, uint64_t total) {
    const struct solve_options *options = budget->options;
    budget->spent += budget->unreported;
    budget->unreported = 0;
    if (budget->stop != STOP_NONE)
        return false;
    if (!watch_tick(options->watch, budget->stage, done, total))
        budget->stop = STOP_INTERRUPT;
    else if (options->work && budget->spent > options->work)
        budget->stop = STOP_WORK;
    else if (options->now && options->now() >= budget->until)
        budget->stop = STOP_TIME;
    return budget->stop == STOP_NONE;
}

bool budget_holds(struct budget *budget, double bytes) {
    if (bytes <= (double)budget->options->memory_bytes)
        return true;
    budget->stop = STOP_MEMORY;
    return false;
}
