/* A request on its way through the handlers. A handler is a chain of steps: each returns
 * call_then() to go on, on some pool, or one of the endings below. */
#pragma once

#include "api/api.h"
#include "api/multipart.h"
#include "api/quota.h"
#include "api/route.h"
#include "base/watch.h"
#include "game/session_cache.h"
#include "workers/pools.h"

#include <jansson.h>
#include <stdatomic.h>

enum {
    SMALL_BODY = 16384,  /* above this a body is parsed on a pool for long work */
    PLAIN_BODY = 131072, /* the most that a route without such a pool takes */
};

struct api {
    struct api_options options;
    json_t *catalog;
    struct pools *pools;
    struct session_cache *session_cache;
    struct reply_cache *reply_cache;
    struct quota *quota;
    struct text database_description;
    atomic_bool draining;

    /* The network's thread alone uses these. */
    char *openapi; /* NULL until it is asked for, as writing it would double the time to start */
    struct rate *rate;
    struct metrics *metrics;
    struct expiry *expiry;
    struct task_list starting, done;
    size_t pending;
};

struct call {
    struct task task; /* first, so that a task is its call */
    struct api *api;
    struct request request;
    struct response response;
    const struct route *route; /* NULL if none matched */
    size_t path_index;         /* the position of the first route with its path */
    char id[LIMIT_CHALLENGE_ID + 2];
    const char *query; /* "" if there is none */
    const char *token; /* a player's bearer token, or NULL */
    bool admin;
    int64_t now, started_us;
    uint64_t boards_version; /* when the request came */
    bool unshared;           /* this reply is an exception to the route's sharing */
    json_t *fields;
    step *next;
    step *last_step; /* if set, runs on the writer after the step that ends the call */

    /* Long work must tick this. It stops the work when the server drains, when the client has gone,
     * and at the end of a trial: see call_then_work(). */
    struct watch watch;
    atomic_bool abandoned;
    atomic_bool outlives_client; /* its work is wanted even if nobody waits for the reply */
    struct trial {
        enum pool pool_after;
        int64_t ticked_us, used_us; /* in the thread's own time */
    } trial;

    struct meter meter;
    struct multipart form; /* if the body was one; the request then points into it */

    struct cached_session *cached; /* the session that it has locked; see api/session_lock.h */
    step *after_lock;

    void *state;
    void (*free_state)(void *state);
};

/* Asks for what a step reads and writes of the call, which another processor touched last. */
void call_prefetch(const struct call *call);

/* Gives the call zeroed state for its later steps; `clear` is called before that is freed. */
void *call_keep(struct call *call, size_t size, void (*clear)(void *state));

/* Frees the parsed fields early. They can take 80 times the body's size, so they never wait in a
 * queue: a call loses them when it leaves the pool that parsed them. */
void call_drop_fields(struct call *call);

enum pool call_then(struct call *call, enum pool pool, step *next);

/* Goes on where it is if `quick`. Otherwise it queues for `pool`, one for long work, and may end
 * with 503 because that queue is full.
 *
 * The size of its input says little about how long work takes, so work that is not plainly large
 * first has a trial: a few milliseconds on a pool where nothing stays longer. If `call->watch`
 * stops it there, all that the step returned and wrote is thrown away, and it runs again on `pool`.
 * It must therefore keep nothing from a run that was stopped. */
enum pool call_then_work(struct call *call, bool quick, enum pool pool, step *next);

/* Says whose work this is, for the fair queues. Without a name, it is the work of the request's
 * token or else of the {id} in its path. */
void call_set_player(struct call *call, const char *name);

/* Ends with the JSON that the steps wrote to `response.body`. */
enum pool call_reply(struct call *call, int status);

/* Ends with the CSV that the steps wrote there. `disposition` is a literal. */
enum pool call_reply_csv(struct call *call, const char *disposition);

/* Ends with the fault in `task.fault`. */
enum pool call_fail(struct call *call);

/* Ends with a new fault: a code, a field and a format, as for fault_fill(). */
#define call_refuse(call, ...) (fault_fill(&(call)->task.fault, __VA_ARGS__), call_fail(call))

/* Ends with 503, for work that `watch` has stopped. */
enum pool call_interrupt(struct call *call);
