/* What makes a job valid, whichever format it came in. Faults name the job's own field. */
#pragma once

#include "engine/rules.h"

#include <jansson.h>

enum job_field { JOB_RELEASE, JOB_DEADLINE, JOB_SPAN, JOB_WEIGHT, JOB_FIELDS };

/* By enum job_field, and then NULL. */
extern const char *const job_field_names[JOB_FIELDS + 1];

/* A job's whole-number fields as they were given. */
struct job_times {
    bool given[JOB_WEIGHT];
    int64_t values[JOB_WEIGHT];
};

/* Sets one of them from JSON; NULL and null leave it out. */
bool job_times_read(struct job_times *times, enum job_field field, const json_t *value,
                    struct fault *fault);

/* The fault for a time that is no whole number. Returns false. */
bool job_refuse_time(enum job_field field, const char *shown, struct fault *fault);

/* The fault for a job without that field. Returns false. */
bool job_refuse_missing(enum job_field field, struct fault *fault);

/* Checks the times against each other, the limits and the rules, and sets them in the job. */
bool job_set_times(struct job *job, const struct job_times *times, const struct rules *rules,
                   struct fault *fault);

/* Refuses `count` jobs past `most_jobs` or the rule `max_jobs`, as the field `jobs`. */
bool job_check_count(size_t count, const struct rules *rules, size_t most_jobs,
                     struct fault *fault);
