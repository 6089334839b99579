/* Putting a finished game, a mixture or an algorithm on its board, and saying where it stands. */
#pragma once

#include "engine/score.h"
#include "game/board.h"
#include "solver/lower_bound/bound.h"

/* What a board needs to know of a score or a bound, from which it borrows. */
struct outcome {
    const struct rules *rules;
    size_t job_count;
    const struct figure *ratio;
    const struct figure *realized_ratio; /* NULL unless it is a game */
    bool estimated;
};

struct outcome outcome_of_game(const struct rules *rules, const struct score *score);
struct outcome outcome_of_mixture(const struct mixture *mixture, const struct bound *bound);

/* Stores a new finish, noting whether its challenge had closed by its time, and ranks it. Its
 * player gets a number if they are a new guest. */
void ranking_add(const json_t *catalog, struct store *store, struct finish *finish,
                 const struct outcome *outcome);

/* Fills the derived tables for a stored finish. */
void ranking_record(struct store *store, const struct finish *finish,
                    const struct outcome *outcome);

/* Writes `ranking`, as it stands now; null for a finish that is not stored. */
void ranking_emit(struct text *out, const json_t *catalog, struct store *store,
                  const struct finish *finish, const struct outcome *outcome);
