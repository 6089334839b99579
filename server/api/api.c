/* What every request goes through, before and after its handler. */
#include "api/metrics.h"
#include "api/problem.h"
#include "api/quota.h"
#include "api/reply_cache.h"
#include "api/request_log.h"
#include "api/router.h"
#include "api/routes/course/admission.h"
#include "api/session_expiry.h"
#include "api/session_lock.h"
#include "base/alloc.h"
#include "base/clock.h"
#include "format/document.h"
#include "format/fields.h"
#include "game/challenge.h"
#include "game/token.h"
#include "store/census.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* So many calls set out together, and the writer starts on them while more are being read. */
enum { STARTED_AT_ONCE = 32 };

/* Brings the database up to date, and notes what it holds. */
static struct store *open_database(struct api *api, struct fault *fault) {
    const char *path = api->options.database;
    struct store *store = store_new_writer(path, true, fault);
    if (!store)
        return NULL;
    /* One damaged challenge must not keep every game from being played. */
    struct fault cause;
    challenge_publish_pars(api->catalog, store);
    if (!store_commit(store, &cause))
        fprintf(stderr, "barely: the overall board may be out of date: %s\n", cause.detail);
    census_describe(&api->database_description, store);
    if (store_commit(store, &cause))
        return store;
    store_refuse("set up the database", path, cause.detail, fault);
    store_free(store);
    return NULL;
}

struct api *api_new(const struct api_options *options, struct fault *fault) {
    struct api *api = alloc_zeroed(1, sizeof *api);
    api->options = *options;
    api->session_cache = session_cache_new((size_t)options->cache_sessions);
    api->reply_cache = reply_cache_new();
    api->quota = quota_new(options);
    api->rate = rate_new(options->rate_limit);
    api->metrics = metrics_new();
    api->expiry = expiry_new(api);
    api->catalog = challenge_load_catalog(fault);
    struct store *writer = api->catalog ? open_database(api, fault) : NULL;
    api->pools = writer ? pools_new(writer, options->database, fault) : NULL;
    if (api->pools)
        return api;
    api_free(api);
    return NULL;
}

const char *api_describe_database(const struct api *api) {
    return text_string(&api->database_description);
}

void api_free(struct api *api) {
    if (!api)
        return;
    pools_free(api->pools);
    json_decref(api->catalog);
    free(api->openapi);
    free(api->expiry);
    free(api->metrics);
    rate_free(api->rate);
    quota_free(api->quota);
    text_free(&api->database_description);
    reply_cache_free(api->reply_cache);
    session_cache_free(api->session_cache);
    free(api);
}

static bool check_rate(struct call *call, enum cost cost) {
    int wait = rate_take(call->api->rate, call->request.client, cost, call->started_us);
    call->response.retry_after = wait;
    return !wait || fault_set(&call->task.fault, FAULT_RATE_LIMITED, NULL,
                              "This address has %s. Wait %d s, then send this again. On your own "
                              "server, --rate-limit 0 turns the limit off.",
                              cost == COST_NEW ? "started too many games or analyses, though games "
                                                 "in play can go on"
                                               : "sent too many requests",
                              wait);
}

/* A proxy in front may need Authorization for itself. So any scheme but Bearer is left alone, and
 * the token may come in a header of its own. */
static const char *find_token(const struct request *request) {
    static const char scheme[] = "Bearer ";
    if (request->token && request->token[0])
        return request->token;
    if (!request->authorization || strncasecmp(request->authorization, scheme, strlen(scheme)) != 0)
        return NULL;
    const char *after = request->authorization + strlen(scheme);
    return after + strspn(after, " ");
}

static bool check_access(struct call *call) {
    const char *token = find_token(&call->request), *admin = call->api->options.admin_token;
    call->admin = token && admin && token_equals(token, admin);
    call->token = call->admin ? NULL : token;
    if (call->route->access == ACCESS_ALL || call->admin)
        return true;
    struct fault *fault = &call->task.fault;
    if (!admin)
        return fault_set(fault, FAULT_FORBIDDEN, NULL,
                         "This server has no admin token. The host turns these routes on by "
                         "starting it with BARELY_ADMIN_TOKEN set.");
    return fault_set(fault, token ? FAULT_TOKEN_INVALID : FAULT_TOKEN_REQUIRED, NULL,
                     "%sSend the server's admin token as `Authorization: Bearer TOKEN`.",
                     token ? "This is not the admin token. " : "");
}

static bool check_size(struct call *call) {
    if (call->request.excess == EXCESS_HEADERS)
        return fault_set(&call->task.fault, FAULT_UNREADABLE, NULL,
                         "The address and headers are over %d bytes or %d fields. In a browser, "
                         "clear the cookies for this host.",
                         LIMIT_HEADER_BYTES, LIMIT_HEADER_FIELDS);
    if (call->request.excess == EXCESS_BODY)
        return fault_set(
            &call->task.fault, FAULT_TOO_LARGE, NULL,
            "The body is over %lld bytes. Post the game slot by slot, score the file with "
            "`barely eval`, or start the server with a larger --max-body.",
            (long long)call->api->options.max_body);
    return call->route->large_pool || call->request.body_length <= PLAIN_BODY ||
           fault_set(
               &call->task.fault, FAULT_TOO_LARGE, NULL,
               "This route takes no jobs, and a body of at most %d bytes. Send only its fields.",
               PLAIN_BODY);
}

