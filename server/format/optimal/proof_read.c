#include "format/optimal/proof_read.h"

#include "base/alloc.h"
#include "format/algorithm_json.h"
#include "format/fields.h"
#include "format/number.h"
#include "format/optimal/optimal_json.h"
#include "format/weight.h"
#include "solver/optimal/check.h"
#include "solver/optimal/opponent.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_DIGITS = 1000000 };

/* One certificate. */
struct reader {
    const json_t *json;
    const struct rules *rules;
    struct shape shape;
    struct fault *fault;
    job_set *buffers;
    char field[32]; /* the item that is being read */
};

static bool malformed(const struct reader *reader, const char *needs) {
    return fault_set(reader->fault, FAULT_INVALID_VALUE, reader->field, "It needs %s.", needs);
}

static size_t count_of(const struct reader *reader, const char *list) {
    return json_array_size(json_object_get(reader->json, list));
}

/* Calls `read` on each item of a list, which must have one. */
static bool read_list(struct reader *reader, const char *list, void *into,
                      bool (*read)(struct reader *, const json_t *item, size_t at, void *into)) {
    snprintf(reader->field, sizeof reader->field, "%s", list);
    if (!count_of(reader, list))
        return malformed(reader, "to be a list that is not empty");
    for (size_t i = 0; i < count_of(reader, list); i++) {
        snprintf(reader->field, sizeof reader->field, "%s[%zu]", list, i);
        if (!read(reader, json_array_get(json_object_get(reader->json, list), i), i, into))
            return false;
    }
    return true;
}

static bool read_fraction(const struct reader *reader, mpq_t value, const json_t *json) {
    return json_is_string(json)
               ? number_read(value, json, MOST_DIGITS, reader->field, reader->fault)
               : malformed(reader, "its fractions as strings, such as \"3/7\"");
}

static bool read_jobs(const struct reader *reader, job_set *set, const json_t *jobs,
                      unsigned least_left) {
    *set = 0;
    for (size_t i = 0; i < json_array_size(jobs); i++) {
        const json_t *job = json_array_get(jobs, i);
        uint32_t left, weight;
        if (json_array_size(job) != 2 ||
            !number_read_below(&left, json_array_get(job, 0), reader->shape.span + 1) ||
            !number_read_below(&weight, json_array_get(job, 1), reader->shape.weights) ||
            left < least_left)
            return malformed(reader, "each job as a span and a weight's number within the rules");
        if (left > least_left && job_set_has(reader->shape, *set, (struct pending){left, weight}))
            return malformed(reader, "different jobs, but for those of the least span");
        *set = job_set_add(reader->shape, *set, (struct pending){left, weight});
    }
    return json_is_array(jobs) || malformed(reader, "a list of jobs");
}

static bool read_buffer(struct reader *reader, const json_t *item, size_t at, void *into) {
    (void)into;
    return read_jobs(reader, &reader->buffers[at], item, 1);
}

/* Pairs of a position in `list` and a fraction. A buffer's position becomes its jobs. */
static bool read_shares(const struct reader *reader, struct shares *shares, const json_t *pairs,
                        const char *list, const job_set *buffers) {
    for (size_t i = 0; i < json_array_size(pairs); i++) {
        const json_t *pair = json_array_get(pairs, i);
        uint32_t at;
        if (json_array_size(pair) != 2 ||
            !number_read_below(&at, json_array_get(pair, 0), count_of(reader, list)) ||
            shares_find(shares, buffers ? buffers[at] : at))
            return fault_set(reader->fault, FAULT_INVALID_VALUE, reader->field,
                             "It needs pairs of a fraction and a different one of the %s.", list);
        if (!read_fraction(reader, shares_at(shares, buffers ? buffers[at] : at),
                           json_array_get(pair, 1)))
            return false;
    }
    return true;
}

