/* The user's own algorithm as the opponent of `barely eval`. */
#pragma once

#include "cli/algorithm_flags.h"
#include "cli/input.h"

struct eval_opponent {
    struct algorithm *algorithm; /* from --algorithm, or from the game that is being scored */
    struct program *program;     /* running, from --program */
};

/* Before the instance is read. If the flags or the game in `input` bring an algorithm, this
 * sets `opponent` among the settings, so that the reader ignores the file's. */
bool eval_opponent_prepare(struct eval_opponent *opponent, json_t *settings,
                           const struct input *input, struct fault *fault);

/* After it is read: starts the program, or checks the jobs against the algorithm and gives them its
 * weights. Either becomes the opponent of the rules. */
bool eval_opponent_join(struct eval_opponent *opponent, const json_t *settings, struct rules *rules,
                        struct instance *instance, struct fault *fault);

/* After the scoring, and before any of it is printed. False, having said why, if the program went
 * wrong. It may be called again. */
bool eval_opponent_finish(struct eval_opponent *opponent);
