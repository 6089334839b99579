#include "http/headers.h"

#include "base/limits.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define NAME(string)                                                                               \
    { string, sizeof(string) - 1 }

static const struct {
    const char *string;
    size_t length;
} names[HEADER_COUNT] = {
    [HEADER_ACCEPT_ENCODING] = NAME("Accept-Encoding"),
    [HEADER_AUTHORIZATION] = NAME("Authorization"),
    [HEADER_CONTENT_LENGTH] = NAME("Content-Length"),
    [HEADER_CONTENT_TYPE] = NAME("Content-Type"),
    [HEADER_FORWARDED_FOR] = NAME("X-Forwarded-For"),
    [HEADER_FORWARDED_HOST] = NAME("X-Forwarded-Host"),
    [HEADER_FORWARDED_PREFIX] = NAME("X-Forwarded-Prefix"),
    [HEADER_FORWARDED_PROTO] = NAME("X-Forwarded-Proto"),
    [HEADER_HOST] = NAME("Host"),
    [HEADER_IF_NONE_MATCH] = NAME("If-None-Match"),
    [HEADER_ORIGIN] = NAME("Origin"),
    [HEADER_TOKEN] = NAME("X-Barely-Token"),
};

/* libmicrohttpd copies the first Cookie header in order to split it, and when the copy does not fit
 * it garbles its own refusal. The server reads no cookie, so an empty header is put first. */
void headers_prepare(struct MHD_Connection *connection) {
    MHD_set_connection_value(connection, MHD_HEADER_KIND, MHD_HTTP_HEADER_COOKIE, "");
}

static enum MHD_Result keep(void *closure, enum MHD_ValueKind kind, const char *name,
                            size_t name_length, const char *value, size_t length) {
    struct headers *headers = closure;
    for (size_t i = 0; kind == MHD_HEADER_KIND && value && i < HEADER_COUNT; i++) {
        if (name_length != names[i].length || strcasecmp(name, names[i].string) != 0)
            continue;
        /* A proxy may add a header of its own after the client's, instead of extending that. */
        if (headers->sent[i] && i != HEADER_FORWARDED_FOR)
            break;
        if (headers->sent[i])
            text_add_char(&headers->values[i], ',');
        text_add(&headers->values[i], value, length);
        headers->sent[i] = true;
    }
    return MHD_YES;
}

/* The library keeps a request's headers and its reply's in the same 32 KiB. A request that nearly
 * filled them would be carried out and never answered. */
bool headers_read(struct headers *headers, struct MHD_Connection *connection) {
    const int added_by_prepare = 1;
    int count = MHD_get_connection_values_n(connection, MHD_HEADER_KIND | MHD_GET_ARGUMENT_KIND,
                                            keep, headers);
    return count - added_by_prepare <= LIMIT_HEADER_FIELDS &&
           MHD_get_connection_info(connection, MHD_CONNECTION_INFO_REQUEST_HEADER_SIZE)
                   ->header_size <= LIMIT_HEADER_BYTES;
}

const char *headers_get(const struct headers *headers, enum header header) {
    return headers->sent[header] ? headers->values[header].data : NULL;
}

void headers_recycle(struct headers *headers) {
    for (size_t i = 0; i < HEADER_COUNT; i++) {
        if (headers->sent[i])
            text_recycle(&headers->values[i]);
        headers->sent[i] = false;
    }
}

void headers_free(struct headers *headers) {
    for (size_t i = 0; i < HEADER_COUNT; i++)
        free(headers->values[i].data);
}

static bool lists_gzip(const char *encodings) {
    const char *gzip = encodings ? strcasestr(encodings, "gzip") : NULL;
    if (!gzip)
        return false;
    const char *quality = memchr(gzip, '=', strcspn(gzip, ","));
    return !quality || strtod(quality + 1, NULL) > 0;
}

void headers_describe(struct headers *headers, const struct proxies *proxies, struct address peer,
                      struct request *request) {
    struct text *values = headers->values;
    request->authorization = headers_get(headers, HEADER_AUTHORIZATION);
    request->token = headers_get(headers, HEADER_TOKEN);
    request->if_none_match = headers_get(headers, HEADER_IF_NONE_MATCH);
    request->content_type = headers_get(headers, HEADER_CONTENT_TYPE);
    request->accepts_gzip = lists_gzip(headers_get(headers, HEADER_ACCEPT_ENCODING));
    request->host = headers_get(headers, HEADER_HOST);
    request->client = peer;
    if (!proxies_include(proxies, peer))
        return;
    request->client =
        proxies_find_client(proxies, peer, text_string(&values[HEADER_FORWARDED_FOR]));
    request->https = !strncasecmp(text_string(&values[HEADER_FORWARDED_PROTO]), "https", 5);
    enum header host = values[HEADER_FORWARDED_HOST].length ? HEADER_FORWARDED_HOST : HEADER_HOST;
    if (values[host].length)
        text_add_string(&values[host], text_string(&values[HEADER_FORWARDED_PREFIX]));
    request->host = headers_get(headers, host);
}
