/* The host's routes for the roster: importing and listing it, and making new links. */
#include "game/course/roster.h"
#include "api/call.h"
#include "api/routes/course/replies.h"
#include "base/alloc.h"
#include "format/course/sheet.h"
#include "format/emit.h"
#include "format/fields.h"
#include "game/player.h"
#include "store/course/students.h"

#include <stdlib.h>
#include <string.h>

#define LINK_FIELDS "address", "format"

enum { ADDRESS_BYTES = 500, ENCODING_BYTES = 64 };

struct state {
    struct text address; /* of the page, ending in a slash */
    bool as_csv, preview;
    struct roster_file file;
    struct roster_plan plan;
};

static void clear_state(void *memory) {
    struct state *state = memory;
    text_free(&state->address);
    roster_plan_free(&state->plan);
    roster_file_free(&state->file);
}

static bool is_address(const char *text) {
    for (const char *at = text; *at; at++)
        if (*at <= ' ' || strchr("#?\"<>\x7f", *at))
            return false;
    return !strncmp(text, "http://", strlen("http://")) ||
           !strncmp(text, "https://", strlen("https://"));
}

/* Reads how links are to be written. NULL after a fault. */
static struct state *start(struct call *call) {
    static const char *const formats[] = {"json", "csv", NULL};
    struct state *state = call_keep(call, sizeof *state, clear_state);
    struct fault *fault = &call->task.fault;
    const char *given = NULL;
    int format = 0;
    if (!field_string(call->fields, "address", ADDRESS_BYTES, &given, fault) ||
        !field_choice(call->fields, "format", formats, &format, fault))
        return NULL;
    state->as_csv = format;
    struct text *address = &state->address;
    if (given)
        text_add_string(address, given);
    else
        text_printf(address, "http%s://%.*s", call->request.https ? "s" : "", ADDRESS_BYTES,
                    call->request.host ? call->request.host : "localhost");
    if (!is_address(address->data)) {
        fault_fill(fault, FAULT_INVALID_VALUE, "address",
                   "`address` is where students open the page, such as "
                   "\"https://barely.example.edu/\".");
        return NULL;
    }
    text_add(address, "/", address->data[address->length - 1] != '/');
    return state;
}

/* NULL for a student who has no new token. The caller frees it. */
static char *link_of(const struct state *state, const struct roster_entry *entry) {
    struct text link = {0};
    if (entry->token[0])
        text_printf(&link, "%s#/carry/%s", state->address.data, entry->token);
    return link.data;
}

static enum pool reply_mail_merge(struct call *call) {
    const struct state *state = call->state;
    struct text *out = &call->response.body;
    text_add_string(out, SHEET_BYTE_ORDER_MARK "name,id,email,link\r\n");
    for (size_t i = 0; i < state->plan.count; i++) {
        const struct student *student = state->plan.entries[i].student;
        char *link = link_of(state, &state->plan.entries[i]);
        if (link) {
            sheet_add(out, student_name(student));
            sheet_add(out, student_id(student));
            sheet_add(out, student->fields[STUDENT_EMAIL]);
            sheet_add(out, link);
            sheet_end_row(out);
        }
        free(link);
    }
    return call_reply_csv(call, "attachment; filename=\"links.csv\"");
}

static void emit_entries(struct text *out, const struct state *state) {
    static const char *const changes[] = {"new", "updated", "unchanged"};
    emit_array(out, "students");
    for (size_t i = 0; i < state->plan.count; i++) {
        const struct roster_entry *entry = &state->plan.entries[i];
        char *link = link_of(state, entry);
        emit_object(out, NULL);
        course_emit_student(out, entry->student);
        emit_string(out, "change", changes[entry->change]);
        emit_string(out, "token", link ? entry->token : NULL);
        emit_string(out, "link", link);
        emit_object_end(out);
        free(link);
    }
    emit_array_end(out);
}

/* POST /admin/roster */

static enum pool import(struct call *call, struct store *store) {
    struct state *state = call->state;
    struct roster_plan *plan = &state->plan;
    if (!roster_plan(plan, store, &state->file, &call->task.fault))
        return call_fail(call);
    if (!state->preview)
        roster_apply(plan, store, &state->file);
    if (state->as_csv)
        return reply_mail_merge(call);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_entries(out, state);
    emit_array(out, "absent");
    for (size_t i = 0; i < plan->stored.count; i++)
        if (!plan->in_file[i])
            emit_string(out, NULL, student_id(&plan->stored.items[i]));
    emit_array_end(out);
    emit_array(out, "warnings");
    for (size_t i = 0; i < json_array_size(state->file.warnings); i++)
        emit_string(out, NULL, json_string_value(json_array_get(state->file.warnings, i)));
    emit_array_end(out);
    emit_object_end(out);
    return call_reply(call, 200);
}

