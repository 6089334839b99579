/* Reads the files of proof_write.h, and accepts them only if their certificates hold. */
#pragma once

#include "base/text.h"
#include "base/watch.h"
#include "engine/algorithm/algorithm.h"

#include <jansson.h>

/* Adds to `claim` the sentences that the proof proves. A fault names the first part that fails.
 * The watch may be NULL, and only follows the work. */
bool optimal_proof_check(const json_t *proof, struct text *claim, const struct watch *watch,
                         struct fault *fault);

/* For algorithm_read(). `covers` holds the file's weights and spans. */
struct algorithm *optimal_algorithm_read(const json_t *file, const struct rules *covers,
                                         struct fault *fault);
