#include "api/routes/course/replies.h"

#include "format/emit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/timestamp.h"
#include "game/course/roster.h"

bool course_find_assignment(struct call *call, struct store *store, struct assignment *assignment) {
    return assignments_find(store, call->id, assignment) ||
           fault_set(&call->task.fault, FAULT_NOT_FOUND, NULL,
                     "There is no assignment \"%s\". GET /api/v1/admin/assignments lists them.",
                     excerpt_string(call->id).text);
}

const struct student *course_find_student(struct call *call, const struct student_list *roster) {
    struct fault *fault = &call->task.fault;
    const char *id = NULL;
    return field_require(call->fields, "student", "their id on the roster.", fault) &&
                   field_string(call->fields, "student", STUDENT_FIELD_BYTES, &id, fault)
               ? roster_find(roster, id, "student", fault)
               : NULL;
}

bool course_has_opened(const struct assignment *assignment, int64_t now) {
    return !assignment->draft && now >= assignment->opens_at;
}

void course_emit_student(struct text *out, const struct student *student) {
    emit_string(out, "id", student_id(student));
    emit_string(out, "name", student_name(student));
    emit_string(out, "email", student->fields[STUDENT_EMAIL]);
    emit_string(out, "section", student->fields[STUDENT_SECTION]);
    emit_string(out, "player", student->alias);
}

static void emit_problem(struct call *call, struct store *store,
                         const struct assigned_problem *problem) {
    struct challenge *challenge = challenge_find(call->api->catalog, store, problem->challenge);
    if (!challenge) {
        store_report_damage(store, "assignment");
        return;
    }
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_string(out, "challenge", challenge->id);
    emit_real(out, "points", (double)problem->hundredths / 100);
    emit_string(out, "title", challenge->title);
    emit_string(out, "kind", kind_names[challenge->kind]);
    emit_exact(out, "par", challenge->par);
    emit_object_end(out);
    challenge_free(challenge);
}

static const char *state_of(const struct assignment *assignment, int64_t deadline, int64_t now) {
    if (!course_has_opened(assignment, now))
        return assignment->draft ? "draft" : "upcoming";
    return deadline && now >= deadline ? "closed" : "open";
}

void course_emit_assignment(struct call *call, struct store *store,
                            const struct assignment *assignment, int64_t deadline) {
    struct text *out = &call->response.body;
    emit_string(out, "id", assignment->id);
    emit_string(out, "title", assignment->title);
    emit_string(out, "state", state_of(assignment, deadline, call->now));
    timestamp_emit(out, "opens_at", assignment->opens_at);
    timestamp_emit(out, "closes_at", deadline);
    emit_bool(out, "hide_solutions", assignment->hide_solutions);
    emit_bool(out, "solvers_off", assignment->solvers_off);
    int64_t hundredths = 0;
    emit_array(out, "problems");
    for (size_t i = 0; i < assignment->problem_count; i++) {
        hundredths += assignment->problems[i].hundredths;
        if (call->admin || course_has_opened(assignment, call->now))
            emit_problem(call, store, &assignment->problems[i]);
    }
    emit_array_end(out);
    emit_real(out, "points", (double)hundredths / 100);
}

static void emit_mark(struct text *out, const char *key, int64_t units) {
    emit_real(out, key, (double)units / MARK_UNITS);
}

static void emit_entry(struct text *out, const char *key, const struct gradebook *book,
                       size_t problem, const struct marked_entry *entry) {
    if (!entry) {
        emit_null(out, key);
        return;
    }
    emit_object(out, key);
    emit_string(out, "entry", entry->id);
    emit_raw(out, "ratio", entry->ratio);
    emit_mark(out, "points", gradebook_mark(book, problem, entry));
    timestamp_emit(out, "finished_at", entry->finished_at);
    emit_object_end(out);
}

static const char *state_of_cell(const struct cell_of_work *cell) {
    if (cell->best && cell->best->tenths == FULL_TENTHS)
        return "solved";
    if (cell->late)
        return "late";
    return cell->activity.last_at ? "trying" : "not started";
}

void course_emit_marks(struct text *out, const struct gradebook *book,
                       const struct gradebook_row *row) {
    timestamp_emit(out, "extension", row->extension);
    emit_mark(out, "total", gradebook_total(book, row, false));
    emit_mark(out, "total_with_late", gradebook_total(book, row, true));
    emit_array(out, "cells");
    for (size_t i = 0; i < book->assignment.problem_count; i++) {
        const struct cell_of_work *cell = &row->cells[i];
        const char *open = cell->activity.open_session;
        emit_object(out, NULL);
        emit_string(out, "state", state_of_cell(cell));
        emit_integer(out, "attempts", cell->activity.attempts);
        timestamp_emit(out, "active_at", cell->activity.last_at);
        emit_string(out, "open_session", open[0] ? open : NULL);
        emit_entry(out, "best", book, i, cell->best);
        emit_entry(out, "late", book, i, cell->late);
        emit_object_end(out);
    }
    emit_array_end(out);
}
