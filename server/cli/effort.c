#include "cli/effort.h"

#include "base/clock.h"
#include "format/fields.h"

bool effort_read(struct effort *effort, const json_t *flags, struct fault *fault) {
    int64_t megabytes = (int64_t)(effort->memory_bytes >> 20);
    mpq_t seconds;
    mpq_init(seconds);
    mpq_set_d(seconds, effort->seconds);
    bool ok = field_integer(flags, "memory", 1, (int64_t)(SIZE_MAX >> 21), &megabytes, fault) &&
              field_number(flags, "seconds", seconds, fault);
    effort->memory_bytes = (size_t)megabytes << 20;
    effort->seconds = mpq_get_d(seconds);
    mpq_clear(seconds);
    return ok && (effort->seconds > 0 ||
                  fault_set(fault, FAULT_INVALID_VALUE, "seconds", "`seconds` must be above 0."));
}

double effort_now(void) {
    return (double)clock_steady_us() / 1e6;
}
