#include "format/weight.h"

#include "base/text.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/number.h"

#include <strings.h>

enum { SHOWN_WEIGHTS = 5, FRACTION_BYTES = 2 * LIMIT_DIGITS + 3 };

enum weight_kind weight_kind_of(const char *text, size_t length) {
    if (length == 5 && !strncasecmp(text, "light", length))
        return WEIGHT_LIGHT;
    if (length == 5 && !strncasecmp(text, "heavy", length))
        return WEIGHT_HEAVY;
    return WEIGHT_NUMBER;
}

bool weight_check_positive(const mpq_t value, const char *name, struct fault *fault) {
    if (mpq_sgn(value) > 0)
        return true;
    char shown[FRACTION_BYTES];
    gmp_snprintf(shown, sizeof shown, "%Qd", value);
    return fault_set(fault, FAULT_INVALID_VALUE, name, "`%s` must be greater than 0, not %s.", name,
                     shown);
}

bool weight_parse(mpq_t value, const char *text, size_t length, struct fault *fault) {
    if (number_parse(value, text, length, LIMIT_DIGITS, "weight", fault))
        return weight_check_positive(value, "weight", fault);
    return fault->code == FAULT_INVALID_VALUE &&
           weight_refuse(excerpt_quoted(text, length).text, fault);
}

bool weight_refuse(const char *shown, struct fault *fault) {
    return fault_set(fault, FAULT_INVALID_VALUE, "weight",
                     "`weight` must be \"light\", \"heavy\" or a number such as 2, 2.5 or 5/2, "
                     "not %s.",
                     shown);
}

static bool refuse_foreign(const char *text, size_t length, const struct weights *weights,
                           struct fault *fault) {
    struct text list = {0};
    for (uint32_t i = 0; i < weights->count && i < SHOWN_WEIGHTS; i++) {
        char shown[FRACTION_BYTES];
        gmp_snprintf(shown, sizeof shown, "%Qd", weights->values[i]);
        text_printf(&list, "%s%s", i ? ", " : "", shown);
    }
    fault_fill(fault, FAULT_AGAINST_RULES, "weight",
               "`weight` is %s, but the rules' weights are %s%s. Use one of them, \"light\" or "
               "\"heavy\", or choose other rules with `alpha` or `weights`.",
               excerpt_of(text, length).text, text_string(&list),
               weights->count > SHOWN_WEIGHTS ? " and more" : "");
    text_free(&list);
    return false;
}

/* Looks through a read-only rational whose limbs are on the stack. */
static bool find_integer(uint32_t *index, int64_t integer, const struct rules *rules) {
    if (integer < 1 || integer > UINT32_MAX)
        return false;
    const mp_limb_t numerator = (mp_limb_t)integer;
    const mp_limb_t denominator = 1;
    mpq_t value;
    mpz_roinit_n(mpq_numref(value), &numerator, 1);
    mpz_roinit_n(mpq_denref(value), &denominator, 1);
    return weights_find(&rules->weights, value, index);
}

bool weight_find(uint32_t *index, const char *text, size_t length, const struct rules *rules,
                 struct fault *fault) {
    enum weight_kind kind = weight_kind_of(text, length);
    if (kind != WEIGHT_NUMBER) {
        *index = kind == WEIGHT_LIGHT ? 0 : rules->weights.count - 1;
        return true;
    }
    int64_t integer = 0;
    if (number_parse_digits(&integer, text, length) && find_integer(index, integer, rules))
        return true;
    mpq_t value;
    mpq_init(value);
    bool ok = weight_parse(value, text, length, fault) &&
              (weights_find(&rules->weights, value, index) ||
               refuse_foreign(text, length, &rules->weights, fault));
    mpq_clear(value);
    return ok;
}

bool weight_read(uint32_t *index, const json_t *value, const struct rules *rules,
                 struct fault *fault) {
    if (json_is_integer(value) && find_integer(index, json_integer_value(value), rules))
        return true;
    struct spelling spelling;
    if (!spelling_of(&spelling, value))
        return weight_refuse(excerpt_json(value).text, fault);
    return weight_find(index, spelling.text, spelling.length, rules, fault);
}

bool weights_check_listed(const json_t *object, const struct weights *weights,
                          struct fault *fault) {
    const json_t *list = field_get(object, "weights");
    bool same = json_array_size(list) == weights->count;
    mpq_t value;
    mpq_init(value);
    for (size_t i = 0; same && i < weights->count; i++)
        same = number_read(value, json_array_get(list, i), LIMIT_DIGITS, "weights", fault) &&
               mpq_equal(value, weights->values[i]);
    mpq_clear(value);
    return same || fault_set(fault, FAULT_INVALID_VALUE, "weights",
                             "`weights` must list each weight of the rules once, the lightest "
                             "first.");
}

void weights_describe(struct text *out, const struct weights *weights) {
    text_add_string(out, weights->count == 1 ? "weight " : "weights ");
    for (uint32_t i = 0; i < weights->count; i++) {
        text_add_string(out, !i ? "" : i + 1 < weights->count ? ", " : " and ");
        number_add_text(out, weights->values[i]);
    }
}
