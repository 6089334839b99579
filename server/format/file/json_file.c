/* Finds the rules and the jobs in a file that starts with "{" or "[". The rules may follow the
 * jobs, so the first object is walked once to see what it holds before any job is read. */
#include "format/decode.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/file/json_jobs.h"
#include "format/rules_json.h"

#include <string.h>

/* Shorter keys, such as "note" or "node", lie too near to "mode" for nearness to mean anything. */
enum { SHORTEST_MISSPELLING = 6 };

static const char *const rule_names[] = {RULE_FIELDS, NULL};

struct outline {
    json_t *rules;              /* from the top level and from `rules` alike */
    size_t jobs_at, witness_at; /* 0: there is none */
    bool is_job, is_mixture;
    struct fault misspelling; /* counts only if the object is no job */
};

static bool add_rule(struct outline *outline, const char *name, json_t *value,
                     struct fault *fault) {
    const json_t *earlier = field_get(outline->rules, name);
    if (json_is_null(value))
        return true;
    if (earlier && !json_equal(earlier, value))
        return fault_set(fault, FAULT_AMBIGUOUS, name,
                         "The file gives `%s` twice, and not alike. Keep one.", name);
    json_object_set(outline->rules, name, value);
    return true;
}

static void note_misspelling(struct outline *outline, const char *key, const char *nearest) {
    struct excerpt shown = excerpt_string(key);
    fault_fill(&outline->misspelling, FAULT_UNKNOWN_FIELD, shown.text,
               "The file has a field `%s`, which is no rule. %s%s%s", shown.text,
               nearest ? "Did you mean `" : "Remove it.", nearest ? nearest : "",
               nearest ? "`?" : "");
}

/* Takes a rule, and passes over anything else. Within `rules` there should be nothing else. */
static bool outline_rule(struct outline *outline, struct json_walk *walk, const char *key,
                         bool within_rules) {
    const char *nearest = fields_nearest(key, rule_names);
    if (!nearest || strcmp(nearest, key) != 0) {
        if (within_rules ||
            (nearest && (strlen(key) >= SHORTEST_MISSPELLING || strcmp(nearest, "mode") != 0)))
            note_misspelling(outline, key, nearest);
        return json_walk_skip(walk);
    }
    size_t start = walk->at;
    json_t *value = json_walk_take(walk);
    bool ok = value && (add_rule(outline, key, value, walk->fault) ||
                        fault_at(walk->fault, "Line", decode_line_at(walk->bytes, start)));
    json_decref(value);
    return ok;
}

static bool outline_nested_rules(struct outline *outline, struct json_walk *walk) {
    if (json_walk_peek(walk) == 'n')
        return json_walk_skip(walk);
    if (json_walk_peek(walk) != '{')
        return json_walk_expected(walk, "rules such as {\"alpha\": 2}");
    size_t count = 0;
    struct json_key key;
    while (json_walk_member(walk, &count, &key))
        if (!outline_rule(outline, walk, key.text, true))
            return false;
    return !walk->failed;
}

static bool outline_member(struct outline *outline, struct json_walk *walk,
                           const struct json_key *key) {
    if (!strcmp(key->text, "rules"))
        return outline_nested_rules(outline, walk);
    if (!strcmp(key->text, "jobs")) {
        if (outline->jobs_at)
            return fault_set(walk->fault, FAULT_UNREADABLE, "jobs",
                             "Line %zu: `jobs` is given twice. Join the two lists.",
                             decode_line_at(walk->bytes, walk->at));
        outline->jobs_at = walk->at;
    }
    if (!strcmp(key->text, "witness") && json_walk_peek(walk) == '{')
        outline->witness_at = walk->at;
    outline->is_mixture |= !strcmp(key->text, "instances");
    outline->is_job |= json_jobs_field(key) != JOB_FIELDS;
    return outline_rule(outline, walk, key->text, false);
}

/* Starts the outline afresh from the object on which the walk stands. */
static bool outline_object(struct outline *outline, struct json_walk *walk) {
    json_decref(outline->rules);
    *outline = (struct outline){.rules = json_object()};
    size_t count = 0;
    struct json_key key;
    while (json_walk_member(walk, &count, &key))
        if (!outline_member(outline, walk, &key))
            return false;
    return !walk->failed;
}

static bool begin(struct reading *reading, const struct outline *outline, struct fault *fault) {
    if (outline->misspelling.code == FAULT_NONE)
        return reading_begin(reading, outline->rules, fault);
    *fault = outline->misspelling;
    return false;
}

static bool check_ended(const struct reading *reading, struct json_walk *walk) {
    if (!json_walk_peek(walk))
        return true;
    fault_fill(walk->fault, FAULT_UNREADABLE, NULL,
               "More follows the end of the instance. A file holds one, so split it here.");
    return reading_blame_line(reading, walk->at, walk->fault);
}

static bool read_instance(struct reading *reading, struct json_walk *walk,
                          struct outline *outline) {
    if (!check_ended(reading, walk))
        return false;
    if (!outline->jobs_at && outline->witness_at) {
        walk->at = outline->witness_at;
        if (!outline_object(outline, walk))
            return false;
    }
    if (!outline->jobs_at)
        return fault_set(walk->fault, FAULT_MISSING_FIELD, "jobs", "%s",
                         outline->is_mixture
                             ? "This file holds a mixture, not one instance. `barely bound` and "
                               "POST /bounds read mixtures."
                             : "Add `jobs` to the file: a list such as [{\"release\": 0, "
                               "\"deadline\": 2, \"weight\": 1}].");
    walk->at = outline->jobs_at;
    return begin(reading, outline, walk->fault) && json_jobs_read_list(reading, walk, 0);
}

static bool read_objects(struct reading *reading, struct json_walk *walk, struct outline *outline) {
    size_t start = walk->at;
    if (!outline_object(outline, walk))
        return false;
    if (outline->jobs_at || outline->witness_at || outline->is_mixture)
        return read_instance(reading, walk, outline);
    if (outline->is_job) {
        walk->at = start;
        return reading_begin(reading, NULL, walk->fault) && json_jobs_read_lines(reading, walk);
    }
    if (!json_walk_peek(walk))
        return read_instance(reading, walk, outline);
    /* A first line that gives no rule is more likely a misspelt job than a heading. */
    if (!json_object_size(outline->rules))
        walk->at = start;
    return begin(reading, outline, walk->fault) && json_jobs_read_lines(reading, walk);
}

/* As in JSON Lines, from which such a list is often made, the first item may be the rules. */
static bool read_list(struct reading *reading, struct json_walk *walk, struct outline *outline) {
    size_t start = walk->at;
    size_t taken = 0;
    if (json_walk_item(walk, &taken) && json_walk_peek(walk) == '{' &&
        !outline_object(outline, walk))
        return false;
    if (outline->is_job || outline->jobs_at || !json_object_size(outline->rules)) {
        walk->at = start;
        taken = 0;
    }
    bool begun =
        taken ? begin(reading, outline, walk->fault) : reading_begin(reading, NULL, walk->fault);
    return begun && json_jobs_read_list(reading, walk, taken) && check_ended(reading, walk);
}

bool reading_json(struct reading *reading, struct fault *fault) {
    struct json_walk walk = {.bytes = reading->bytes, .length = reading->length, .fault = fault};
    struct outline outline = {0};
    bool ok = json_walk_peek(&walk) == '[' ? read_list(reading, &walk, &outline)
                                           : read_objects(reading, &walk, &outline);
    json_decref(outline.rules);
    return ok;
}
