/* The table of the host's challenges. */
#pragma once

#include "store/store.h"

#include <stddef.h>
#include <stdint.h>

/* When a challenge runs; 0 leaves an end open. */
struct availability {
    int64_t opens_at, closes_at;
    bool hide_solutions;
    bool revealed; /* it has closed with its solutions hidden, which showed them */

    /* When the first of its assignments opens. It is read from those, and never written. */
    int64_t private_until;
};

typedef void challenge_visitor(void *context, const char *definition,
                               const struct availability *availability);

/* Adds the challenge, or replaces the host's one with this id. */
void challenges_save(struct store *store, const char *id, const char *definition,
                     const struct availability *availability);

bool challenges_exists(struct store *store, const char *id);

/* Copies the id of the newest challenge of this level, if there is one. */
void challenges_find_newest(struct store *store, const char *level, char *id, size_t size);

/* How many with a par are the host's alone at time `now`, and have nobody on their board. One that
 * was played before it became private keeps its points, so it is not counted. */
int64_t challenges_count_unseen_pars(struct store *store, int64_t now);

/* Removes a challenge on which nobody has a score, with its board. */
void challenges_remove(struct store *store, const char *id);

/* Visits the one with this id, or with NULL all of them, oldest first. */
void challenges_each(struct store *store, const char *id, challenge_visitor *visit, void *context);

/* Visits those that are not private, and whose own setting hides their solutions at time `now`. */
void challenges_each_hiding(struct store *store, int64_t now, challenge_visitor *visit,
                            void *context);
