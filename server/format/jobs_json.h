/* Jobs as JSON. What jobs_emit() writes, jobs_read() takes as it stands. */
#pragma once

#include "base/text.h"
#include "engine/rules.h"

#include <jansson.h>

/* Adds the array `jobs` to `instance`, checking each job, and their number, against the rules and
 * `most_jobs`. After a fault the caller still frees the instance. */
bool jobs_read(struct instance *instance, const json_t *jobs, const struct rules *rules,
               size_t most_jobs, struct fault *fault);

/* The same, after replacing the rules' weights with the numbers that the jobs carry. */
bool jobs_read_with_weights(struct instance *instance, const json_t *jobs, struct rules *rules,
                            size_t most_jobs, struct fault *fault);

/* The same for the arrivals of one slot, in a session that has `earlier` jobs already and may
 * hold LIMIT_SESSION_JOBS. */
bool jobs_read_slot(struct instance *arrivals, const json_t *jobs, const struct rules *rules,
                    int32_t slot, size_t earlier, struct fault *fault);

/* [{"id": 0, "release": 0, "deadline": 1, "weight": "1"}, …] */
void jobs_emit(struct text *out, const char *key, const struct instance *instance,
               const struct rules *rules);

/* Adds `release`, `deadline` and `weight` to an open object. */
void job_emit_fields(struct text *out, const struct job *job, const struct rules *rules);
