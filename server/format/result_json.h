/* Scores as JSON. */
#pragma once

#include "base/text.h"
#include "engine/score.h"

void schedule_emit(struct text *out, const char *key, const struct schedule *schedule);

/* A result: with schedules, views and the coin as far as the score's options asked for them. */
void result_emit(struct text *out, const char *key, const struct rules *rules,
                 const struct score *score);

/* Scores the instance against every opponent and writes {"results": [result, …]}.
 * False if the options' watch stopped it. */
bool comparison_emit(struct text *out, const struct rules *rules, const struct instance *instance,
                     const struct score_options *options);
