#pragma once

#include "base/fault.h"

/* A listening socket, or -1. `*port` may be 0, and is set to the one that was bound. */
int listener_open(const char *host, int *port, struct fault *fault);