static enum pool read_file(struct call *call, struct store *store) {
    (void)store;
    struct state *state = start(call);
    struct fault *fault = &call->task.fault;
    const char *encoding = NULL;
    if (!state || !field_bool(call->fields, "preview", &state->preview, fault) ||
        !field_string(call->fields, "encoding", ENCODING_BYTES, &encoding, fault) ||
        !roster_file_read(&state->file, call->request.body, call->request.body_length, encoding,
                          fault))
        return call_fail(call);
    return call_then(call, state->preview ? POOL_READER : POOL_WRITER, import);
}

/* GET /admin/roster, and the switch that closes the server */

static enum pool list(struct call *call, struct store *store) {
    struct text *out = &call->response.body;
    struct student_list roster = students_load(store, 0);
    emit_object(out, NULL);
    emit_bool(out, "roster_only", students_only(store));
    emit_array(out, "students");
    for (size_t i = 0; i < roster.count; i++) {
        emit_object(out, NULL);
        course_emit_student(out, &roster.items[i]);
        emit_bool(out, "has_played", students_has_played(store, roster.items[i].player));
        emit_object_end(out);
    }
    emit_array_end(out);
    emit_object_end(out);
    student_list_free(&roster);
    return call_reply(call, 200);
}

static enum pool set_access(struct call *call, struct store *store) {
    struct fault *fault = &call->task.fault;
    bool roster_only = false;
    if (!field_require(call->fields, "roster_only", "true to close the server, false to open it.",
                       fault) ||
        !field_bool(call->fields, "roster_only", &roster_only, fault))
        return call_fail(call);
    students_set_only(store, roster_only);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_bool(out, "roster_only", roster_only);
    emit_object_end(out);
    return call_reply(call, 200);
}

/* POST /admin/roster/links */

static bool choose_students(struct call *call, struct roster_plan *plan, const json_t *ids) {
    struct fault *fault = &call->task.fault;
    plan->entries = alloc_zeroed(plan->stored.count + 1, sizeof *plan->entries);
    plan->in_file = alloc_zeroed(plan->stored.count + 1, sizeof *plan->in_file);
    for (size_t i = 0; i < json_array_size(ids); i++) {
        const char *id = json_string_value(json_array_get(ids, i));
        if (!id)
            return fault_set(fault, FAULT_INVALID_VALUE, "students",
                             "Give each id as a string, with its leading zeros.");
        const struct student *student = roster_find(&plan->stored, id, "students", fault);
        if (!student)
            return false;
        bool *chosen = &plan->in_file[student - plan->stored.items];
        if (!*chosen)
            plan->entries[plan->count++] =
                (struct roster_entry){.student = student, .change = ROSTER_UNCHANGED};
        *chosen = true;
    }
    return true;
}

static enum pool reissue(struct call *call, struct store *store) {
    struct state *state = start(call);
    struct fault *fault = &call->task.fault;
    if (!state || !field_require(call->fields, "students", "a list of their ids.", fault))
        return call_fail(call);
    struct roster_plan *plan = &state->plan;
    plan->stored = students_load(store, 0);
    json_t *ids =
        fields_as_array(field_get(call->fields, "students"), "students", "[\"0042001\"]", fault);
    bool chosen = ids && choose_students(call, plan, ids);
    json_decref(ids);
    if (!chosen)
        return call_fail(call);
    for (size_t i = 0; i < plan->count; i++)
        player_reset(store, plan->entries[i].student->player, plan->entries[i].token);
    if (state->as_csv)
        return reply_mail_merge(call);
    struct text *out = &call->response.body;
    emit_object(out, NULL);
    emit_entries(out, state);
    emit_object_end(out);
    return call_reply(call, 200);
}

const struct route roster_routes[] = {
    {"GET", V1 "/admin/roster", list, POOL_READER, COST_MOVE, NO_FIELDS, .access = ACCESS_ADMIN},
    {"POST", V1 "/admin/roster", read_file, POOL_READER, COST_MOVE,
     FIELDS(LINK_FIELDS, "preview", "encoding"), .large_pool = POOL_ANALYSIS, .file_body = true,
     .access = ACCESS_ADMIN},
    {"POST", V1 "/admin/roster/links", reissue, POOL_WRITER, COST_MOVE,
     FIELDS(LINK_FIELDS, "students"), .access = ACCESS_ADMIN},
    {"POST", V1 "/admin/roster/access", set_access, POOL_WRITER, COST_MOVE, FIELDS("roster_only"),
     .access = ACCESS_ADMIN},
    {0},
};
