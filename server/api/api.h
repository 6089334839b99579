/* The API as values: a request goes in and a response comes out, with no socket in between.
 * One thread, the network's, makes all of these calls. */
#pragma once

#include "api/address.h"
#include "base/fault.h"
#include "base/text.h"

#include <stdio.h>

/* For `disk_reserve`: a tenth of the disk, and at most 1 GB. */
enum { DISK_RESERVE_USUAL = -1 };

struct api_options {
    const char *database;
    const char *admin_token; /* NULL: the admin routes are off */
    int64_t rate_limit;      /* requests a second for one address; 0: no limit */
    int64_t store_limit;     /* bytes a day for one address; 0: no limit */
    int64_t disk_reserve;    /* free bytes that guests may not use */
    int64_t max_body;
    int64_t session_expiry; /* in seconds */
    int64_t cache_sessions;
    FILE *log; /* may be NULL */
};

/* What was past its limit; the body is then not there. */
enum excess { EXCESS_NONE, EXCESS_HEADERS, EXCESS_BODY };

/* All of it is borrowed until the response is there. */
struct request {
    const char *method;
    const char *target; /* the path and query, as sent */

    /* Headers, each NULL if it was not sent. */
    const char *authorization, *token, *if_none_match, *content_type;
    const char
        *host; /* as the client wrote it, with the path that a trusted proxy serves us under */

    bool https; /* a trusted proxy says so */
    bool accepts_gzip;
    const char *body;
    size_t body_length;
    enum excess excess;
    struct address client;
    void *owner; /* for the caller */
};

struct response {
    int status;
    const char *type;
    struct text body;
    const char *fixed_body; /* instead of `body`: lasts as long as the program */
    size_t fixed_length;

    /* Headers, each left out if empty. */
    char etag[48], allow[32], location[48];
    int retry_after;
    const char *disposition, *encoding;

    /* For a fixed body. */
    bool immutable;     /* what is at this address never changes */
    const char *policy; /* a Content-Security-Policy in place of the page's */
};

struct api;
struct call;

/* Opens the database and starts the threads. The options' strings are borrowed. */
struct api *api_new(const struct api_options *options, struct fault *fault);

/* Says in a sentence which database is served, and what it held at the start. */
const char *api_describe_database(const struct api *api);

/* No call may be pending. */
void api_free(struct api *api);

/* A call serves one request after another, each between call_begin() and call_end(). */
struct call *call_new(struct api *api);
void call_begin(struct call *call, const struct request *request);
void call_end(struct call *call);
void call_free(struct call *call); /* ends it too */
const struct request *call_request(const struct call *call);
struct response *call_response(struct call *call);

/* True if the response is there at once. Otherwise the call is pending: it sets out by the next
 * api_flush(), and comes back through api_take_done(). */
bool api_start(struct call *call);

/* Says that nobody waits for a pending call any more, so that long work for it can be dropped. It
 * still comes back through api_take_done(). */
void api_abandon(struct call *call);

/* Sends off the calls started since the last time, and does what housekeeping is due. Call it at
 * least once a second. */
void api_flush(struct api *api);

/* Readable when api_take_done() may have something. */
int api_done_descriptor(const struct api *api);

/* A call whose response is there; NULL when there are no more. */
struct call *api_take_done(struct api *api);

/* Whether calls are coming back so thick and fast that the next are probably a moment away. */
bool api_in_rush(const struct api *api);

size_t api_pending(const struct api *api);

/* Refuses new requests from now on, and cuts long analyses short. */
void api_drain(struct api *api);

/* For /metrics. */
void api_note_connections(struct api *api, size_t open, uint64_t dropped);
