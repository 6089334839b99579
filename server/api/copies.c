#include "api/copies.h"

#include "base/alloc.h"

#include <pthread.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum { COPIES = 61, LONGEST_TARGET = 256 };

struct copy {
    char target[LONGEST_TARGET];
    uint64_t boards_version;
    char etag[sizeof((struct response *)NULL)->etag];
    struct text body;
};

struct copies {
    pthread_mutex_t mutex;
    struct copy copies[COPIES];
};

struct copies *copies_new(void) {
    struct copies *copies = alloc_zeroed(1, sizeof *copies);
    pthread_mutex_init(&copies->mutex, NULL);
    return copies;
}

void copies_free(struct copies *copies) {
    for (size_t i = 0; i < COPIES; i++)
        text_free(&copies->copies[i].body);
    free(copies);
}

/* The key is fixed, so that an ETag stays good over a restart. */
static uint64_t hash(const char *bytes, size_t length) {
    static const uint8_t key[crypto_shorthash_KEYBYTES];
    uint64_t value;
    crypto_shorthash((uint8_t *)&value, (const uint8_t *)bytes, length, key);
    return value;
}

/* The place for this call's copy; NULL if its reply is not for sharing. */
static struct copy *place_for(const struct call *call) {
    enum sharing sharing = call->route->sharing;
    size_t length = strlen(call->request.target);
    if (sharing == SHARE_NEVER || (sharing == SHARE_WITHOUT_TOKEN && call->request.authorization) ||
        call->unshared || length >= LONGEST_TARGET)
        return NULL;
    return &call->api->copies->copies[hash(call->request.target, length) % COPIES];
}

bool copies_answer(struct call *call) {
    const struct copy *copy = place_for(call);
    if (!copy)
        return false;
    struct response *response = &call->response;
    pthread_mutex_lock(&call->api->copies->mutex);
    bool fresh =
        copy->boards_version >= call->boards_version && !strcmp(copy->target, call->request.target);
    if (fresh) {
        response->status = 200;
        response->type = "application/json";
        memcpy(response->etag, copy->etag, sizeof copy->etag);
        text_add(&response->body, copy->body.data, copy->body.length);
    }
    pthread_mutex_unlock(&call->api->copies->mutex);
    return fresh;
}

void copies_keep(struct call *call, uint64_t boards_version) {
    struct response *response = &call->response;
    uint64_t tag = response->fixed_body ? hash(response->fixed_body, response->fixed_length)
                                        : hash(response->body.data, response->body.length);
    snprintf(response->etag, sizeof response->etag, "\"%016llx\"", (unsigned long long)tag);
    struct copy *copy = place_for(call);
    if (!copy)
        return;
    pthread_mutex_lock(&call->api->copies->mutex);
    snprintf(copy->target, sizeof copy->target, "%s", call->request.target);
    copy->boards_version = boards_version;
    memcpy(copy->etag, response->etag, sizeof copy->etag);
    text_reset(&copy->body);
    text_add(&copy->body, response->body.data, response->body.length);
    pthread_mutex_unlock(&call->api->copies->mutex);
}

void copies_spare_client(struct call *call) {
    const char *known = call->request.if_none_match;
    /* A substring, as the header may be a list, and a proxy that compresses adds W/ to a tag. */
    if (known && call->response.etag[0] &&
        (!strcmp(known, "*") || strstr(known, call->response.etag)))
        call->response.status = 304;
}
