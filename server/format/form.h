/* Flat fields, as in a query or `curl -d`: alpha=2&player=Ada+L%C3%B6we. */
#pragma once

#include "base/fault.h"

#include <jansson.h>

/* An object of the percent-decoded strings; a name without "=" gets "". Refuses a repeated name,
 * a broken escape, a NUL and what is not UTF-8. The caller releases it with json_decref(). */
json_t *form_parse(const char *bytes, size_t length, struct fault *fault);
