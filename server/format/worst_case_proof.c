#include "format/worst_case_proof.h"

#include "base/alloc.h"
#include "format/algorithm_json.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/number.h"
#include "format/rules_json.h"
#include "format/weight.h"

#include <string.h>

#define BUILT_IN_KIND "built-in"

/* Enough for a sum of the most weights that a model has, each with the most digits, times odds. */
enum { POTENTIAL_DIGITS = 4 * (EXACT_MAX_WEIGHTS + 4 * MAX_BRANCHES) * LIMIT_DIGITS };

static const char *const policy_names[] = {
    [SCHEDULER_GREEDY] = "greedy", [SCHEDULER_PEDF] = "pedf", [SCHEDULER_EDF] = "edf"};

static void emit_algorithm(struct text *out, const struct certificate *certificate) {
    if (certificate->model.table) {
        algorithm_table_emit(out, "algorithm", algorithm_as_table(certificate->model.table));
        return;
    }
    emit_object(out, "algorithm");
    emit_string(out, "kind", BUILT_IN_KIND);
    emit_array(out, "policies");
    for (size_t i = 1; i < certificate->model.count; i++)
        emit_string(out, NULL, policy_names[certificate->model.schedulers[i]]);
    emit_array_end(out);
    emit_array(out, "branches");
    for (size_t i = 0; i < certificate->odds.count; i++)
        emit_fraction(out, NULL, certificate->odds.values[i]);
    emit_array_end(out);
    emit_object_end(out);
}

static void emit_walk(struct text *out, const char *key, const struct walk *walk) {
    emit_array(out, key);
    for (size_t i = 0; i < walk->count; i++) {
        emit_array(out, NULL);
        emit_integer(out, NULL, walk->steps[i].span);
        emit_integer(out, NULL, walk->steps[i].weight);
        emit_array_end(out);
    }
    emit_array_end(out);
}

void worst_case_proof_emit(struct text *out, const struct certificate *certificate) {
    const struct rules *rules = &certificate->rules;
    emit_object(out, NULL);
    emit_string(out, "kind", WORST_CASE_PROOF_KIND);
    emit_object(out, "rules");
    rules_emit_weights_and_spans(out, rules);
    cap_emit(out, "max_jobs", rules->max_jobs);
    emit_object_end(out);
    emit_fraction(out, "ratio", certificate->ratio);
    emit_algorithm(out, certificate);
    emit_walk(out, "lead", &certificate->attack.lead);
    emit_walk(out, "cycle", &certificate->attack.cycle);
    emit_bool(out, "counts_jobs", certificate->counts_jobs);
    emit_array(out, "states");
    for (size_t i = 1; i < certificate->count; i++) {
        const struct certified_state *state = &certificate->states[i];
        emit_array(out, NULL);
        emit_integer(out, NULL, state->span);
        emit_integer(out, NULL, state->weight);
        emit_integer(out, NULL, state->parent);
        emit_fraction(out, NULL, state->potential);
        emit_array_end(out);
    }
    emit_array_end(out);
    emit_object_end(out);
}

static bool read_rules(struct rules *rules, const json_t *object, struct fault *fault) {
    static const char *const names[] = {"weights", "min_span", "max_span", "max_jobs", NULL};
    if (!json_is_object(object))
        return fault_set(fault, FAULT_INVALID_VALUE, "rules", "`rules` must be an object.");
    return fields_check(object, names, fault) &&
           rules_read(rules, object, NULL, EXACT_MAX_WEIGHTS, fault) &&
           weights_check_listed(object, &rules->weights, fault);
}

static bool read_built_in(struct certificate *certificate, const json_t *object,
                          struct fault *fault) {
    static const char *const names[] = {"kind", "policies", "branches", NULL};
    if (!fields_check(object, names, fault) || !odds_read(&certificate->odds, object, fault))
        return false;
    const json_t *policies = field_get(object, "policies");
    struct model *model = &certificate->model;
    *model = (struct model){.count = 1, .weight_count = certificate->rules.weights.count};
    for (size_t i = 0; i < certificate->odds.count; i++) {
        const char *name = json_string_value(json_array_get(policies, i));
        for (size_t known = SCHEDULER_GREEDY; name && known < COUNT_OF(policy_names); known++)
            if (!strcmp(name, policy_names[known]))
                model->schedulers[model->count++] = (enum scheduler)known;
    }
    return (model->count == 1 + certificate->odds.count &&
            json_array_size(policies) == certificate->odds.count) ||
           fault_set(fault, FAULT_INVALID_VALUE, "policies",
                     "`policies` must name greedy, pedf or edf for each of the `branches`.");
}

static bool read_table(struct certificate *certificate, const json_t *object, struct fault *fault) {
    struct rules *rules = &certificate->rules;
    struct algorithm *table = algorithm_read_table(object, fault);
    if (!table)
        return false;
    bool ok = weights_check_listed(object, &rules->weights, fault) &&
              algorithm_join(table, rules, true, fault);
    algorithm_release(table);
    if (ok) {
        model_find(&certificate->model, rules);
        model_odds(&certificate->odds, rules);
    }
    return ok;
}

static bool read_algorithm(struct certificate *certificate, const json_t *object,
                           struct fault *fault) {
    if (!json_is_object(object))
        return fault_set(fault, FAULT_INVALID_VALUE, "algorithm", "`algorithm` must be an object.");
    const char *kind = json_string_value(field_get(object, "kind"));
    return kind && !strcmp(kind, BUILT_IN_KIND) ? read_built_in(certificate, object, fault)
                                                : read_table(certificate, object, fault);
}

