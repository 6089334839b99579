#include "base/alloc.h"
#include "base/limits.h"
#include "format/emit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/number.h"
#include "support/refusal.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

static void assert_reads_as(const char *json, const char *expected) {
    json_t *value = json_of(json);
    struct fault fault;
    struct text out = {0};
    mpq_t number;
    mpq_init(number);
    if (!number_read(number, value, LIMIT_DIGITS, "n", &fault))
        fail_msg("%s: %s", json, fault.detail);
    number_add_fraction(&out, number);
    assert_string_equal(out.data, expected);
    mpq_clear(number);
    text_free(&out);
    json_decref(value);
}

static void numbers_are_exact(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"2", "2"},
        {"2.4", "12/5"},
        {"0.1", "1/10"},
        {"1e2", "100"},
        {"1.0", "1"},
        {"2.414213562373095", "482842712474619/200000000000000"},
        {"0.30000000000000004", "7500000000000001/25000000000000000"},
        {"4294967297", "4294967297"},
        {"1e23", "100000000000000000000000"},
        {"'10/4'", "5/2"},
        {"' 5 / 2 '", "5/2"},
        {"'+.5'", "1/2"},
        {"'010'", "10"},
        {"'-2.50E+1'", "-25"},
        {"'999999999999999999999999'", "999999999999999999999999"},
        {"'1.00000000000000000000000000000000'", "1"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_reads_as(cases[i][0], cases[i][1]);
}

static void assert_number_refused(const char *json, enum fault_code code) {
    json_t *value = json_of(json);
    struct fault fault;
    mpq_t number;
    mpq_init(number);
    assert_false(number_read(number, value, LIMIT_DIGITS, "n", &fault));
    assert_refusal(json, &fault, code, "n", "`n`");
    mpq_clear(number);
    json_decref(value);
}

static void other_values_are_no_numbers(void **state) {
    (void)state;
    static const char *const malformed[] = {"''",      "'.'",     "'1/0'",  "'1/'",  "'1/-2'",
                                            "'1.5/2'", "'2 1/2'", "'0x10'", "'NaN'", "'1e'",
                                            "'2,5'",   "'1/2/3'", "true",   "[2]"};
    static const char *const too_long[] = {"1e24", "1e-24", "1e300", "'1e999999999999999999999'",
                                           "'1000000000000000000000000'"};
    for (size_t i = 0; i < COUNT_OF(malformed); i++)
        assert_number_refused(malformed[i], FAULT_INVALID_VALUE);
    for (size_t i = 0; i < COUNT_OF(too_long); i++)
        assert_number_refused(too_long[i], FAULT_OVER_LIMIT);
}

static void decimals_are_written_where_they_end(void **state) {
    (void)state;
    static const char *const cases[][2] = {{"3", "3"},
                                           {"5/2", "2.5"},
                                           {"1/1024", "0.0009765625"},
                                           {"7/3", "7/3"},
                                           {"1/524288", "1/524288"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct text out = {0};
        mpq_t number;
        mpq_init(number);
        mpq_set_str(number, cases[i][0], 10);
        number_add_text(&out, number);
        assert_string_equal(out.data, cases[i][1]);
        mpq_clear(number);
        text_free(&out);
    }
}

static void integers_take_any_whole_spelling_and_never_wrap(void **state) {
    (void)state;
    json_t *good = json_of("{'a': 100, 'b': 1e2, 'c': '100', 'd': '100.00', 'e': '200/2'}");
    json_t *bad = json_of("{'a': 4294967297, 'b': 1.5, 'c': '1e30', 'd': -1, 'e': true, 'f': ''}");
    const char *key = NULL;
    json_t *unused = NULL;
    struct fault fault;
    json_object_foreach(good, key, unused) {
        int64_t value = 0;
        assert_true(field_integer(good, key, 0, INT32_MAX, &value, &fault));
        assert_int_equal(value, 100);
    }
    json_object_foreach(bad, key, unused) {
        int64_t value = 7;
        assert_false(field_integer(bad, key, 0, INT32_MAX, &value, &fault));
        assert_refusal(key, &fault, FAULT_INVALID_VALUE, key, "from 0 to 2147483647");
        assert_int_equal(value, 7);
    }
    json_decref(good);
    json_decref(bad);
}

static void typed_fields(void **state) {
    (void)state;
    static const char *const choices[] = {"expected", "realized", NULL};
    json_t *object =
        json_of("{'no': 'false', 'nil': null, 'by': 'realised', 'hex': '0aFf', 'n': 1}");
    struct fault fault;
    bool on = true;
    const char *text = "kept";
    int choice = 0;
    uint8_t bytes[3];
    assert_true(field_bool(object, "nil", &on, &fault) && on);
    assert_true(field_bool(object, "no", &on, &fault) && !on);
    assert_false(field_bool(object, "by", &on, &fault));
    assert_true(field_string(object, "nil", 8, &text, &fault));
    assert_string_equal(text, "kept");
    assert_false(field_string(object, "n", 8, &text, &fault));
    assert_false(field_string(object, "by", 7, &text, &fault));
    assert_refusal("long", &fault, FAULT_OVER_LIMIT, "by", "Shorten it to 7");
    assert_false(field_choice(object, "by", choices, &choice, &fault));
    assert_refusal("by", &fault, FAULT_INVALID_VALUE, "by", "Did you mean \"realized\"?");
    assert_true(field_hex(object, "hex", bytes, 2, &fault));
    assert_memory_equal(bytes, "\x0a\xff", 2);
    assert_false(field_hex(object, "hex", bytes, 3, &fault));
    assert_false(field_require(object, "nil", "a list", &fault));
    assert_refusal("nil", &fault, FAULT_MISSING_FIELD, "nil", "Add `nil`: a list.");
    json_decref(object);
}

static void unknown_fields_name_the_nearest(void **state) {
    (void)state;
    static const char *const names[] = {"alpha", "p", "max_span", NULL};
    static const char *const cases[][3] = {
        {"{'alpah': 1}", "alpah", "Did you mean `alpha`?"},
        {"{'p': 1, 'maxSpan': 1}", "maxSpan", "Did you mean `max_span`?"},
        {"{'P': 1}", "P", "Did you mean `p`?"},
        {"{'q': 1}", "q", "Use `alpha`, `p` or `max_span`."},
        {"{'\\u001b[2J': 1}", "?[2J", "`?[2J`"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        json_t *object = json_of(cases[i][0]);
        struct fault fault;
        assert_false(fields_check(object, names, &fault));
        assert_refusal(cases[i][0], &fault, FAULT_UNKNOWN_FIELD, cases[i][1], cases[i][2]);
        json_decref(object);
    }
}

static void users_text_stays_text(void **state) {
    (void)state;
    struct text out = {0};
    emit_string(&out, NULL, "a\"\\\n\xff é");
    assert_string_equal(out.data, "\"a\\\"\\\\\\u000a\\ufffd é\"");
    text_reset(&out);
    text_add_char(&out, 'x');
    for (int i = 0; i < 40; i++)
        text_add_string(&out, "é");
    assert_string_equal(excerpt_string(out.data).text, "xéééééééééééééééééééééééé...");
    text_free(&out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_are_exact),
        cmocka_unit_test(other_values_are_no_numbers),
        cmocka_unit_test(decimals_are_written_where_they_end),
        cmocka_unit_test(integers_take_any_whole_spelling_and_never_wrap),
        cmocka_unit_test(typed_fields),
        cmocka_unit_test(unknown_fields_name_the_nearest),
        cmocka_unit_test(users_text_stays_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
