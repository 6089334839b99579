#include "format/rules_json.h"

#include "base/alloc.h"
#include "engine/algorithm/algorithm.h"
#include "format/emit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/number.h"
#include "format/weight.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const modes[] = {"oblivious", "adaptive", NULL};

bool rules_name_weights(const json_t *object) {
    return field_present(object, "alpha") || field_present(object, "weights");
}

/* Stops one past `most`, which is enough for the caller to refuse the list. */
static json_t *split_at_commas(const char *text, size_t most) {
    json_t *list = json_array();
    while (json_array_size(list) <= most) {
        size_t length = strcspn(text, ",");
        json_array_append_new(list, json_stringn_nocheck(text, length));
        if (!text[length])
            break;
        text += length + 1;
    }
    return list;
}

static bool read_weight_list(struct rules *rules, const json_t *list, size_t most,
                             struct fault *fault) {
    size_t count = json_array_size(list);
    if (!count)
        return fault_set(fault, FAULT_INVALID_VALUE, "weights",
                         "`weights` is empty. Give at least one, such as [1, 2].");
    if (count > most)
        return fault_set(fault, FAULT_OVER_LIMIT, "weights",
                         "`weights` may list at most %zu. Use fewer.", most);
    mpq_t *values = alloc_zeroed(count, sizeof *values);
    size_t read = 0;
    bool ok = true;
    for (; ok && read < count; read++) {
        mpq_init(values[read]);
        ok =
            number_read(values[read], json_array_get(list, read), LIMIT_DIGITS, "weights", fault) &&
            weight_check_positive(values[read], "weights", fault);
    }
    if (ok)
        rules_set_weights(rules, values, count);
    else
        snprintf(fault->field, sizeof fault->field, "weights[%zu]", read - 1);
    for (size_t i = 0; i < read; i++)
        mpq_clear(values[i]);
    free(values);
    return ok;
}

static bool read_weights(struct rules *rules, const json_t *object, size_t most,
                         struct fault *fault) {
    const json_t *field = field_get(object, "weights");
    if (!field)
        return true;
    const char *text = json_string_value(field);
    json_t *list = text && !strchr(text, '[')
                       ? split_at_commas(text, most)
                       : fields_as_array(field, "weights", "[1, 2, 4]", fault);
    bool ok = list && read_weight_list(rules, list, most, fault);
    json_decref(list);
    return ok;
}

static bool set_alpha(struct rules *rules, const json_t *alpha, struct fault *fault) {
    mpq_t values[2];
    mpq_inits(values[0], values[1], NULL);
    mpq_set_ui(values[0], 1, 1);
    bool ok = number_read(values[1], alpha, LIMIT_DIGITS, "alpha", fault);
    if (ok && mpq_cmp(values[1], values[0]) <= 0)
        ok = fault_set(fault, FAULT_INVALID_VALUE, "alpha",
                       "`alpha` is the heavy weight beside a light weight of 1, so it must be "
                       "greater than 1, not %s.",
                       excerpt_json(alpha).text);
    if (ok)
        rules_set_weights(rules, values, 2);
    mpq_clears(values[0], values[1], NULL);
    return ok;
}

static bool check_alpha(const struct rules *rules, const json_t *alpha, struct fault *fault) {
    mpq_t given;
    mpq_t implied;
    mpq_inits(given, implied, NULL);
    rules_alpha(implied, rules);
    /* A quotient of two weights has up to twice their digits. */
    bool ok = number_read(given, alpha, 2 * LIMIT_DIGITS, "alpha", fault);
    if (ok && !mpq_equal(given, implied)) {
        char shown[4 * LIMIT_DIGITS + 2];
        gmp_snprintf(shown, sizeof shown, "%Qd", implied);
        ok = fault_set(fault, FAULT_AGAINST_RULES, "alpha",
                       "`alpha` is %s, but the weights of these rules make it %s: the second "
                       "lightest over the lightest. Leave `alpha` out.",
                       excerpt_json(alpha).text, shown);
    }
    mpq_clears(given, implied, NULL);
    return ok;
}

