/* Holding the session that a call names, so that requests on it are applied one after the other. */
#pragma once

#include "api/call.h"

/* On the writer. Waits its turn, reads the session if it is not in memory, and goes on to `next`,
 * on the writer, with `call->seat` set. The hold ends with the call. */
enum lane hold_session(struct call *call, struct store *store, step *next);

step hold_end;

/* False, with the call's fault set, for NULL or for an open session that has expired. */
bool hold_check(struct call *call, const struct session *session);
