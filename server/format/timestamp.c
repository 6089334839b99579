#include "format/timestamp.h"

#include "format/emit.h"
#include "format/fields.h"

#include <ctype.h>
#include <string.h>
#include <time.h>

/* Writes the number's last digits and then `after`, and returns what follows. */
static char *put_number(char *to, int number, int digits, char after) {
    for (int i = digits; i-- > 0; number /= 10)
        to[i] = (char)('0' + number % 10);
    to[digits] = after;
    return to + digits + 1;
}

/* A board's page has many times, and strftime() would take a sixth of its work. */
void timestamp_format(char to[TIMESTAMP_BYTES], int64_t time) {
    time_t seconds = time / 1000;
    struct tm parts;
    gmtime_r(&seconds, &parts);
    to = put_number(to, parts.tm_year + 1900, 4, '-');
    to = put_number(to, parts.tm_mon + 1, 2, '-');
    to = put_number(to, parts.tm_mday, 2, 'T');
    to = put_number(to, parts.tm_hour, 2, ':');
    to = put_number(to, parts.tm_min, 2, ':');
    to = put_number(to, parts.tm_sec, 2, '.');
    *put_number(to, (int)(time % 1000), 3, 'Z') = '\0';
}

void timestamp_emit(struct text *out, const char *key, int64_t time) {
    char formatted[TIMESTAMP_BYTES];
    timestamp_format(formatted, time);
    emit_string(out, key, time ? formatted : NULL);
}

/* Takes one of the characters in `any`. */
static bool take_mark(const char **text, const char *any) {
    bool found = **text && strchr(any, **text);
    *text += found;
    return found;
}

static bool take_number(const char **text, int digits, int most, int *value) {
    for (*value = 0; digits > 0 && isdigit((unsigned char)**text); digits--)
        *value = *value * 10 + *(*text)++ - '0';
    return !digits && *value <= most;
}

static bool take_offset(const char **text, int *minutes) {
    int hours = 0;
    int sign = **text == '-' ? -1 : 1;
    *minutes = 0;
    bool read =
        take_mark(text, "Zz") || (take_mark(text, "+-") && take_number(text, 2, 23, &hours) &&
                                  take_mark(text, ":") && take_number(text, 2, 59, minutes));
    *minutes = sign * (hours * 60 + *minutes);
    return read;
}

static bool parse(const char *text, int64_t *time) {
    int year = 0, month = 0, day = 0, milliseconds = 0, offset = 0;
    struct tm parts = {0};
    if (!take_number(&text, 4, 9998, &year) || !take_mark(&text, "-") ||
        !take_number(&text, 2, 12, &month) || !take_mark(&text, "-") ||
        !take_number(&text, 2, 31, &day) || !take_mark(&text, "Tt ") ||
        !take_number(&text, 2, 23, &parts.tm_hour) || !take_mark(&text, ":") ||
        !take_number(&text, 2, 59, &parts.tm_min) ||
        (take_mark(&text, ":") && !take_number(&text, 2, 59, &parts.tm_sec)))
        return false;
    if (take_mark(&text, "."))
        for (int scale = 100; isdigit((unsigned char)*text); scale /= 10)
            milliseconds += scale * (*text++ - '0');
    if (!take_offset(&text, &offset) || *text)
        return false;
    parts.tm_year = year - 1900;
    parts.tm_mon = month - 1;
    parts.tm_mday = day;
    *time = ((int64_t)timegm(&parts) - (int64_t)offset * 60) * 1000 + milliseconds;
    /* timegm() carries 30 February over into March. */
    return *time > 0 && parts.tm_mday == day && parts.tm_mon == month - 1;
}

bool field_timestamp(const json_t *object, const char *name, int64_t now, int64_t *time,
                     struct fault *fault) {
    if (!field_present(object, name))
        return true;
    const char *text = json_string_value(json_object_get(object, name));
    if (text && (!strcmp(text, "now") || !strcmp(text, "none"))) {
        *time = strcmp(text, "now") != 0 ? 0 : now;
        return true;
    }
    return (text && parse(text, time)) ||
           fault_set(
               fault, FAULT_INVALID_VALUE, name,
               "`%s` must be \"now\", \"none\", or a date and time after 1970 with its offset from "
               "UTC, such as \"2027-03-01T09:00:00Z\" or \"2027-03-01T10:00+01:00\". In flat "
               "fields, write the + as %%2B.",
               name);
}
