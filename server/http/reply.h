#pragma once

#include "api/api.h"

#include <microhttpd.h>

/* Queues the response with its headers. Its body must last until the request ends. */
enum MHD_Result reply_queue(struct MHD_Connection *connection, const struct response *response,
                            bool last);
