/* Scores as JSON. */
#pragma once

#include "base/text.h"
#include "engine/score.h"

void schedule_emit(struct text *out, const char *key, const struct schedule *schedule);

/* A result: with schedules, views and the coin as far as the score's options asked for them.
 * What was not asked for is left out, not null. */
void result_emit(struct text *out, const char *key, const struct rules *rules,
                 const struct score *score);

/* Sets initialised `entrant` to the rules under which `opponent` enters a comparison: `p` holds
 * for Barely-Random alone, and a challenge for its own opponent alone. */
void comparison_rules(struct rules *entrant, const struct rules *rules,
                      const struct opponent *opponent);

/* Scores the instance against every opponent and writes {"results": [result, …]}.
 * False if the options' watch stopped it. */
bool comparison_emit(struct text *out, const struct rules *rules, const struct instance *instance,
                     const struct score_options *options);
