#include "format/form.h"

#include "base/text.h"
#include "format/decode.h"
#include "format/excerpt.h"

#include <sodium.h>
#include <string.h>

static bool unescape(struct text *out, const char *bytes, size_t length, struct fault *fault) {
    text_reset(out);
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = bytes[i] == '+' ? ' ' : (unsigned char)bytes[i];
        if (byte == '%') {
            if (length - i < 3 || sodium_hex2bin(&byte, 1, bytes + i + 1, 2, NULL, NULL, NULL))
                return fault_set(fault, FAULT_UNREADABLE, NULL,
                                 "\"%s\" has a %% without two hex digits after it. Write a percent "
                                 "sign as %%25, or use curl's --data-urlencode.",
                                 excerpt_of(bytes, length).text);
            i += 2;
        }
        text_add_char(out, (char)byte);
    }
    if (strlen(text_string(out)) < out->length || !decode_is_utf8(out->data, out->length))
        return fault_set(fault, FAULT_UNREADABLE, NULL,
                         "\"%s\" is not UTF-8 text, or holds a zero byte. Send it as UTF-8.",
                         excerpt_of(bytes, length).text);
    return true;
}

static bool add_field(json_t *object, const char *bytes, size_t length, struct fault *fault) {
    const char *equals = memchr(bytes, '=', length);
    size_t name_length = equals ? (size_t)(equals - bytes) : length;
    size_t value_start = equals ? name_length + 1 : length;
    struct text name = {0};
    struct text value = {0};
    bool ok = unescape(&name, bytes, name_length, fault) &&
              unescape(&value, bytes + value_start, length - value_start, fault);
    if (ok && json_object_get(object, text_string(&name))) {
        struct excerpt shown = excerpt_string(text_string(&name));
        ok = fault_set(fault, FAULT_UNREADABLE, shown.text, "`%s` is given twice. Keep one.",
                       shown.text);
    }
    if (ok)
        json_object_set_new(object, text_string(&name), json_string(text_string(&value)));
    text_free(&name);
    text_free(&value);
    return ok;
}

json_t *form_parse(const char *bytes, size_t length, struct fault *fault) {
    json_t *object = json_object();
    for (size_t at = 0; at < length;) {
        const char *ampersand = memchr(bytes + at, '&', length - at);
        size_t size = ampersand ? (size_t)(ampersand - bytes) - at : length - at;
        if (size && !add_field(object, bytes + at, size, fault)) {
            json_decref(object);
            return NULL;
        }
        at += size + 1;
    }
    return object;
}