static bool check_caps(const struct certificate *certificate, struct fault *fault) {
    if (model_job_kinds(&certificate->rules).max_span > EXACT_MAX_SPAN)
        return fault_set(fault, FAULT_OVER_LIMIT, "max_span",
                         "A proof needs `max_span` or `max_jobs`, and covers spans up to %d.",
                         EXACT_MAX_SPAN);
    return !certificate->counts_jobs || certificate->rules.max_jobs ||
           fault_set(fault, FAULT_INVALID_VALUE, "counts_jobs",
                     "`counts_jobs` needs the rule `max_jobs`.");
}

/* The first two items of a list of `length`. */
static bool read_step(struct step *step, const json_t *list, size_t length,
                      const struct job_kinds *kinds) {
    uint32_t span, weight;
    if (json_array_size(list) != length ||
        !number_read_below(&span, json_array_get(list, 0), kinds->max_span + 1) ||
        !number_read_below(&weight, json_array_get(list, 1), span ? kinds->weight_count : 1))
        return false;
    *step = (struct step){.span = (uint8_t)span, .weight = (uint8_t)weight};
    return !span || span >= kinds->min_span;
}

static bool read_walk(struct walk *walk, const json_t *proof, const char *name,
                      const struct job_kinds *kinds, struct fault *fault) {
    const json_t *list = field_get(proof, name);
    if (!json_is_array(list))
        return fault_set(fault, FAULT_INVALID_VALUE, name, "`%s` must be a list of steps.", name);
    for (size_t i = 0; i < json_array_size(list); i++) {
        struct step step;
        if (!read_step(&step, json_array_get(list, i), 2, kinds))
            return fault_set(fault, FAULT_INVALID_VALUE, name,
                             "`%s[%zu]` must be [0, 0], or a span and the position of a weight "
                             "that the rules allow.",
                             name, i);
        walk_add(walk, step);
    }
    return true;
}

static bool read_states(struct certificate *certificate, const json_t *list,
                        const struct job_kinds *kinds, struct fault *fault) {
    if (!json_is_array(list) || json_array_size(list) >= CERTIFICATE_MAX_STATES)
        return fault_set(fault, FAULT_INVALID_VALUE, "states",
                         "`states` must be a list of fewer than %d states.",
                         CERTIFICATE_MAX_STATES);
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *item = json_array_get(list, i);
        uint32_t parent;
        struct step step;
        if (!read_step(&step, item, 4, kinds) ||
            !number_read_below(&parent, json_array_get(item, 2), i + 1))
            return fault_set(fault, FAULT_INVALID_VALUE, "states",
                             "State %zu must be a step that the rules allow, the number of an "
                             "earlier state, and a potential, such as [2, 0, 0, \"1/2\"].",
                             i + 1);
        struct certified_state *state = certificate_add(certificate, parent, step);
        if (!number_read(state->potential, json_array_get(item, 3), POTENTIAL_DIGITS, "states",
                         fault))
            return false;
    }
    return true;
}

static bool read_proof(struct certificate *certificate, const json_t *proof, struct fault *fault) {
    static const char *const names[] = {"kind",  "rules",       "ratio",  "algorithm", "lead",
                                        "cycle", "counts_jobs", "states", NULL};
    if (!fields_check(proof, names, fault) ||
        !read_rules(&certificate->rules, field_get(proof, "rules"), fault) ||
        !field_require(proof, "ratio", "the worst case that is claimed", fault) ||
        !number_read(certificate->ratio, field_get(proof, "ratio"), POTENTIAL_DIGITS, "ratio",
                     fault) ||
        !read_algorithm(certificate, field_get(proof, "algorithm"), fault) ||
        !field_bool(proof, "counts_jobs", &certificate->counts_jobs, fault) ||
        !check_caps(certificate, fault))
        return false;
    struct job_kinds kinds = model_job_kinds(&certificate->rules);
    return read_walk(&certificate->attack.lead, proof, "lead", &kinds, fault) &&
           read_walk(&certificate->attack.cycle, proof, "cycle", &kinds, fault) &&
           read_states(certificate, field_get(proof, "states"), &kinds, fault);
}

static void describe_claim(struct text *out, const struct certificate *certificate) {
    const struct model *model = &certificate->model;
    text_add_string(out, "The worst case of ");
    if (model->table)
        text_add_string(out, "the table in this proof");
    for (size_t i = 1; !model->table && i < model->count; i++) {
        text_printf(out, "%s%s", i > 1 ? " and " : "",
                    opponent_find(policy_names[model->schedulers[i]])->title);
        if (certificate->odds.count > 1) {
            text_add_string(out, " with probability ");
            number_add_fraction(out, certificate->odds.values[i - 1]);
        }
    }
    text_add_string(out, " is ");
    number_add_fraction(out, certificate->ratio);
    solution_describe_scope(out, &certificate->rules);
    text_add_string(out, ", and the ");
    weights_describe(out, &certificate->rules.weights);
    text_add_string(out, ".");
}

bool worst_case_proof_check(const json_t *proof, struct text *claim, const struct watch *watch,
                            struct fault *fault) {
    struct certificate certificate;
    certificate_init(&certificate);
    bool holds =
        read_proof(&certificate, proof, fault) && certificate_check(&certificate, watch, fault);
    if (holds)
        describe_claim(claim, &certificate);
    certificate_clear(&certificate);
    return holds;
}