static bool read_alpha(struct rules *rules, const json_t *object, bool has_preset,
                       struct fault *fault) {
    const json_t *alpha = field_get(object, "alpha");
    if (!alpha)
        return true;
    if (has_preset || field_present(object, "weights"))
        return check_alpha(rules, alpha, fault);
    return set_alpha(rules, alpha, fault);
}

static bool read_opponent(struct rules *rules, const json_t *object, struct fault *fault) {
    if (!field_present(object, "opponent"))
        return true;
    const char *name = json_string_value(field_get(object, "opponent"));
    if (name && !strncmp(name, ALGORITHM_NAME, strlen(ALGORITHM_NAME)))
        return fault_set(
            fault, FAULT_INVALID_VALUE, "opponent",
            "The opponent %s is someone's own algorithm, whose moves are not here. On "
            "the command line, add it with --program COMMAND or --algorithm FILE. In a "
            "server's game, name it as \"algorithm:ID\". Or choose a built-in `opponent`.",
            excerpt_json(field_get(object, "opponent")).text);
    const char **names = alloc_zeroed(opponent_count() + 1, sizeof *names);
    for (size_t i = 0; i < opponent_count(); i++)
        names[i] = opponent_at(i)->name;
    int position = 0;
    bool ok = field_choice(object, "opponent", names, &position, fault);
    if (ok)
        rules_set_opponent(rules, opponent_at((size_t)position));
    free(names);
    return ok;
}

bool rules_opponent_takes_p(const struct opponent *opponent) {
    return opponent == opponent_find("barely-random");
}

static bool read_p(struct rules *rules, const json_t *object, struct fault *fault) {
    const json_t *p = field_get(object, "p");
    if (!p)
        return true;
    if (!number_read(rules->p, p, LIMIT_DIGITS, "p", fault))
        return false;
    if (mpq_sgn(rules->p) < 0 || mpq_cmp_ui(rules->p, 1, 1) > 0)
        return fault_set(fault, FAULT_INVALID_VALUE, "p",
                         "`p` is a probability, so it must be from 0 to 1, not %s.",
                         excerpt_json(p).text);
    if (!rules_opponent_takes_p(rules->opponent))
        return fault_set(fault, FAULT_AGAINST_RULES, "p",
                         "`p` is the bias of barely-random's coin and means nothing to %s. Leave "
                         "`p` out.",
                         rules->opponent->name);
    rules->has_p = true;
    return true;
}

static bool read_mode(struct rules *rules, const json_t *object, struct fault *fault) {
    int mode = (int)rules->mode;
    bool ok = field_choice(object, "mode", modes, &mode, fault);
    rules->mode = (enum mode)mode;
    return ok;
}

static bool read_caps(struct rules *rules, const json_t *object, struct fault *fault) {
    for (size_t cap = 0; cap < RULE_CAP_COUNT; cap++) {
        int64_t value = rules_cap(rules, cap);
        if (!field_integer(object, rule_caps[cap].name, 1, INT32_MAX, &value, fault))
            return false;
        *rules_cap_field(rules, cap) = (int32_t)value;
    }
    return true;
}

static bool check_spans(const struct rules *rules, struct fault *fault) {
    if (rules->max_span && rules->min_span > rules->max_span)
        return fault_set(fault, FAULT_AGAINST_RULES, "min_span",
                         "`min_span` is %d and `max_span` is %d, so no job would be allowed. "
                         "Lower the first or raise the second.",
                         rules->min_span, rules->max_span);
    return true;
}

