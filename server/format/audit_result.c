/* The stated result beside the recomputed one. Both are compared as JSON, so that a field added to
 * results is checked without a line being added here. */
#include "base/alloc.h"
#include "format/audit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/number.h"
#include "format/result_json.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A `value` is printed to 15 digits, and RMix's logarithms may differ in the last on another
 * machine. */
static const double tolerance = 1e-12;

struct place {
    enum check check;
    char path[sizeof((struct fault *)0)->field];
};

static enum check check_of(const char *key, enum check parent) {
    if (!strcmp(key, "coin"))
        return CHECK_COIN;
    if (!strcmp(key, "rules") || !strcmp(key, "job_count"))
        return CHECK_JOBS;
    return strstr(key, "schedule") ? CHECK_SCHEDULES : parent;
}

static bool fail(struct audit *audit, const struct place *place, const char *stated,
                 const char *actual) {
    return fault_set(audit_add_failure(audit, place->check), FAULT_INVALID_VALUE, place->path,
                     "It says %s, but the replay gives %s.", stated, actual);
}

static bool compare(struct audit *audit, const struct place *place, const json_t *stated,
                    const json_t *actual);

static bool compare_members(struct audit *audit, const struct place *place, const json_t *stated,
                            json_t *actual) {
    bool same = true;
    for (void *at = json_object_iter(actual); at; at = json_object_iter_next(actual, at)) {
        const char *key = json_object_iter_key(at);
        struct place inner = {check_of(key, place->check), ""};
        snprintf(inner.path, sizeof inner.path, "%.70s.%.20s", place->path, key);
        same &= compare(audit, &inner, json_object_get(stated, key), json_object_iter_value(at));
        /* A figure or a placement is one thing, and is reported once. */
        if (!same && (!strcmp(key, "exact") || !strcmp(key, "slot")))
            break;
    }
    return same;
}

static bool compare_items(struct audit *audit, const struct place *place, const json_t *stated,
                          const json_t *actual) {
    if (json_array_size(stated) != json_array_size(actual))
        return fault_set(audit_add_failure(audit, place->check), FAULT_INVALID_VALUE, place->path,
                         "It lists %zu, but the replay gives %zu.", json_array_size(stated),
                         json_array_size(actual));
    bool same = true;
    /* Every branch is looked at; a longer list is left at its first difference. */
    for (size_t i = 0; i < json_array_size(actual) && (same || i < MAX_BRANCHES); i++) {
        struct place inner = {place->check, ""};
        snprintf(inner.path, sizeof inner.path, "%.70s[%zu]", place->path, i);
        same &= compare(audit, &inner, json_array_get(stated, i), json_array_get(actual, i));
    }
    return same;
}

static bool compare(struct audit *audit, const struct place *place, const json_t *stated,
                    const json_t *actual) {
    if (json_equal(stated, actual))
        return true;
    if (json_is_object(stated) && json_is_object(actual))
        return compare_members(audit, place, stated, (json_t *)actual);
    if (json_is_array(stated) && json_is_array(actual))
        return compare_items(audit, place, stated, actual);
    if (json_is_number(stated) && json_is_number(actual) &&
        fabs(json_number_value(stated) - json_number_value(actual)) <=
            tolerance * fabs(json_number_value(actual)))
        return true;
    return fail(audit, place, stated ? excerpt_json(stated).text : "nothing",
                excerpt_json(actual).text);
}

/* Adds up the weights that the schedule runs; false at the first placement that is impossible. */
static bool add_up(mpq_t profit, const struct audit *audit, const json_t *schedule, size_t *index) {
    bool *run = alloc_zeroed(audit->instance.count, sizeof *run);
    int64_t previous = -1;
    for (*index = 0; *index < json_array_size(schedule); ++*index) {
        const json_t *placement = json_array_get(schedule, *index);
        int64_t slot = 0;
        int64_t id = 0;
        if (!number_read_whole(&slot, field_get(placement, "slot")) ||
            !number_read_whole(&id, field_get(placement, "job")) || slot <= previous || id < 0 ||
            (uint64_t)id >= audit->instance.count || run[id])
            break;
        const struct job *job = &audit->instance.jobs[id];
        if (slot < job->release || slot >= job->deadline)
            break;
        run[id] = true;
        previous = slot;
        mpq_add(profit, profit, audit->rules.weights.values[job->weight]);
    }
    free(run);
    return *index == json_array_size(schedule);
}

/* Any optimal schedule will do, so this one is held to feasibility and value alone. */
static void check_opt_schedule(struct audit *audit, const json_t *schedule) {
    static const struct place place = {CHECK_SCHEDULES, "result.opt_schedule"};
    size_t index = 0;
    mpq_t profit;
    mpq_init(profit);
    if (!json_is_array(schedule)) {
        fail(audit, &place, excerpt_json(schedule).text, "a list");
    } else if (!add_up(profit, audit, schedule, &index)) {
        struct fault *fault = audit_add_failure(audit, place.check);
        fault_fill(
            fault, FAULT_INVALID_VALUE, NULL,
            "It is impossible: slots must rise, and each job must run at most once, from its "
            "release to before its deadline.");
        snprintf(fault->field, sizeof fault->field, "%.40s[%zu]", place.path, index);
    } else if (!mpq_equal(profit, audit->score->opt.value)) {
        fault_fill(audit_add_failure(audit, place.check), FAULT_INVALID_VALUE, place.path,
                   "It earns %.15g, but the best schedule earns %.15g.", figure_nearest(profit),
                   figure_nearest(audit->score->opt.value));
    }
    mpq_clear(profit);
}

void audit_compare_result(struct audit *audit, const json_t *result) {
    static const struct place top = {CHECK_RATIOS, "result"};
    struct text text = {0};
    result_emit(&text, NULL, &audit->rules, audit->score);
    json_t *actual = json_loadb(text.data, text.length, 0, NULL);
    text_free(&text);
    json_object_del(actual, "opt_schedule");
    compare(audit, &top, result, actual);
    json_decref(actual);
    check_opt_schedule(audit, field_get(result, "opt_schedule"));
    audit->made[CHECK_COIN] = audit->made[CHECK_SCHEDULES] = audit->made[CHECK_RATIOS] = true;
}
