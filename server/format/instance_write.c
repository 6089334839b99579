#include "format/instance_write.h"

#include "engine/opponent.h"
#include "format/emit.h"
#include "format/jobs_json.h"
#include "format/number.h"
#include "format/rules_json.h"

enum { FLUSH_BYTES = 1 << 16 };

static void flush(FILE *file, struct text *out) {
    fwrite(text_string(out), 1, out->length, file);
    text_reset(out);
}

static void open_with_rules(struct text *out, const struct rules *rules) {
    emit_object(out, NULL);
    weights_emit(out, "weights", &rules->weights);
    if (rules->opponent != opponent_default())
        emit_string(out, "opponent", rules->opponent->name);
}

static void add_csv_job(struct text *out, const struct job *job, const struct rules *rules) {
    text_add_integer(out, job->release);
    text_add_char(out, ',');
    text_add_integer(out, job->deadline);
    text_add_char(out, ',');
    number_add_text(out, rules->weights.values[job->weight]);
}

/* Starts each job on a new line, and leaves the last line open. */
static void write_jobs(FILE *file, struct text *out, enum file_format format,
                       const struct rules *rules, const struct instance *instance) {
    for (size_t id = 0; id < instance->count && !ferror(file); id++) {
        if (out->length >= FLUSH_BYTES)
            flush(file, out);
        text_add_string(out, id && format == FILE_JSON ? ",\n" : "\n");
        if (format == FILE_CSV) {
            add_csv_job(out, &instance->jobs[id], rules);
        } else {
            emit_object(out, NULL);
            job_emit_fields(out, &instance->jobs[id], rules);
            emit_object_end(out);
        }
    }
}

void instance_write(FILE *file, enum file_format format, const struct rules *rules,
                    const struct instance *instance) {
    struct text out = {0};
    if (format == FILE_CSV)
        text_add_string(&out, "release,deadline,weight");
    else
        open_with_rules(&out, rules);
    if (format == FILE_JSON)
        emit_array(&out, "jobs");
    else if (format == FILE_JSON_LINES)
        emit_object_end(&out);
    write_jobs(file, &out, format, rules, instance);
    text_add_string(&out, format == FILE_JSON ? "\n]}\n" : "\n");
    flush(file, &out);
    text_free(&out);
}

void instance_write_member(FILE *file, const struct rules *rules, const struct instance *instance,
                           const mpq_t probability, bool first, bool last) {
    struct text out = {0};
    if (first) {
        open_with_rules(&out, rules);
        emit_array(&out, "instances");
        text_add_char(&out, '\n');
    }
    emit_object(&out, NULL);
    emit_fraction(&out, "probability", probability);
    emit_array(&out, "jobs");
    write_jobs(file, &out, FILE_JSON, rules, instance);
    text_add_string(&out, last ? "]}\n]}\n" : "]},\n");
    flush(file, &out);
    text_free(&out);
}
