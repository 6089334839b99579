#include "refusal.h"

#include "base/alloc.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

json_t *json_of(const char *text) {
    char *copy = alloc_string(text);
    for (char *quote = strchr(copy, '\''); quote; quote = strchr(quote, '\''))
        *quote = '"';
    json_t *value = json_loads(copy, JSON_DECODE_ANY, NULL);
    free(copy);
    if (!value)
        fail_msg("not JSON: %s", text);
    return value;
}

void assert_refusal(const char *input, const struct fault *fault, enum fault_code code,
                    const char *field, const char *words) {
    if (fault->code != code || (field && strcmp(fault->field, field) != 0) ||
        !strstr(fault->detail, words))
        fail_msg("%s\nshould give code %d at \"%s\" with \"%s\", but gave code %d at \"%s\": %s",
                 input, code, field ? field : "any field", words, fault->code, fault->field,
                 fault->detail);
}
