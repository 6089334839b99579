#include "cli/eval_opponent.h"

#include "base/alloc.h"
#include "format/fields.h"
#include "format/opponent_table.h"

#include <stdlib.h>

enum { LONGEST_GAME = 64 << 20 };

static bool read_algorithm(struct eval_opponent *opponent, const json_t *settings,
                           const struct input *input, struct fault *fault) {
    if (field_present(settings, "algorithm")) {
        opponent->algorithm = algorithm_flags_read_file(settings, fault);
        return opponent->algorithm;
    }
    if (field_present(settings, "program") || field_present(settings, "opponent"))
        return true;
    json_t *game = input_peek(input, "\"opponent_table\"", LONGEST_GAME);
    bool has_table = field_present(game, "opponent_table");
    if (has_table)
        opponent->algorithm = opponent_table_read(game, fault);
    json_decref(game);
    return !has_table || opponent->algorithm;
}

bool eval_opponent_prepare(struct eval_opponent *opponent, json_t *settings,
                           const struct input *input, struct fault *fault) {
    if (!read_algorithm(opponent, settings, input, fault))
        return false;
    if (opponent->algorithm || field_present(settings, "program"))
        json_object_set_new(settings, "opponent", json_string(opponent_default()->name));
    return true;
}

static bool check_spans(const struct instance *instance, const struct rules *covers,
                        struct fault *fault) {
    for (size_t id = 0; id < instance->count; id++) {
        int32_t span = instance->jobs[id].deadline - instance->jobs[id].release;
        if (span < covers->min_span || span > covers->max_span)
            return fault_set(fault, FAULT_AGAINST_RULES, NULL,
                             "Job %zu has a span of %d, and the algorithm has answers only for "
                             "spans from %d to %d. With --program, any span can be scored.",
                             id, span, rules_min_span(covers), covers->max_span);
    }
    return true;
}

static bool join_file(struct algorithm *algorithm, struct rules *rules, struct instance *instance,
                      struct fault *fault) {
    uint32_t *renumbered = alloc_zeroed(rules->weights.count, sizeof *renumbered);
    for (uint32_t i = 0; i < rules->weights.count; i++)
        rules_find_weight(&algorithm->covers, rules->weights.values[i], &renumbered[i]);
    /* Only the jobs' own spans matter, not those that their rules allow. */
    rules->min_span = rules->max_span = 0;
    bool ok = check_spans(instance, &algorithm->covers, fault) &&
              algorithm_join(algorithm, rules, instance->count > 0, fault);
    for (size_t id = 0; ok && id < instance->count; id++)
        instance->jobs[id].weight = renumbered[instance->jobs[id].weight];
    free(renumbered);
    return ok;
}

bool eval_opponent_join(struct eval_opponent *opponent, const json_t *settings, struct rules *rules,
                        struct instance *instance, struct fault *fault) {
    if (opponent->algorithm)
        return join_file(opponent->algorithm, rules, instance, fault);
    if (!field_present(settings, "program"))
        return true;
    opponent->program = algorithm_flags_start_program(settings, rules);
    return algorithm_join(program_algorithm(opponent->program), rules, false, fault);
}

bool eval_opponent_finish(struct eval_opponent *opponent) {
    bool ok = !opponent->program || program_finish(opponent->program, "eval");
    algorithm_release(opponent->algorithm);
    *opponent = (struct eval_opponent){0};
    return ok;
}
