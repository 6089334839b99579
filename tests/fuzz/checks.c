#include "checks.h"

#include "format/decode.h"

#include <jansson.h>
#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void check_failed(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, condition);
    abort();
}

void check_set_up(void) {
    REQUIRE(sodium_init() >= 0);
    json_object_seed(1);
}

void check_fault(const struct fault *fault) {
    size_t length = strlen(fault->detail);
    REQUIRE(fault->code != FAULT_NONE);
    REQUIRE(length > 0 && strchr(".?", fault->detail[length - 1]));
    REQUIRE(decode_is_utf8(fault->detail, length));
    for (size_t i = 0; i < length; i++)
        REQUIRE((unsigned char)fault->detail[i] >= ' ');
}

void check_instance(const struct rules *rules, const struct instance *instance) {
    REQUIRE(rules->weights.count > 0 && mpq_sgn(rules->weights.values[0]) > 0);
    REQUIRE(!rules->max_jobs || instance->count <= (size_t)rules->max_jobs);
    for (size_t i = 0; i < instance->count; i++) {
        const struct job *job = &instance->jobs[i];
        REQUIRE(job->release >= 0 && job->release < job->deadline);
        REQUIRE(job->deadline - job->release >= rules->min_span);
        REQUIRE(!rules->max_span || job->deadline - job->release <= rules->max_span);
        REQUIRE(job->weight < rules->weights.count);
    }
}

void check_same_jobs(const struct rules *rules, const struct instance *instance,
                     const struct rules *other_rules, const struct instance *other) {
    REQUIRE(instance->count == other->count);
    for (size_t i = 0; i < instance->count; i++) {
        const struct job *a = &instance->jobs[i];
        const struct job *b = &other->jobs[i];
        REQUIRE(a->release == b->release && a->deadline == b->deadline);
        REQUIRE(
            mpq_equal(rules->weights.values[a->weight], other_rules->weights.values[b->weight]));
    }
}

static bool count_down(void *context, const char *stage, uint64_t done, uint64_t total) {
    (void)stage;
    (void)done;
    (void)total;
    int *ticks = context;
    return --*ticks > 0;
}

struct watch check_impatient_watch(int *ticks) {
    return (struct watch){count_down, ticks};
}
