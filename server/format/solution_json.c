#include "format/solution_json.h"

#include "format/emit.h"
#include "format/jobs_json.h"
#include "format/rules_json.h"

static void emit_if(struct text *out, const char *key, bool present, const struct figure *figure) {
    if (present)
        emit_figure(out, key, figure);
    else
        emit_null(out, key);
}

void witness_emit(struct text *out, const char *key, const struct solution *solution) {
    /* Rules that read the same where the challenge is not known. */
    struct rules plain;
    rules_init(&plain);
    rules_copy(&plain, &solution->rules);
    plain.challenge[0] = '\0';
    emit_object(out, key);
    rules_emit(out, "rules", &plain);
    jobs_emit(out, "jobs", &solution->witness, &plain);
    emit_object_end(out);
    rules_clear(&plain);
}

void solution_emit(struct text *out, const struct solution *solution) {
    struct text summary = {0};
    solution_describe(&summary, solution);

    emit_object(out, NULL);
    rules_emit(out, "rules", &solution->rules);
    emit_string(out, "status", solution->worst_case ? "worst case" : "best found");
    emit_figure(out, "ratio", &solution->ratio);
    emit_bool(out, "approached", solution->approached);
    emit_if(out, "bound", solution->has_bound, &solution->bound);
    emit_if(out, "best_p", solution->has_best_p, &solution->best_p);
    cap_emit(out, "solved_span", solution->solved_span);
    emit_integer(out, "states", (int64_t)solution->states);
    emit_integer(out, "tried", (int64_t)solution->tried);
    emit_string(out, "stopped", stop_name(solution->stopped));
    emit_string(out, "summary", text_string(&summary));
    emit_figure(out, "witness_ratio", &solution->witness_ratio);
    witness_emit(out, "witness", solution);
    emit_object_end(out);
    text_free(&summary);
}
