#include "format/document.h"

#include "format/decode.h"
#include "format/excerpt.h"
#include "format/form.h"

#include <ctype.h>
#include <limits.h>
#include <string.h>

#define SHELL_ADVICE                                                                               \
    "JSON needs straight double quotes, and a shell may have changed them. Put the whole text "    \
    "in single quotes (sh, bash), or save it in a file and send it with -d @FILE (Windows)."

static const char *advice_for(const json_error_t *error) {
    switch (json_error_code(error)) {
    case json_error_invalid_utf8:
        return "the text is not UTF-8. Save or send it as UTF-8.";
    case json_error_premature_end_of_input:
        return "the JSON ends too early. Close every quote and bracket.";
    case json_error_stack_overflow:
        return "the JSON is nested far deeper than any field is. Remove the extra brackets.";
    case json_error_null_character:
    case json_error_null_byte_in_key:
        return "a string holds \\u0000. Remove it.";
    case json_error_duplicate_key:
        return "a key is given twice in one object. Keep one.";
    case json_error_numeric_overflow:
        return "a number is too large for JSON. Write it in quotes, with at most 24 digits.";
    default:
        if (!strncmp(error->text, "invalid token", strlen("invalid token")))
            return "this is no JSON value. Write a number as 2 or 2.5, and text or a fraction in "
                   "straight double quotes.";
        return "this is not valid JSON. Look for a missing or extra comma, quote or bracket.";
    }
}

/* Jansson counts lines from where it started, and knows no CR, so the place is worked out here. */
static void report(const char *bytes, size_t start, const json_error_t *error,
                   struct fault *fault) {
    enum { SHOWN_BYTES = 32 };
    size_t end = start + (size_t)error->position;
    while (end > start && document_is_space(bytes[end - 1]))
        end--;
    size_t first = end;
    while (first > start && end - first < SHOWN_BYTES && !iscntrl((unsigned char)bytes[first - 1]))
        first--;
    first = document_skip_space(bytes, end, first);
    bool overflow = json_error_code(error) == json_error_numeric_overflow;
    fault_fill(fault, overflow ? FAULT_OVER_LIMIT : FAULT_UNREADABLE, NULL, "Line %zu, at `%s`: %s",
               decode_line_at(bytes, end), excerpt_of(bytes + first, end - first).text,
               advice_for(error));
}

json_t *document_parse_next(const char *bytes, size_t length, size_t *offset, struct fault *fault) {
    json_error_t error;
    size_t rest = length - *offset; /* Jansson keeps its position in an int */
    json_t *value =
        json_loadb(bytes + *offset, rest < INT_MAX ? rest : INT_MAX,
                   JSON_REJECT_DUPLICATES | JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &error);
    if (value)
        *offset += (size_t)error.position;
    else
        report(bytes, *offset, &error, fault);
    return value;
}

/* '{alpha:2}' from cmd.exe, {alpha:2} from PowerShell, {'alpha':2} or {\"alpha\":2} by hand. */
static bool looks_mangled(const char *bytes, size_t length, size_t start) {
    size_t next = document_skip_space(bytes, length, start + 1);
    if (next == length)
        return false;
    if (bytes[start] == '\'' || bytes[start] == '"')
        return bytes[next] == '{';
    unsigned char first = (unsigned char)bytes[next];
    return bytes[start] == '{' && (isalpha(first) || first == '\'' || first == '\\' || first > 127);
}

static json_t *refuse(const char *bytes, size_t length, const char *problem, struct fault *fault) {
    fault_fill(fault, FAULT_UNREADABLE, NULL, "`%s` %s", excerpt_of(bytes, length).text, problem);
    return NULL;
}

static json_t *parse_object(const char *bytes, size_t length, struct fault *fault) {
    size_t at = document_skip_space(bytes, length, 0);
    if (at == length) {
        fault_fill(fault, FAULT_UNREADABLE, NULL, "The text is empty. Give a JSON object.");
        return NULL;
    }
    if (looks_mangled(bytes, length, at))
        return refuse(bytes + at, length - at, "is not JSON. " SHELL_ADVICE, fault);
    if (bytes[at] != '{')
        return refuse(bytes + at, length - at,
                      "is not a JSON object. Give named fields in braces, such as {\"jobs\": []}.",
                      fault);
    json_t *object = document_parse_next(bytes, length, &at, fault);
    at = document_skip_space(bytes, length, at);
    if (!object || at == length)
        return object;
    json_decref(object);
    return refuse(bytes + at, length - at,
                  "follows the end of the JSON object. Put every field in one object.", fault);
}

static json_t *parse_body(const char *bytes, size_t length, struct fault *fault) {
    size_t start = document_skip_space(bytes, length, 0);
    if (start == length)
        return json_object();
    if (strchr("{['\"", bytes[start]))
        return parse_object(bytes, length, fault);
    while (document_is_space(bytes[length - 1]))
        length--;
    bytes += start;
    length -= start;
    if (length > 2 && !memcmp(bytes, "--", 2))
        return refuse(bytes, length, "starts a multipart form. Use curl's -d, not -F.", fault);
    if (memchr(bytes, '=', length))
        return form_parse(bytes, length, fault);
    if (memchr(bytes, ':', length))
        return refuse(bytes, length, "is not JSON. " SHELL_ADVICE, fault);
    return refuse(bytes, length,
                  "is neither a JSON object, such as {\"alpha\": 2}, nor flat fields, such as "
                  "alpha=2. To send a file with curl, write -d @FILE.",
                  fault);
}

static json_t *decode_and(json_t *(*parse)(const char *, size_t, struct fault *), const char *bytes,
                          size_t length, struct fault *fault) {
    struct decoded text;
    json_t *object = NULL;
    if (decode_text(&text, bytes, length, NULL, fault))
        object = parse(text.bytes, text.length, fault);
    decoded_free(&text);
    return object;
}

json_t *document_parse(const char *bytes, size_t length, struct fault *fault) {
    return decode_and(parse_object, bytes, length, fault);
}

json_t *document_parse_body(const char *bytes, size_t length, struct fault *fault) {
    return decode_and(parse_body, bytes, length, fault);
}
