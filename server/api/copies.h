/* ETags, and copies of the replies that many clients poll. Any thread may use them. */
#pragma once

#include "api/call.h"

struct copies *copies_new(void);
void copies_free(struct copies *copies);

/* Answers the call from a copy, if the route allows it and one was made since the last change to
 * the boards that came before the request. */
bool copies_answer(struct call *call);

/* Gives a fresh 200 its ETag, and keeps a copy if the route allows it. `boards_version` is from
 * before the reply was read. */
void copies_keep(struct call *call, uint64_t boards_version);

/* Turns the reply into a 304 if the client has it already. */
void copies_spare_client(struct call *call);
