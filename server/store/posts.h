/* The table of posts: the moves of every session. */
#pragma once

#include "engine/instance.h"
#include "store/rows.h"
#include "store/store.h"

enum { WHOLE_GAME = -1 }; /* the slot of a game that was played in one call */

struct post {
    int32_t slot;
    uint32_t first_job; /* its jobs run up to the next post's first */
};

/* Starts from {0}. */
struct moves {
    struct instance instance;
    struct post *posts;
    size_t count, capacity;
};

void moves_add(struct moves *moves, int32_t slot, const struct job *jobs, size_t count);
size_t moves_job_count(const struct moves *moves, size_t post);
void moves_free(struct moves *moves);

/* Stores the last of `moves`, and makes it the row's last post. */
void posts_add(struct store *store, struct session_row *row, const struct moves *moves);

/* Fills empty `moves`. False, leaving it empty, past `most` posts and jobs together. */
bool posts_load(struct store *store, const struct session_row *row, size_t most,
                struct moves *moves);

/* Brings every session's row up to date with its posts. This always writes to the disk. */
void posts_settle(struct store *store);

/* Settles once enough posts wait; for the end of a transaction. */
void posts_settle_if_due(struct store *store);

/* For the other files of store/. */
void posts_catch_up(struct store *store, struct session_row *row);
void posts_note_unsettled(struct store *store);
void posts_remove(struct store *store, int64_t last_post);
