#include "base/fault.h"

#include <stdarg.h>
#include <stdio.h>

void fault_fill(struct fault *fault, enum fault_code code, const char *field, const char *format,
                ...) {
    fault->code = code;
    snprintf(fault->field, sizeof fault->field, "%s", field ? field : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fault->detail, sizeof fault->detail, format, arguments);
    va_end(arguments);
}
