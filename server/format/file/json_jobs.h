/* The jobs of a JSON or JSON Lines file. */
#pragma once

#include "format/file/json_walk.h"
#include "format/file/reading.h"
#include "format/job_check.h"

/* JOB_FIELDS for a key that is none of a job's. */
enum job_field json_jobs_field(const struct json_key *key);

/* The array on which the walk stands. */
bool json_jobs_read_list(struct reading *reading, struct json_walk *walk);

/* One object after another, to the end of the file. */
bool json_jobs_read_lines(struct reading *reading, struct json_walk *walk);
