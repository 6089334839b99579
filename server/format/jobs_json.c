#include "format/jobs_json.h"

#include "format/emit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/job_check.h"
#include "format/number.h"
#include "format/weight.h"
#include "format/weight_table.h"

#define JOB_EXAMPLE "{\"weight\": \"heavy\", \"deadline\": 2}"

enum { WHOLE_INSTANCE = -1 };

struct reading {
    const struct rules *rules;
    struct weight_table *table; /* NULL: the rules' weights hold */
    int32_t slot;               /* or WHOLE_INSTANCE */
    size_t earlier, most_jobs;
};

static bool check_id(const json_t *object, size_t id, struct fault *fault) {
    const json_t *field = field_get(object, "id");
    int64_t given = 0;
    if (!field || (number_read_whole(&given, field) && given == (int64_t)id))
        return true;
    return fault_set(fault, FAULT_INVALID_VALUE, "id",
                     "`id` is %s, but ids count from 0 in the order given, so this job's is %zu. "
                     "Leave `id` out.",
                     excerpt_json(field).text, id);
}

static bool read_times(struct job *job, const json_t *object, const struct reading *reading,
                       struct fault *fault) {
    struct job_times times = {0};
    if (reading->slot != WHOLE_INSTANCE) {
        times.given[JOB_RELEASE] = true;
        times.values[JOB_RELEASE] = reading->slot;
    }
    for (enum job_field field = JOB_RELEASE; field < JOB_WEIGHT; field++)
        if (!job_times_read(&times, field, json_object_get(object, job_field_names[field]), fault))
            return false;
    if (reading->slot != WHOLE_INSTANCE && times.values[JOB_RELEASE] != reading->slot)
        return fault_set(fault, FAULT_INVALID_VALUE, "release",
                         "This post releases its jobs in slot %d. Leave `release` out, or choose "
                         "the slot with `slot`.",
                         reading->slot);
    return job_set_times(job, &times, reading->rules, fault);
}

static bool read_job(struct job *job, const json_t *object, size_t id,
                     const struct reading *reading, struct fault *fault) {
    static const char *const names[] = {"weight", "deadline", "span", "release", "id", NULL};
    if (!json_is_object(object))
        return fault_set(fault, FAULT_INVALID_VALUE, NULL,
                         "A job is an object such as " JOB_EXAMPLE ", not %s.",
                         excerpt_json(object).text);
    if (!fields_check(object, names, fault) || !check_id(object, id, fault) ||
        !read_times(job, object, reading, fault))
        return false;
    const json_t *weight = field_get(object, "weight");
    if (!weight)
        return job_refuse_missing(JOB_WEIGHT, fault);
    if (reading->table)
        return weight_table_read(reading->table, weight, &job->weight, fault);
    return weight_read(&job->weight, weight, reading->rules, fault);
}

static bool read_jobs(struct instance *instance, const json_t *jobs, const struct reading *reading,
                      struct fault *fault) {
    if (!jobs || json_is_null(jobs))
        return fault_set(fault, FAULT_MISSING_FIELD, "jobs",
                         "Add `jobs`: a list such as [" JOB_EXAMPLE "], or [] for none.");
    json_t *array = fields_as_array(jobs, "jobs", "[" JOB_EXAMPLE "]", fault);
    size_t count = json_array_size(array);
    bool ok = array &&
              job_check_count(reading->earlier + count, reading->rules, reading->most_jobs, fault);
    for (size_t i = 0; ok && i < count; i++) {
        struct job job = {0};
        ok = read_job(&job, json_array_get(array, i), reading->earlier + i, reading, fault) ||
             fault_in_list(fault, "jobs", i);
        if (ok)
            instance_add(instance, job);
    }
    json_decref(array);
    return ok;
}

bool jobs_read(struct instance *instance, const json_t *jobs, const struct rules *rules,
               size_t most_jobs, struct fault *fault) {
    struct reading reading = {rules, NULL, WHOLE_INSTANCE, instance->count, most_jobs};
    return read_jobs(instance, jobs, &reading, fault);
}

bool jobs_read_with_weights(struct instance *instance, const json_t *jobs, struct rules *rules,
                            size_t most_jobs, struct fault *fault) {
    struct weight_table *table = weight_table_new(rules, true);
    struct reading reading = {rules, table, WHOLE_INSTANCE, instance->count, most_jobs};
    bool ok = read_jobs(instance, jobs, &reading, fault) &&
              weight_table_finish(table, instance, reading.earlier, fault);
    weight_table_free(table);
    return ok;
}

bool jobs_read_slot(struct instance *arrivals, const json_t *jobs, const struct rules *rules,
                    int32_t slot, size_t earlier, struct fault *fault) {
    struct reading reading = {rules, NULL, slot, earlier, LIMIT_SESSION_JOBS};
    return read_jobs(arrivals, jobs, &reading, fault);
}

void job_emit_fields(struct text *out, const struct job *job, const struct rules *rules) {
    emit_integer(out, "release", job->release);
    emit_integer(out, "deadline", job->deadline);
    emit_fraction(out, "weight", rules->weights.values[job->weight]);
}

void jobs_emit(struct text *out, const char *key, const struct instance *instance,
               const struct rules *rules) {
    emit_array(out, key);
    for (size_t id = 0; id < instance->count; id++) {
        emit_object(out, NULL);
        emit_integer(out, "id", (int64_t)id);
        job_emit_fields(out, &instance->jobs[id], rules);
        emit_object_end(out);
    }
    emit_array_end(out);
}
