#include "api/call.h"

#include "api/hold.h"
#include "base/alloc.h"
#include "base/clock.h"

#include <stdlib.h>

static enum lane run_step(struct task *task, struct store *store) {
    struct call *call = (struct call *)task;
    enum lane here = task->lane;
    enum lane next = call->next(call, store);
    if (next != here)
        call_drop_fields(call);
    if (next != LANE_DONE || !call->seat)
        return next;
    return here == LANE_WRITER ? hold_end(call, store) : call_then(call, LANE_WRITER, hold_end);
}

struct call *call_new(struct api *api, const struct request *request) {
    struct call *call = alloc_resize(NULL, 1, sizeof *call);
    *call = (struct call){.task = {.step = run_step, .lane = LANE_NETWORK},
                          .api = api,
                          .request = *request,
                          .now = clock_wall_ms(),
                          .started_us = clock_steady_us()};
    return call;
}

void call_free(struct call *call) {
    if (!call)
        return;
    if (call->free_state)
        call->free_state(call->state);
    free(call->state);
    json_decref(call->fields);
    text_free(&call->response.body);
    free(call);
}

const struct request *call_request(const struct call *call) {
    return &call->request;
}

struct response *call_response(struct call *call) {
    return &call->response;
}

void *call_keep(struct call *call, size_t size, void (*clear)(void *state)) {
    call->free_state = clear;
    call->state = alloc_zeroed(1, size);
    return call->state;
}

void call_drop_fields(struct call *call) {
    json_decref(call->fields);
    call->fields = NULL;
}

enum lane call_then(struct call *call, enum lane lane, step *next) {
    call->next = next;
    return lane;
}

enum lane call_then_work(struct call *call, bool quick, enum lane lane, step *next) {
    if (quick || lane == call->task.lane)
        return call_then(call, call->task.lane, next);
    if (!lanes_have_room(call->api->lanes, lane))
        return call_refuse(call, FAULT_BUSY, NULL,
                           "The server has too much long work waiting. Send this again in a "
                           "moment, or run it on your own machine with the barely command.");
    return call_then(call, lane, next);
}

enum lane call_reply(struct call *call, int status) {
    call->response.status = status;
    call->response.type = "application/json";
    text_add_char(&call->response.body, '\n');
    return LANE_DONE;
}

enum lane call_fail(struct call *call) {
    (void)call;
    return LANE_DONE;
}

enum lane call_interrupt(struct call *call) {
    return call_refuse(call, FAULT_BUSY, NULL,
                       "The server is stopping, and did not carry this request out. Send it again "
                       "once the server is back.");
}
