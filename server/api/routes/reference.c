/* What the page and scripts look up: opponents, their curves, and limits. */
#include "api/call.h"
#include "api/common_fields.h"
#include "api/openapi.h"
#include "api/routes/solve.h"
#include "engine/algorithm/table.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/result_json.h"
#include "solver/lower_bound/bound.h"

#include <math.h>

enum { CURVE_STEPS = 120, CURVE_END = 4, CURVE_FARTHEST = 1000 };

/* The ratio proven for `opponent` under otherwise the same rules. */
static bool bound_of(struct figure *bound, const struct opponent *opponent,
                     const struct rules *rules) {
    struct rules entrant;
    rules_init(&entrant);
    comparison_rules(&entrant, rules, opponent);
    bool proven = opponent->bound(bound, &entrant);
    rules_clear(&entrant);
    return proven;
}

static void emit_opponent(struct text *out, const struct opponent *opponent,
                          const struct rules *rules) {
    struct figure bound;
    figure_init(&bound);
    emit_object(out, NULL);
    emit_string(out, "name", opponent->name);
    emit_string(out, "title", opponent->title);
    emit_string(out, "description", opponent->description);
    emit_string(out, "source", opponent->source);
    emit_string(out, "proven_ratio", opponent->proven_ratio);
    emit_bool(out, "randomized", opponent->randomized);
    if (bound_of(&bound, opponent, rules))
        emit_figure(out, "bound", &bound);
    else
        emit_null(out, "bound");
    emit_object_end(out);
    figure_clear(&bound);
}

static enum pool get_opponents(struct call *call, struct store *store) {
    struct rules rules;
    rules_init(&rules);
    bool read = common_rules(call, store, false, &rules);
    if (read) {
        struct text *out = &call->response.body;
        emit_object(out, NULL);
        rules_emit(out, "rules", &rules);
        emit_array(out, "opponents");
        for (size_t i = 0; i < opponent_count(); i++)
            emit_opponent(out, opponent_at(i), &rules);
        emit_array_end(out);
        emit_object_end(out);
    }
    rules_clear(&rules);
    return read ? call_reply(call, 200) : call_fail(call);
}

/* The weights may be equal here, so that each curve starts at its limit for α = 1. */
static void emit_point(struct text *out, const char *key, double alpha) {
    static const char *const curves[][2] = {
        {"greedy", "greedy"}, {"pedf", "pedf"}, {"barely_random", "barely-random"}};
    struct rules rules;
    struct figure figure;
    rules_init(&rules);
    figure_init(&figure);
    mpq_set_d(rules.weights.values[1], alpha);
    emit_object(out, key);
    emit_real(out, "alpha", alpha);
    for (size_t i = 0; i < sizeof curves / sizeof curves[0]; i++) {
        bound_of(&figure, opponent_find(curves[i][1]), &rules);
        emit_real(out, curves[i][0], figure_nearest(figure.value));
    }
    rules_bias(figure.value, &rules);
    emit_real(out, "p", figure_nearest(figure.value));
    emit_object_end(out);
    figure_clear(&figure);
    rules_clear(&rules);
}

static enum pool get_curves(struct call *call, struct store *store) {
    (void)store;
    mpq_t to;
    mpq_init(to);
    mpq_set_ui(to, CURVE_END, 1);
    bool read = field_number(call->fields, "to", to, &call->task.fault);
    double end = figure_nearest(to);
    mpq_clear(to);
    if (!read)
        return call_fail(call);
    if (end <= 1 || end > CURVE_FARTHEST)
        return call_refuse(call, FAULT_INVALID_VALUE, "to",
                           "`to` is the last α, so it must be above 1 and at most %d.",
                           CURVE_FARTHEST);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_array(out, "points");
    for (int i = 0; i <= CURVE_STEPS; i++)
        emit_point(out, NULL, 1 + (end - 1) * i / CURVE_STEPS);
    emit_array_end(out);
    emit_point(out, "peak", 1 + sqrt(2));
    emit_object_end(out);
    return call_reply(call, 200);
}

static void emit_rule_caps(struct text *out) {
    emit_array(out, "rule_caps");
    for (const struct rule_cap *cap = rule_caps; cap < rule_caps + RULE_CAP_COUNT; cap++) {
        emit_object(out, NULL);
        emit_string(out, "name", cap->name);
        emit_string(out, "label", cap->label);
        emit_string(out, "description", cap->description);
        emit_string(out, "phrase", cap->phrase);
        emit_object_end(out);
    }
    emit_array_end(out);
}

static enum pool get_limits(struct call *call, struct store *store) {
    (void)store;
    const struct api_options *options = &call->api->options;
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_integer(out, "body_bytes", options->max_body);
    emit_integer(out, "session_jobs", LIMIT_SESSION_JOBS);
    emit_integer(out, "session_posts", LIMIT_SESSION_POSTS);
    emit_integer(out, "deadline", LIMIT_DEADLINE);
    emit_integer(out, "digits", LIMIT_DIGITS);
    emit_integer(out, "weights", LIMIT_SESSION_WEIGHTS);
    emit_integer(out, "name_characters", LIMIT_NAME_CHARACTERS);
    emit_integer(out, "client_seed_bytes", LIMIT_CLIENT_SEED_BYTES);
    emit_integer(out, "page_entries", LIMIT_PAGE_ENTRIES);
    emit_integer(out, "mixture_instances", LIMIT_MIXTURE_INSTANCES);
    emit_integer(out, "mixture_jobs", LIMIT_MIXTURE_JOBS);
    emit_integer(out, "algorithm_memory", TABLE_MAX_MEMORY);
    emit_integer(out, "algorithm_cells", TABLE_ENTRY_CELLS);
    emit_integer(out, "solve_seconds", SOLVE_SECONDS);
    emit_integer(out, "session_expiry_seconds", options->session_expiry);
    emit_integer(out, "requests_per_second", options->rate_limit);
    emit_integer(out, "stored_bytes_per_day", options->store_limit);
    emit_rule_caps(out);
    emit_object_end(out);
    return call_reply(call, 200);
}

static enum pool get_openapi(struct call *call, struct store *store) {
    (void)store;
    if (!call->api->openapi)
        call->api->openapi = openapi_write(JSON_COMPACT);
    text_add_string(&call->response.body, call->api->openapi);
    return call_reply(call, 200);
}

const struct route reference_routes[] = {
    {"GET", V1 "/opponents", get_opponents, POOL_READER, COST_MOVE, FIELDS(RULE_FIELDS)},
    {"GET", V1 "/curves", get_curves, POOL_READER, COST_MOVE, FIELDS("to")},
    {"GET", V1 "/limits", get_limits, POOL_NETWORK, COST_MOVE, NO_FIELDS},
    {"GET", V1 "/openapi.json", get_openapi, POOL_NETWORK, COST_FREE, .tagged = true},
    {0},
};
