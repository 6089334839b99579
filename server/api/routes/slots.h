#pragma once

#include "api/call.h"

/* The first step of POST /sessions/{id}/slots, whose row is with those of the sessions. */
step slots_post;
bool slots_read_plain_body(struct call *call);
