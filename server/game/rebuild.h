#pragma once

#include "base/watch.h"
#include "store/store.h"

#include <stddef.h>

/* Scores every finished game, mixture and algorithm again, and refills the boards, all in one
 * transaction. Sets `*count` to their number. `watch` may be NULL. */
bool rebuild_scores(struct store *store, const struct watch *watch, size_t *count,
                    struct fault *fault);
