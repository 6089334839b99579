/* The fast way through the body of a slot post, straight from its bytes. Building Jansson's tree
 * for a few jobs takes longer than playing them. */
#pragma once

#include "engine/rules.h"

/* Adds the jobs of a plain post for `slot` to `arrivals`, which is empty. A plain post is a JSON
 * object with `jobs`, and perhaps that `slot` and a null `client_seed`. Each job is valid, and has
 * `weight` with `deadline` or `span`. No text has an escape, and each number is only digits.
 *
 * Any other body gives false and no jobs, and is left to document_parse_body() and
 * jobs_read_slot(), which also put its faults into words. */
bool slot_fast_path_read(struct instance *arrivals, const char *body, size_t length,
                         const struct rules *rules, int32_t slot);
