#include "format/slot_fast_path.h"

#include "format/document.h"
#include "format/job_check.h"
#include "format/number.h"
#include "format/weight.h"

#include <string.h>

struct cursor {
    const char *at, *end;
};

static void skip_space(struct cursor *cursor) {
    cursor->at += document_skip_space(cursor->at, (size_t)(cursor->end - cursor->at), 0);
}

/* Moves past `word` if it comes next. */
static inline bool take(struct cursor *cursor, const char *word) {
    skip_space(cursor);
    size_t length = strlen(word);
    if ((size_t)(cursor->end - cursor->at) < length || memcmp(cursor->at, word, length) != 0)
        return false;
    cursor->at += length;
    return true;
}

/* A key may be given only once. */
static bool take_colon(struct cursor *cursor, bool *given) {
    bool again = *given;
    *given = true;
    return !again && take(cursor, ":");
}

static bool take_digits(struct cursor *cursor, int64_t *value) {
    skip_space(cursor);
    const char *first = cursor->at;
    while (cursor->at < cursor->end && *cursor->at >= '0' && *cursor->at <= '9')
        cursor->at++;
    size_t length = (size_t)(cursor->at - first);
    return number_parse_digits(value, first, length) && (length == 1 || *first != '0');
}

static bool is_in_weight(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= '.' && byte <= '9');
}

static bool take_weight(struct cursor *cursor, const struct rules *rules, uint32_t *weight) {
    struct fault unused;
    bool quoted = take(cursor, "\"");
    const char *first = cursor->at;
    int64_t whole;
    if (!quoted)
        return take_digits(cursor, &whole) &&
               weight_find(weight, first, (size_t)(cursor->at - first), rules, &unused);
    while (cursor->at < cursor->end && is_in_weight(*cursor->at))
        cursor->at++;
    size_t length = (size_t)(cursor->at - first);
    return cursor->at < cursor->end && *cursor->at++ == '"' &&
           weight_find(weight, first, length, rules, &unused);
}

static bool take_time(struct cursor *cursor, struct job_times *times, enum job_field field) {
    return take_colon(cursor, &times->given[field]) && take_digits(cursor, &times->values[field]);
}

static bool take_job(struct cursor *cursor, const struct rules *rules, int32_t slot,
                     struct job *job) {
    struct job_times times = {.given[JOB_RELEASE] = true, .values[JOB_RELEASE] = slot};
    bool has_weight = false, ok = take(cursor, "{");
    for (bool more = ok; more; more = ok && take(cursor, ",")) {
        if (take(cursor, "\"weight\""))
            ok = take_colon(cursor, &has_weight) && take_weight(cursor, rules, &job->weight);
        else if (take(cursor, "\"span\""))
            ok = take_time(cursor, &times, JOB_SPAN);
        else
            ok = take(cursor, "\"deadline\"") && take_time(cursor, &times, JOB_DEADLINE);
    }
    return ok && has_weight && take(cursor, "}") && job_find_flaw(job, &times, rules) == FLAW_NONE;
}

static bool take_jobs(struct cursor *cursor, const struct rules *rules, int32_t slot,
                      struct instance *arrivals) {
    if (!take(cursor, "["))
        return false;
    if (take(cursor, "]"))
        return true;
    do {
        struct job job = {0};
        if (!take_job(cursor, rules, slot, &job))
            return false;
        instance_add(arrivals, job);
    } while (take(cursor, ","));
    return take(cursor, "]");
}

bool slot_fast_path_read(struct instance *arrivals, const char *body, size_t length,
                         const struct rules *rules, int32_t slot) {
    struct cursor cursor = {body, body + length};
    bool has_jobs = false, has_slot = false, has_seed = false, ok = take(&cursor, "{");
    int64_t named;
    for (bool more = ok; more; more = ok && take(&cursor, ",")) {
        if (take(&cursor, "\"jobs\""))
            ok = take_colon(&cursor, &has_jobs) && take_jobs(&cursor, rules, slot, arrivals);
        else if (take(&cursor, "\"slot\""))
            ok = take_colon(&cursor, &has_slot) && take_digits(&cursor, &named) && named == slot;
        else
            ok = take(&cursor, "\"client_seed\"") && take_colon(&cursor, &has_seed) &&
                 take(&cursor, "null");
    }
    ok = ok && has_jobs && take(&cursor, "}");
    skip_space(&cursor);
    if (ok && cursor.at == cursor.end)
        return true;
    instance_free(arrivals);
    return false;
}