static bool read_menu(struct reader *reader, const json_t *item, size_t at, void *automaton) {
    (void)at;
    uint32_t count = (uint32_t)json_array_size(item);
    struct release *releases = alloc_zeroed(count, sizeof *releases);
    bool ok = true;
    for (uint32_t i = 0; ok && i < count; i++)
        ok = read_jobs(reader, &releases[i].jobs, json_array_get(item, i), reader->shape.min_span);
    automaton_add_menu(automaton, 0, releases, count);
    free(releases);
    return ok;
}

static bool read_point(struct reader *reader, const json_t *item, size_t at, void *into) {
    (void)at;
    struct automaton *automaton = into;
    const json_t *answers = json_object_get(item, "answers");
    uint32_t menu;
    if (!number_read_below(&menu, json_object_get(item, "menu"), automaton->menu_count))
        return malformed(reader, "one of the menus");
    if (json_array_size(answers) != automaton->menus[menu].count)
        return malformed(reader, "one answer for each release on its menu");
    struct point *point = automaton_add_point(automaton, menu);
    for (size_t i = 0; i < json_array_size(answers); i++)
        if (!number_read_below(&point->answers[i], json_array_get(answers, i),
                               automaton->choice_count))
            return malformed(reader, "one of the choices as each answer");
    return read_shares(reader, &point->buffers, json_object_get(item, "holds"), "buffers",
                       reader->buffers) &&
           read_fraction(reader, point->potential, json_object_get(item, "potential"));
}

static bool read_move(struct reader *reader, struct choice *choice, const json_t *move) {
    uint32_t buffer, at = 0;
    if (json_array_size(move) != 3 ||
        !number_read_below(&buffer, json_array_get(move, 0), count_of(reader, "buffers")))
        return malformed(reader, "each move as a buffer, a job and a fraction");
    struct pending jobs[JOB_SET_BITS];
    unsigned count = job_set_list(reader->shape, reader->buffers[buffer], jobs);
    bool idle = json_is_null(json_array_get(move, 1));
    if (!idle && !number_read_below(&at, json_array_get(move, 1), count))
        return malformed(reader, "each move to run a job of its buffer, or null");
    mpq_t odds;
    mpq_init(odds);
    bool ok = read_fraction(reader, odds, json_array_get(move, 2));
    choice_add_move(choice, reader->rules, reader->buffers[buffer],
                    idle ? (struct pending){0} : jobs[at], odds);
    mpq_clear(odds);
    return ok;
}

static bool read_choice(struct reader *reader, const json_t *item, size_t at, void *automaton) {
    (void)at;
    struct choice *choice = automaton_add_choice(automaton);
    const json_t *moves = json_object_get(item, "moves");
    for (size_t i = 0; i < json_array_size(moves); i++)
        if (!read_move(reader, choice, json_array_get(moves, i)))
            return false;
    return read_shares(reader, &choice->next, json_object_get(item, "next"), "points", NULL);
}

static bool read_node(struct reader *reader, const json_t *item, size_t at, void *into) {
    struct adversary *adversary = into;
    struct node *node = adversary_add_node(adversary, (struct release){0});
    const json_t *next = json_object_get(item, "next");
    for (at = 0; adversary->adaptive && at < json_array_size(next); at++) {
        uint32_t id;
        if (!number_read_below(&id, json_array_get(next, at), count_of(reader, "nodes")))
            return malformed(reader, "a list of next nodes");
        shares_at(&node->next, id);
    }
    return (adversary->adaptive || read_shares(reader, &node->next, next, "nodes", NULL)) &&
           read_jobs(reader, &node->release.jobs, json_object_get(item, "release"),
                     reader->shape.min_span) &&
           read_shares(reader, &node->potentials, json_object_get(item, "potentials"), "buffers",
                       reader->buffers);
}

