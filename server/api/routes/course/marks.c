/* The host's views of an assignment's work: the grid, the marks, and identical solutions. */
#include "api/call.h"
#include "api/routes/course/replies.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/timestamp.h"
#include "game/course/identical.h"
#include "game/course/marks_csv.h"

static void clear_book(void *memory) {
    gradebook_free(*(struct gradebook **)memory);
}

/* The call keeps it. NULL after a fault. */
static const struct gradebook *open_book(struct call *call, struct store *store) {
    struct assignment assignment;
    struct gradebook **book = call_keep(call, sizeof *book, clear_book);
    if (course_find_assignment(call, store, &assignment))
        *book = gradebook_new(call->api->catalog, store, &assignment, 0);
    return *book;
}

static enum pool get_grid(struct call *call, struct store *store) {
    const struct gradebook *book = open_book(call, store);
    if (!book)
        return call_fail(call);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_object(out, "assignment");
    course_emit_assignment(call, store, &book->assignment, book->assignment.closes_at);
    emit_object_end(out);
    emit_array(out, "students");
    for (size_t i = 0; i < book->students.count; i++) {
        emit_object(out, NULL);
        course_emit_student(out, book->rows[i].student);
        course_emit_marks(out, book, &book->rows[i]);
        emit_object_end(out);
    }
    emit_array_end(out);
    emit_object_end(out);
    return call_reply(call, 200);
}

static enum pool get_marks(struct call *call, struct store *store) {
    struct fault *fault = &call->task.fault;
    int format = MARKS_PLAIN;
    const struct gradebook *book =
        field_choice(call->fields, "format", marks_formats, &format, fault) ? open_book(call, store)
                                                                            : NULL;
    return book && marks_csv_write(&call->response.body, book, format, fault)
               ? call_reply_csv(call, "attachment; filename=\"marks.csv\"")
               : call_fail(call);
}

struct report {
    struct text *out;
    const struct gradebook *book;
};

static void add_group(void *context, size_t problem, const size_t *rows, size_t count) {
    const struct report *report = context;
    struct text *out = report->out;
    const struct marked_entry *first = report->book->rows[rows[0]].cells[problem].best;
    emit_object(out, NULL);
    emit_string(out, "challenge", report->book->challenges[problem]->id);
    emit_raw(out, "ratio", first->ratio);
    emit_integer(out, "job_count", first->job_count);
    emit_array(out, "students");
    for (size_t i = 0; i < count; i++) {
        const struct gradebook_row *row = &report->book->rows[rows[i]];
        emit_object(out, NULL);
        emit_string(out, "id", student_id(row->student));
        emit_string(out, "name", student_name(row->student));
        emit_string(out, "entry", row->cells[problem].best->id);
        timestamp_emit(out, "finished_at", row->cells[problem].best->finished_at);
        emit_object_end(out);
    }
    emit_array_end(out);
    emit_object_end(out);
}

static enum pool get_identical(struct call *call, struct store *store) {
    const struct gradebook *book = open_book(call, store);
    if (!book)
        return call_fail(call);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_array(out, "groups");
    identical_each(book, store, add_group, &(struct report){out, book});
    emit_array_end(out);
    emit_object_end(out);
    return call_reply(call, 200);
}

const struct route marks_routes[] = {
    {"GET", V1 "/admin/assignments/{id}/grid", get_grid, POOL_READER, COST_MOVE, NO_FIELDS,
     .tagged = true, .access = ACCESS_ADMIN},
    {"GET", V1 "/admin/assignments/{id}/marks.csv", get_marks, POOL_READER, COST_MOVE,
     FIELDS("format"), .access = ACCESS_ADMIN},
    {"GET", V1 "/admin/assignments/{id}/identical", get_identical, POOL_READER, COST_MOVE,
     NO_FIELDS, .access = ACCESS_ADMIN},
    {0},
};
