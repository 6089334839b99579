/* The request's headers that the server reads. They are copied, since work on a request can outlast
 * its connection. */
#pragma once

#include "api/api.h"

#include <microhttpd.h>

enum header {
    HEADER_ACCEPT_ENCODING,
    HEADER_AUTHORIZATION,
    HEADER_CONTENT_LENGTH,
    HEADER_CONTENT_TYPE,
    HEADER_FORWARDED_FOR,
    HEADER_FORWARDED_HOST,
    HEADER_FORWARDED_PREFIX,
    HEADER_FORWARDED_PROTO,
    HEADER_HOST,
    HEADER_IF_NONE_MATCH,
    HEADER_ORIGIN,
    HEADER_TOKEN,
    HEADER_COUNT,
};

/* Starts from {0}. */
struct headers {
    bool sent[HEADER_COUNT];
    struct text values[HEADER_COUNT];
};

/* Call it as a request begins, before its headers arrive. */
void headers_prepare(struct MHD_Connection *connection);

/* False if they are past a limit. */
bool headers_read(struct headers *headers, struct MHD_Connection *connection);

/* NULL if it was not sent. */
const char *headers_get(const struct headers *headers, enum header header);

/* Forgets them, to be ready for another request. */
void headers_recycle(struct headers *headers);
void headers_free(struct headers *headers);

/* Fills in all that the headers say, given the address that the request came from. */
void headers_describe(struct headers *headers, const struct proxies *proxies, struct address peer,
                      struct request *request);
