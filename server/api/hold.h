/* Holding the session that a call names, so that requests on it are applied one after the other. */
#pragma once

#include "api/call.h"

/* Goes to the writer, waits its turn, reads the session if it is not in memory, and goes on to
 * `next`, on the writer, with `call->seat` set. The hold ends with the call. */
enum lane hold_session(struct call *call, step *next);

/* Goes on to a step that works on the held session: on this lane if it is `quick`. Long work on an
 * open game is never refused, so a game can always be finished. A finished one's id is public, and
 * work on it queues with the analyses. */
enum lane hold_then_work(struct call *call, bool quick, step *next);

step hold_end;

/* False, with the call's fault set, for NULL or for an open session that has expired. */
bool hold_check(struct call *call, const struct session *session);
