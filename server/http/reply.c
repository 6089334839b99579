#include "http/reply.h"

#include <string.h>

static const char policy[] =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data: blob:; "
    "connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

static void add(struct MHD_Response *reply, const char *name, const char *value) {
    if (value && value[0])
        MHD_add_response_header(reply, name, value);
}

static void add_headers(struct MHD_Response *reply, const struct response *response) {
    add(reply, MHD_HTTP_HEADER_CONTENT_TYPE, response->type);
    add(reply, MHD_HTTP_HEADER_X_CONTENT_TYPE_OPTIONS, "nosniff");
    add(reply, MHD_HTTP_HEADER_CACHE_CONTROL, response->etag[0] ? "private, no-cache" : "no-store");
    add(reply, MHD_HTTP_HEADER_ETAG, response->etag);
    add(reply, MHD_HTTP_HEADER_ALLOW, response->allow);
    add(reply, MHD_HTTP_HEADER_LOCATION, response->location);
    add(reply, MHD_HTTP_HEADER_CONTENT_DISPOSITION, response->disposition);
    if (response->fixed_body) {
        add(reply, "Content-Security-Policy", policy);
        add(reply, "Referrer-Policy", "no-referrer");
    }
    if (response->status == MHD_HTTP_UNAUTHORIZED)
        add(reply, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer");
    if (response->retry_after) {
        char seconds[16];
        snprintf(seconds, sizeof seconds, "%d", response->retry_after);
        add(reply, MHD_HTTP_HEADER_RETRY_AFTER, seconds);
    }
}

enum MHD_Result reply_queue(struct MHD_Connection *connection, const struct response *response,
                            bool last) {
    /* The library itself leaves out the body of a 304 and of the reply to a HEAD. */
    const char *body = response->fixed_body ? response->fixed_body : text_string(&response->body);
    size_t length = response->fixed_body ? response->fixed_length : response->body.length;
    struct MHD_Response *reply =
        MHD_create_response_from_buffer(length, (void *)body, MHD_RESPMEM_PERSISTENT);
    if (!reply)
        return MHD_NO;
    add_headers(reply, response);
    if (last)
        add(reply, MHD_HTTP_HEADER_CONNECTION, "close");
    enum MHD_Result queued = MHD_queue_response(connection, (unsigned)response->status, reply);
    MHD_destroy_response(reply);
    return queued;
}
