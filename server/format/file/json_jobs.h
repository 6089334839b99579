/* The jobs of a JSON or JSON Lines file. */
#pragma once

#include "format/file/json_walk.h"
#include "format/file/reading.h"
#include "format/job_check.h"

/* JOB_FIELDS for a key that is none of a job's. */
enum job_field json_jobs_field(const struct json_key *key);

/* The rest of an array, of which `taken` items are behind the walk. With none it is on the "[". */
bool json_jobs_read_list(struct reading *reading, struct json_walk *walk, size_t taken);

/* One object after another, to the end of the file. */
bool json_jobs_read_lines(struct reading *reading, struct json_walk *walk);
