#include "format/instance_file.h"

#include "base/alloc.h"
#include "format/decode.h"
#include "format/document.h"
#include "format/fields.h"
#include "format/file/csv_header.h"
#include "format/file/reading.h"
#include "format/rules_json.h"

#include <string.h>

enum { LONGEST_ENCODING = 40 };

struct file_settings {
    const char *encoding;
    char decimal_mark;
    struct column_list columns;
};

static bool read_settings(struct file_settings *settings, const json_t *object,
                          struct fault *fault) {
    static const char *const marks[] = {"point", "comma", NULL};
    int mark = -1;
    *settings = (struct file_settings){0};
    if (!column_list_read(&settings->columns, object, fault) ||
        !field_choice(object, "decimal", marks, &mark, fault) ||
        !field_string(object, "encoding", LONGEST_ENCODING, &settings->encoding, fault))
        return false;
    if (mark >= 0)
        settings->decimal_mark = ".,"[mark];
    return !settings->encoding || decode_check_encoding(settings->encoding, fault);
}

bool instance_file_check_settings(const json_t *settings, struct fault *fault) {
    struct file_settings unused;
    struct rules rules;
    rules_init(&rules);
    bool ok = read_settings(&unused, settings, fault) &&
              rules_read(&rules, settings, NULL, SIZE_MAX, fault);
    rules_clear(&rules);
    return ok;
}

static bool check_not_packed(const char *bytes, size_t length, struct fault *fault) {
    static const struct {
        const char *signature, *advice;
    } kinds[] = {
        {"PK\3\4", "a workbook or a ZIP archive. Save the sheet as CSV, or unpack the archive"},
        {"\xD0\xCF\x11\xE0", "an Excel workbook. Save the sheet as CSV"},
        {"\x1F\x8B", "compressed with gzip. Unpack it first"},
        {"SQLite format 3", "a database. Give a finished game's JSON instead"},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        size_t size = strlen(kinds[i].signature);
        if (length >= size && !memcmp(bytes, kinds[i].signature, size))
            return fault_set(fault, FAULT_UNREADABLE, NULL, "The file is %s.", kinds[i].advice);
    }
    return true;
}

/* As "(0, 1, 2.5)" and "[0, 1, 2.5]" do: three or more numbers in brackets. */
static bool starts_row(const char *bytes, size_t length) {
    size_t commas = 0, at = 1;
    for (; at < length && strchr("0123456789.eE+-, ", bytes[at]); at++)
        commas += bytes[at] == ',';
    return strchr("([", bytes[0]) && commas >= 2 && at < length && strchr(")]\"", bytes[at]);
}

static bool read_text(struct reading *reading, struct fault *fault) {
    const char *bytes = reading->bytes;
    size_t first = document_skip_space(bytes, reading->length, 0);
    if (first == reading->length)
        return fault_set(fault, FAULT_UNREADABLE, NULL,
                         "The file is empty. Give JSON, or a table with a header such as "
                         "release,deadline,weight.");
    /* "[Draft] week 3" is the title of a table, and so is "(1, 2, 4)" if a header follows. */
    size_t second = document_skip_space(bytes, reading->length, first + 1);
    bool is_list =
        bytes[first] == '[' && (second == reading->length || strchr("{[]", bytes[second]));
    bool like_rows = !is_list && (starts_row(bytes + first, reading->length - first) ||
                                  (bytes[first] == '[' && bytes[second] == '('));
    return bytes[first] == '{' || is_list ||
                   (like_rows && !csv_header_is_near_top(bytes, reading->length))
               ? reading_json(reading, fault)
               : reading_csv(reading, fault);
}

bool instance_file_read(struct rules *rules, struct instance *instance, const char *bytes,
                        size_t length, const struct file_options *options, struct fault *fault) {
    struct file_settings settings;
    if (!read_settings(&settings, options->settings, fault) ||
        !check_not_packed(bytes, length, fault))
        return false;
    struct decoded text;
    bool ok = decode_text(&text, bytes, length, settings.encoding, fault);
    struct reading reading = {.bytes = text.bytes,
                              .length = text.length,
                              .decimal_mark = settings.decimal_mark,
                              .columns = &settings.columns,
                              .options = options,
                              .rules = rules,
                              .instance = instance};
    ok = ok && read_text(&reading, fault) && strays_settle(&reading, fault);
    json_decref(reading.own_rules);
    weight_table_free(reading.weights);
    decoded_free(&text);
    return ok;
}