/* Reads what both kinds of certificate have. The caller frees `buffers`. */
static bool start_reading(struct reader *reader, mpq_t ratio) {
    reader->shape = shape_of(reader->rules);
    reader->buffers = alloc_zeroed(count_of(reader, "buffers"), sizeof *reader->buffers);
    snprintf(reader->field, sizeof reader->field, "ratio");
    return read_fraction(reader, ratio, json_object_get(reader->json, "ratio")) &&
           (mpq_cmp_ui(ratio, 1, 1) >= 0 || malformed(reader, "to be at least 1")) &&
           read_list(reader, "buffers", NULL, read_buffer);
}

static bool read_automaton(struct automaton *automaton, const json_t *json,
                           const struct rules *rules, bool deterministic, const struct watch *watch,
                           struct fault *fault) {
    struct reader reader = {.json = json, .rules = rules, .fault = fault};
    bool ok = start_reading(&reader, automaton->ratio) &&
              read_list(&reader, "menus", automaton, read_menu) &&
              read_list(&reader, "choices", automaton, read_choice) &&
              read_list(&reader, "points", automaton, read_point);
    free(reader.buffers);
    return ok && automaton_check(automaton, rules, deterministic, watch, fault);
}

static bool read_adversary(struct adversary *adversary, const json_t *json,
                           const struct rules *rules, struct fault *fault) {
    struct reader reader = {.json = json, .rules = rules, .fault = fault};
    bool ok = start_reading(&reader, adversary->ratio) &&
              read_list(&reader, "nodes", adversary, read_node);
    free(reader.buffers);
    return ok && adversary_check(adversary, rules, fault);
}

static bool read_interval(struct interval *interval, const json_t *proof, bool deterministic,
                          const struct rules *rules, const struct watch *watch,
                          struct fault *fault) {
    const char *name = deterministic ? "deterministic" : "randomized";
    const json_t *json = json_object_get(proof, name);
    *interval = (struct interval){adversary_new(deterministic), automaton_new()};
    struct fault inner;
    bool lower = read_adversary(interval->lower, json_object_get(json, "lower"), rules, &inner);
    if (lower && read_automaton(interval->upper, json_object_get(json, "upper"), rules,
                                deterministic, watch, &inner))
        return true;
    char field[sizeof inner.field + 32];
    snprintf(field, sizeof field, "%s.%s.%s", name, lower ? "upper" : "lower", inner.field);
    return fault_set(fault, inner.code, field, "%s", inner.detail);
}

bool optimal_proof_check(const json_t *proof, struct text *claim, const struct watch *watch,
                         struct fault *fault) {
    static const char *const names[] = {"kind",       "weights",       "min_span", "max_span",
                                        "randomized", "deterministic", NULL};
    struct optimal *optimal = alloc_zeroed(1, sizeof *optimal);
    struct rules *rules = &optimal->rules;
    rules_init(rules);
    bool ok = fields_check(proof, names, fault) &&
              optimal_rules_read(rules, proof, OPTIMAL_MOST_SIZE, fault) &&
              weights_check_listed(proof, &rules->weights, fault) &&
              read_interval(&optimal->randomized, proof, false, rules, watch, fault) &&
              read_interval(&optimal->deterministic, proof, true, rules, watch, fault);
    if (ok)
        optimal_describe(claim, optimal);
    optimal_free(optimal);
    return ok;
}

struct algorithm *optimal_algorithm_read(const json_t *file, const struct rules *covers,
                                         struct fault *fault) {
    static const char *const names[] = {ALGORITHM_FIELDS, "ratio",   "menus", "points",
                                        "choices",        "buffers", NULL};
    if (!fields_check(file, names, fault) || !optimal_fits(covers, OPTIMAL_MOST_SIZE, fault) ||
        !weights_check_listed(file, &covers->weights, fault))
        return NULL;
    struct automaton *automaton = automaton_new();
    struct fault inner;
    if (read_automaton(automaton, file, covers, false, NULL, &inner))
        return automaton_opponent_new(automaton, covers);
    automaton_free(automaton);
    fault_fill(fault, inner.code, inner.field, "The algorithm's proof does not hold at `%s`. %s",
               inner.field, inner.detail);
    return NULL;
}