static bool read_challenge(struct rules *rules, const json_t *object, struct fault *fault) {
    const char *id = NULL;
    if (!field_string(object, "challenge", LIMIT_CHALLENGE_ID, &id, fault))
        return false;
    if (!id)
        return true;
    if (!*id || id[strspn(id, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.")])
        return fault_set(fault, FAULT_INVALID_VALUE, "challenge",
                         "`challenge` must be an id that GET /challenges lists, not \"%s\".",
                         excerpt_string(id).text);
    snprintf(rules->challenge, sizeof rules->challenge, "%s", id);
    return true;
}

static const char *first_difference(const struct rules *a, const struct rules *b) {
    if (!weights_equal(&a->weights, &b->weights))
        return "weights";
    if (a->opponent != b->opponent)
        return "opponent";
    if (a->has_p != b->has_p || (a->has_p && !mpq_equal(a->p, b->p)))
        return "p";
    if (a->mode != b->mode)
        return "mode";
    for (size_t cap = 0; cap < RULE_CAP_COUNT; cap++)
        if (rules_cap(a, cap) != rules_cap(b, cap))
            return rule_caps[cap].name;
    return NULL;
}

static bool check_preset(const struct rules *rules, const struct rules *preset,
                         struct fault *fault) {
    const char *name = first_difference(rules, preset);
    return !name || fault_set(fault, FAULT_AGAINST_RULES, name,
                              "The challenge sets the rules, and `%s` differs from its own. Leave "
                              "`%s` out, or play without `challenge`.",
                              name, name);
}

bool rules_read(struct rules *rules, const json_t *object, const struct rules *preset,
                size_t most_weights, struct fault *fault) {
    if (preset)
        rules_copy(rules, preset);
    bool ok = read_weights(rules, object, most_weights, fault) &&
              read_alpha(rules, object, preset, fault) && read_opponent(rules, object, fault) &&
              read_p(rules, object, fault) && read_mode(rules, object, fault) &&
              read_caps(rules, object, fault);
    if (!ok)
        return false;
    if (preset)
        return check_preset(rules, preset, fault);
    return check_spans(rules, fault) && read_challenge(rules, object, fault);
}

bool rules_read_against(struct rules *rules, const json_t *object, struct algorithm *algorithm,
                        struct fault *fault) {
    rules_copy(rules, &algorithm->covers);
    rules_set_opponent(rules, &algorithm->opponent);
    return read_weights(rules, object, LIMIT_SESSION_WEIGHTS, fault) &&
           read_alpha(rules, object, true, fault) && read_p(rules, object, fault) &&
           read_mode(rules, object, fault) && read_caps(rules, object, fault) &&
           algorithm_join(algorithm, rules, true, fault) && check_spans(rules, fault);
}

void cap_emit(struct text *out, const char *key, int32_t cap) {
    if (cap)
        emit_integer(out, key, cap);
    else
        emit_null(out, key);
}

void weights_emit(struct text *out, const char *key, const struct weights *weights) {
    emit_array(out, key);
    for (uint32_t i = 0; i < weights->count; i++)
        emit_fraction(out, NULL, weights->values[i]);
    emit_array_end(out);
}

void rules_emit_weights_and_spans(struct text *out, const struct rules *rules) {
    weights_emit(out, "weights", &rules->weights);
    cap_emit(out, "min_span", rules->min_span);
    cap_emit(out, "max_span", rules->max_span);
}

void rules_emit(struct text *out, const char *key, const struct rules *rules) {
    mpq_t alpha;
    mpq_init(alpha);
    rules_alpha(alpha, rules);
    emit_object(out, key);
    emit_fraction(out, "alpha", alpha);
    weights_emit(out, "weights", &rules->weights);
    emit_string(out, "opponent", rules->opponent->name);
    if (rules->has_p)
        emit_fraction(out, "p", rules->p);
    else
        emit_null(out, "p");
    emit_string(out, "mode", modes[rules->mode]);
    for (size_t cap = 0; cap < RULE_CAP_COUNT; cap++)
        if (cap < RULE_CAPS_ALWAYS_SHOWN || rules_cap(rules, cap))
            cap_emit(out, rule_caps[cap].name, rules_cap(rules, cap));
    emit_string(out, "challenge", rules->challenge[0] ? rules->challenge : NULL);
    emit_object_end(out);
    mpq_clear(alpha);
}
