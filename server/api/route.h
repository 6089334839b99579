/* A route's row. Each file of api/routes/ ends with a table of its own, which ends in {0} and which
 * api/router.c lists. */
#pragma once

#include "api/api.h"
#include "api/rate_limit.h"
#include "workers/task.h"

#include <jansson.h>

/* The network's thread has no pool and no connection: a step that runs there gets a NULL store. */
#define POOL_NETWORK POOL_DONE

typedef enum pool step(struct call *call, struct store *store);

enum access { ACCESS_ALL, ACCESS_ADMIN };
enum sharing { SHARE_NEVER, SHARE_WITHOUT_TOKEN, SHARE_ALWAYS };

struct route {
    const char *method;
    const char *path; /* may hold one {id} */
    step *first;
    enum pool pool; /* of the first step */
    enum cost cost;
    const char *const *fields; /* of a GET's query or a POST's body; NULL: not looked at */
    enum pool large_pool;      /* for a large body; if left out, the route has no use for one */
    bool locks_session;        /* the first step finds the session of its {id} in `call->cached` */
    /* Called once that session is locked, before any wait for a long game to be read. */
    void (*on_lock)(struct call *call, struct store *store);
    /* May read the body in a quicker way. If it says that it has, `call->fields` stays NULL. */
    bool (*read_plain_body)(struct call *call);
    /* May refuse a body of the wrong kind as that, before its fields are refused by name. */
    bool (*check_kind)(const json_t *fields, struct fault *fault);
    enum access access;
    bool file_body;       /* the body is a file, and `fields` are the query's */
    bool tagged;          /* the reply has an ETag */
    enum sharing sharing; /* who may be given a copy of it, until a board changes */
};

#define V1 "/api/v1"
#define FIELDS(...)                                                                                \
    .fields = (const char *const[]) {                                                              \
        __VA_ARGS__, NULL                                                                          \
    }
#define NO_FIELDS                                                                                  \
    .fields = (const char *const[]) {                                                              \
        NULL                                                                                       \
    }
