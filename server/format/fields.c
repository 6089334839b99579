#include "format/fields.h"

#include "base/limits.h"
#include "base/text.h"
#include "format/document.h"
#include "format/excerpt.h"
#include "format/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <sodium.h>
#include <string.h>

enum { LONGEST_WORD = 32 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours; letter case is free. */
static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    uint8_t cost[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (!i || !j) {
                cost[i][j] = (uint8_t)(i + j);
                continue;
            }
            size_t best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            best = smaller(best, smaller(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = smaller(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = (uint8_t)best;
        }
    }
    return cost[a_length][b_length];
}

const char *fields_nearest(const char *word, const char *const *names) {
    size_t length = strlen(word);
    const char *nearest = NULL;
    size_t least = SIZE_MAX;
    for (; *names && length <= LONGEST_WORD; names++) {
        size_t name_length = smaller(strlen(*names), LONGEST_WORD);
        size_t distance = edit_distance(word, length, *names, name_length);
        if (distance < least && distance <= (length > name_length ? length : name_length) / 3) {
            nearest = *names;
            least = distance;
        }
    }
    return nearest;
}

static int position_of(const char *word, const char *const *names) {
    for (int i = 0; names[i]; i++)
        if (!strcmp(word, names[i]))
            return i;
    return -1;
}

/* The nearest name as a question, or else all of them. */
static void add_suggestion(struct text *out, const char *word, const char *const *names,
                           const char *quote) {
    const char *nearest = fields_nearest(word, names);
    if (nearest) {
        text_printf(out, "Did you mean %s%s%s?", quote, nearest, quote);
        return;
    }
    text_add_string(out, names[0] ? "Use " : "Leave it out");
    for (size_t i = 0; names[i]; i++) {
        if (i)
            text_add_string(out, names[i + 1] ? ", " : " or ");
        text_printf(out, "%s%s%s", quote, names[i], quote);
    }
    text_add_char(out, '.');
}

bool fields_check(const json_t *object, const char *const *names, struct fault *fault) {
    json_t *iterable = (json_t *)object; /* Jansson's iterators take no const */
    for (void *at = json_object_iter(iterable); at; at = json_object_iter_next(iterable, at)) {
        const char *key = json_object_iter_key(at);
        if (position_of(key, names) >= 0)
            continue;
        struct excerpt shown = excerpt_string(key);
        struct text advice = {0};
        add_suggestion(&advice, key, names, "`");
        fault_fill(fault, FAULT_UNKNOWN_FIELD, shown.text, "There is no field `%s` here. %s",
                   shown.text, advice.data);
        text_free(&advice);
        return false;
    }
    return true;
}

const json_t *field_get(const json_t *object, const char *name) {
    const json_t *value = json_object_get(object, name);
    return json_is_null(value) ? NULL : value;
}

bool field_present(const json_t *object, const char *name) {
    return field_get(object, name);
}

bool field_require(const json_t *object, const char *name, const char *what, struct fault *fault) {
    if (field_present(object, name))
        return true;
    bool ended = *what && what[strlen(what) - 1] == '.';
    return fault_set(fault, FAULT_MISSING_FIELD, name, "Add `%s`: %s%s", name, what,
                     ended ? "" : ".");
}

bool field_integer(const json_t *object, const char *name, int64_t least, int64_t most,
                   int64_t *value, struct fault *fault) {
    const json_t *field = field_get(object, name);
    int64_t whole = 0;
    if (!field)
        return true;
    if (!number_read_whole(&whole, field) || whole < least || whole > most)
        return fault_set(fault, FAULT_INVALID_VALUE, name,
                         "`%s` must be a whole number from %" PRId64 " to %" PRId64 ", not %s.",
                         name, least, most, excerpt_json(field).text);
    *value = whole;
    return true;
}

bool field_number(const json_t *object, const char *name, mpq_t value, struct fault *fault) {
    const json_t *field = field_get(object, name);
    return !field || number_read(value, field, LIMIT_DIGITS, name, fault);
}

bool field_bool(const json_t *object, const char *name, bool *value, struct fault *fault) {
    static const char *const false_then_true[] = {"false", "true", "0", "1", NULL};
    const json_t *field = field_get(object, name);
    if (!field)
        return true;
    int position = json_is_boolean(field) ? json_is_true(field) : -1;
    if (json_is_string(field))
        position = position_of(json_string_value(field), false_then_true);
    if (position < 0)
        return fault_set(fault, FAULT_INVALID_VALUE, name, "`%s` must be true or false, not %s.",
                         name, excerpt_json(field).text);
    *value = position % 2;
    return true;
}

bool field_string(const json_t *object, const char *name, size_t most_bytes, const char **value,
                  struct fault *fault) {
    const json_t *field = field_get(object, name);
    if (!field)
        return true;
    if (!json_is_string(field))
        return fault_set(fault, FAULT_INVALID_VALUE, name, "`%s` must be text in quotes, not %s.",
                         name, excerpt_json(field).text);
    size_t length = json_string_length(field);
    if (length > most_bytes)
        return fault_set(fault, FAULT_OVER_LIMIT, name,
                         "`%s` is %zu bytes long. Shorten it to %zu.", name, length, most_bytes);
    if (strlen(json_string_value(field)) < length)
        return fault_set(fault, FAULT_INVALID_VALUE, name, "`%s` holds a zero byte. Remove it.",
                         name);
    *value = json_string_value(field);
    return true;
}

bool field_hex(const json_t *object, const char *name, uint8_t *value, size_t count,
               struct fault *fault) {
    const json_t *field = field_get(object, name);
    if (!field ||
        (json_string_length(field) == 2 * count &&
         !sodium_hex2bin(value, count, json_string_value(field), 2 * count, NULL, NULL, NULL)))
        return true;
    return fault_set(fault, FAULT_INVALID_VALUE, name, "`%s` must be %zu hex digits, not %s.", name,
                     2 * count, excerpt_json(field).text);
}

bool field_choice(const json_t *object, const char *name, const char *const *choices, int *value,
                  struct fault *fault) {
    const json_t *field = field_get(object, name);
    if (!field)
        return true;
    const char *word = json_is_string(field) ? json_string_value(field) : "";
    int position = position_of(word, choices);
    if (position >= 0) {
        *value = position;
        return true;
    }
    struct text advice = {0};
    add_suggestion(&advice, word, choices, "\"");
    fault_fill(fault, FAULT_INVALID_VALUE, name, "`%s` cannot be %s. %s", name,
               excerpt_json(field).text, advice.data);
    text_free(&advice);
    return false;
}

json_t *fields_as_array(const json_t *value, const char *name, const char *example,
                        struct fault *fault) {
    if (json_is_array(value))
        return json_incref((json_t *)value);
    if (json_is_string(value)) {
        const char *text = json_string_value(value);
        size_t length = json_string_length(value);
        size_t at = 0;
        json_t *array = document_parse_next(text, length, &at, fault);
        if (json_is_array(array) && document_skip_space(text, length, at) == length)
            return array;
        json_decref(array);
    }
    fault_fill(fault, FAULT_INVALID_VALUE, name, "`%s` must be a list such as %s, not %s.", name,
               example, excerpt_json(value).text);
    return NULL;
}
