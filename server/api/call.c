#include "api/call.h"

#include "api/fingerprint.h"
#include "api/quota.h"
#include "base/alloc.h"
#include "base/clock.h"
#include "base/thread.h"

#include <stdlib.h>
#include <string.h>

enum { TRIAL_US = 20000, LARGEST_TRIED = 131072 };

/* On a virtual machine, time in which the whole machine stood still counts as the thread's. So that
 * one such pause cannot end a small request's trial, only so much counts between two ticks. */
enum { MOST_US_A_TICK = 7000 };

static bool is_wanted(const struct call *call) {
    return !call->abandoned || call->outlives_client;
}

static void count_time(struct trial *trial) {
    int64_t now_us = thread_time_us(), passed_us = now_us - trial->ticked_us;
    trial->ticked_us = now_us;
    trial->used_us += passed_us < MOST_US_A_TICK ? passed_us : MOST_US_A_TICK;
}

static bool tick(void *context, const char *stage, uint64_t done, uint64_t total) {
    (void)stage, (void)done, (void)total;
    struct call *call = context;
    if (call->api->draining || !is_wanted(call))
        return false;
    if (call->task.pool != POOL_TRIAL)
        return true;
    count_time(&call->trial);
    return call->trial.used_us < TRIAL_US;
}

static void free_state(struct call *call) {
    if (call->free_state)
        call->free_state(call->state);
    free(call->state);
    call->state = NULL;
    call->free_state = NULL;
}

static enum pool run_trial(struct call *call, struct store *store) {
    step *tried = call->next;
    enum pool pool_after = call->trial.pool_after;
    bool had_state = call->state;
    struct text *body = &call->response.body;
    size_t written = body->length;
    call->trial.ticked_us = thread_time_us();
    call->trial.used_us = 0;
    enum pool next = tried(call, store);
    if (call->trial.used_us < TRIAL_US)
        return next;
    call->task.fault.code = FAULT_NONE;
    if (body->data)
        body->data[body->length = written] = '\0';
    if (!had_state)
        free_state(call);
    return call_then(call, pool_after, tried);
}

static enum pool run_here(struct call *call, struct store *store) {
    if (pool_is_fair(call->task.pool) && !is_wanted(call))
        return call_interrupt(call);
    if (call->task.pool == POOL_TRIAL)
        return run_trial(call, store);
    enum pool next = call->next(call, store);
    quota_settle(call, store);
    return next;
}

static enum pool run_step(struct task *task, struct store *store) {
    struct call *call = (struct call *)task;
    enum pool here = task->pool;
    enum pool next = run_here(call, store);
    if (next != here)
        call_drop_fields(call);
    if (next != POOL_DONE)
        return next;
    /* Here the memory is still in the cache, and the allocator takes it back without a lock. */
    free_state(call);
    step *last = call->last_step;
    if (!last)
        return next;
    call->last_step = NULL;
    return here == POOL_WRITER ? last(call, store) : call_then(call, POOL_WRITER, last);
}

struct call *call_new(struct api *api) {
    struct call *call = alloc_zeroed(1, sizeof *call);
    call->api = api;
    return call;
}

void call_begin(struct call *call, const struct request *request) {
    *call = (struct call){
        .task = {.step = run_step, .pool = POOL_NETWORK, .size = request->body_length},
        .api = call->api,
        .request = *request,
        .response.body = call->response.body,
        .now = clock_wall_ms(),
        .started_us = clock_steady_us(),
        .watch = {tick, call}};
}

void call_end(struct call *call) {
    free_state(call);
    call_drop_fields(call);
    multipart_free(&call->form);
    text_recycle(&call->response.body);
}

void call_free(struct call *call) {
    call_end(call);
    text_free(&call->response.body);
    free(call);
}

const struct request *call_request(const struct call *call) {
    return &call->request;
}

struct response *call_response(struct call *call) {
    return &call->response;
}

void call_prefetch(const struct call *call) {
    enum { USUAL_BODY = 256 };
    size_t length = call->request.body_length;
    alloc_prefetch(&call->api, sizeof *call - offsetof(struct call, api));
    alloc_prefetch(call->request.body, length < USUAL_BODY ? length : USUAL_BODY);
    alloc_prefetch(call->response.body.data, call->response.body.capacity);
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

enum pool call_then(struct call *call, enum pool pool, step *next) {
    call->next = next;
    return pool;
}

void call_set_player(struct call *call, const char *name) {
    if (name && name[0])
        call->task.client.player = fingerprint(name, strlen(name));
}

enum pool call_then_work(struct call *call, bool quick, enum pool pool, step *next) {
    if (quick || pool == call->task.pool)
        return call_then(call, call->task.pool, next);
    struct address address = address_subscriber(call->request.client);
    call->task.client.address = fingerprint(&address, sizeof address);
    if (!call->task.client.player)
        call_set_player(call, call->token ? call->token : call->id);
    call->trial.pool_after = pool;
    return call_then(call, call->task.size <= LARGEST_TRIED ? POOL_TRIAL : pool, next);
}

enum pool call_reply(struct call *call, int status) {
    call->response.status = status;
    call->response.type = "application/json";
    text_add_char(&call->response.body, '\n');
    return POOL_DONE;
}

enum pool call_reply_csv(struct call *call, const char *disposition) {
    call->response.status = 200;
    call->response.type = "text/csv; charset=utf-8";
    call->response.disposition = disposition;
    return POOL_DONE;
}

enum pool call_fail(struct call *call) {
    (void)call;
    return POOL_DONE;
}

enum pool call_interrupt(struct call *call) {
    return call_refuse(call, FAULT_BUSY, NULL,
                       "The server is stopping, and did not carry this request out. Send it again "
                       "once the server is back.");
}
