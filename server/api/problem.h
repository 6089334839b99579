#pragma once

#include "api/api.h"

/* Replaces the response with the fault, as RFC 9457 has it. */
void problem_write(struct response *response, const struct fault *fault);
