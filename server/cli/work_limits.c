#include "cli/work_limits.h"

#include "base/clock.h"
#include "format/fields.h"

static double now(void) {
    return (double)clock_steady_us() / 1e6;
}

bool work_limits_read_seconds(const json_t *flags, const char *name, double *seconds,
                              struct fault *fault) {
    mpq_t value;
    mpq_init(value);
    mpq_set_d(value, *seconds);
    bool ok = field_number(flags, name, value, fault);
    *seconds = mpq_get_d(value);
    mpq_clear(value);
    return ok;
}

bool work_limits_read(struct solve_options *limits, const json_t *flags, struct fault *fault) {
    int64_t megabytes = (int64_t)(limits->memory_bytes >> 20);
    if (!field_integer(flags, "memory", 1, (int64_t)(SIZE_MAX >> 21), &megabytes, fault) ||
        !work_limits_read_seconds(flags, "seconds", &limits->seconds, fault))
        return false;
    limits->memory_bytes = (size_t)megabytes << 20;
    limits->now = now;
    return limits->seconds > 0 ||
           fault_set(fault, FAULT_INVALID_VALUE, "seconds", "`seconds` must be above 0.");
}

const char *work_limits_flag(enum stop stop) {
    return stop == STOP_TIME ? "--seconds" : stop == STOP_MEMORY ? "--memory" : NULL;
}