/* Turns what `curl -F` sends into what `curl --data-binary` or `curl -d` would have sent. */
static bool unwrap_form(struct call *call) {
    struct request *request = &call->request;
    struct multipart *form = &call->form;
    struct fault *fault = &call->task.fault;
    bool takes_file = call->route->file_body;
    if (takes_file)
        text_add_string(&form->fields, call->query);
    if (!multipart_read(form, request->content_type, request->body, request->body_length, fault))
        return false;
    if (takes_file && !form->file.data)
        return fault_set(fault, FAULT_MISSING_FIELD, "file",
                         "The form holds no file. Put an @ before its name, as in "
                         "`curl -F file=@jobs.csv`.");
    if (!takes_file && form->file.data && form->fields.length)
        return fault_set(fault, FAULT_UNREADABLE, NULL,
                         "This route takes its fields either in a file or beside it, not in both.");
    const struct text *body = form->file.data ? &form->file : &form->fields;
    request->content_type = NULL;
    request->body = text_string(body);
    request->body_length = body->length;
    if (takes_file)
        call->query = text_string(&form->fields);
    return true;
}

static bool read_fields(struct call *call) {
    const struct route *route = call->route;
    struct fault *fault = &call->task.fault;
    if (call->request.body_length && multipart_is_announced(call->request.content_type) &&
        !unwrap_form(call))
        return false;
    if (!route->fields)
        return true;
    bool in_query = route->file_body || !strcmp(route->method, "GET");
    if (!in_query && call->query[0])
        return fault_set(fault, FAULT_UNKNOWN_FIELD, NULL,
                         "This route reads no query. Put the fields in the body, as in "
                         "`curl -d alpha=2`.");
    if (route->read_plain_body && route->read_plain_body(call))
        return true;
    call->fields = in_query
                       ? document_parse_body(call->query, strlen(call->query), fault)
                       : document_parse_body(call->request.body, call->request.body_length, fault);
    return call->fields && (!route->check_kind || route->check_kind(call->fields, fault)) &&
           fields_check(call->fields, route->fields, fault);
}

/* The first step of a route whose replies are tagged, and are all made in that one step. */
static enum pool run_tagged(struct call *call, struct store *store, uint64_t boards_version) {
    /* Of many requests that found a copy stale, the first makes a new one for the rest. */
    if (store && reply_cache_answer(call))
        return POOL_DONE;
    enum pool pool = call->route->first(call, store);
    if (!call->task.fault.code && !(store && store_failed(store)))
        reply_cache_keep(call, boards_version);
    return pool;
}

static enum pool parse(struct call *call, struct store *store) {
    /* Before the first query, which fixes the state of the database that this step sees. */
    uint64_t boards_version = pools_boards_version(call->api->pools);
    if (!admission_check(call, store) || !read_fields(call))
        return call_fail(call);
    if (!call->cached)
        call_set_player(call, json_string_value(json_object_get(call->fields, "player")));
    return call->route->tagged ? run_tagged(call, store, boards_version)
                               : call->route->first(call, store);
}

static enum pool go_to_parse(struct call *call, struct store *store) {
    (void)store;
    const struct route *route = call->route;
    return route->large_pool && call->request.body_length > SMALL_BODY
               ? call_then_work(call, false, route->large_pool, parse)
               : call_then(call, route->pool, parse);
}

static enum pool admit(struct call *call) {
    bool matched = router_match(call);
    if (!check_rate(call, matched ? call->route->cost : COST_MOVE) || !matched ||
        !check_access(call) || !check_size(call))
        return call_fail(call);
    if (call->api->draining)
        return call_interrupt(call);
    call->boards_version = pools_boards_version(call->api->pools);
    if (reply_cache_answer(call))
        return POOL_DONE;
    if (call->route->pool == POOL_NETWORK)
        return parse(call, NULL);
    return call->route->locks_session ? session_lock_take(call, go_to_parse)
                                      : go_to_parse(call, NULL);
}

static void conclude(struct call *call) {
    if (call->task.fault.code)
        problem_write(&call->response, &call->task.fault);
    reply_cache_check_etag(call);
    int64_t elapsed_us = clock_steady_us() - call->started_us;
    metrics_count(call, elapsed_us);
    if (call->api->options.log)
        request_log_write(call->api->options.log, call, elapsed_us);
}

bool api_start(struct call *call) {
    call->task.pool = admit(call);
    if (call->task.pool == POOL_DONE) {
        conclude(call);
        return true;
    }
    task_list_push(&call->api->starting, &call->task);
    call->api->pending++;
    if (call->api->starting.count == STARTED_AT_ONCE)
        pools_submit(call->api->pools, &call->api->starting);
    return false;
}

void api_abandon(struct call *call) {
    call->abandoned = true;
    if (!call->outlives_client)
        pools_withdraw(call->api->pools, &call->task);
}

void api_flush(struct api *api) {
    struct task *sweep = api->draining ? NULL : expiry_start_if_due(api->expiry);
    if (sweep) {
        task_list_push(&api->starting, sweep);
        api->pending++;
    }
    pools_submit(api->pools, &api->starting);
    if (api->options.log)
        fflush(api->options.log);
}

int api_done_descriptor(const struct api *api) {
    return pools_done_descriptor(api->pools);
}

struct call *api_take_done(struct api *api) {
    for (;;) {
        if (!api->done.first)
            api->done = pools_take_done(api->pools);
        struct task *task = task_list_pop(&api->done);
        if (!task)
            return NULL;
        api->pending--;
        if (!expiry_take_back(api->expiry, task)) {
            conclude((struct call *)task);
            return (struct call *)task;
        }
    }
}

bool api_in_rush(const struct api *api) {
    return pools_in_rush(api->pools);
}

size_t api_pending(const struct api *api) {
    return api->pending;
}

void api_drain(struct api *api) {
    api->draining = true;
}
