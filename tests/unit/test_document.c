#include "base/alloc.h"
#include "base/text.h"
#include "format/document.h"
#include "support/refusal.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

#define BYTES(literal) literal, sizeof(literal) - 1

static void bodies_that_are_read(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t length;
        const char *expected;
    } cases[] = {
        {NULL, 0, "{}"},
        {BYTES(" \r\n"), "{}"},
        {BYTES("\xEF\xBB\xBF{\"a\": 2}\r\n"), "{'a': 2}"},
        {BYTES("\xFF\xFE{\0\"\0\xE9\0\"\0:\0002\0}\0"), "{'é': 2}"},
        {BYTES("\xFE\xFF\0{\0}"), "{}"},
        {BYTES("{\0\"\0a\0\"\0:\0002\0}\0"), "{'a': 2}"},
        {BYTES("\0a\0=\0002"), "{'a': '2'}"},
        {BYTES("\xFF\xFE\0\0{\0\0\0}\0\0\0"), "{}"},
        {BYTES("alpha=5/2&&player=Ada+L%C3%b6we%26co\n"),
         "{'alpha': '5/2', 'player': 'Ada Löwe&co'}"},
        {BYTES("a=b=c&empty=&bare"), "{'a': 'b=c', 'empty': '', 'bare': ''}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fault fault = {0};
        json_t *expected = json_of(cases[i].expected);
        json_t *body = document_parse_body(cases[i].bytes, cases[i].length, &fault);
        if (!json_equal(body, expected))
            fail_msg("case %zu is not %s: %s", i, cases[i].expected, fault.detail);
        json_decref(body);
        json_decref(expected);
    }
}

static void bodies_that_are_unreadable(void **state) {
    (void)state;
    static const struct {
        const char *bytes;
        size_t length;
        const char *words;
    } cases[] = {
        {BYTES("'{alpha:2}'"), "shell"},
        {BYTES("{alpha:2}"), "shell"},
        {BYTES("{'alpha': 2}"), "shell"},
        {BYTES("{\\\"alpha\\\":2}"), "shell"},
        {BYTES("{“alpha”:2}"), "straight double quotes"},
        {BYTES("alpha:2"), "shell"},
        {BYTES("game.json"), "-d @FILE"},
        {BYTES("--------abc\r\nContent-Disposition: form-data; name=a"), "-F"},
        {BYTES("[1]"), "not a JSON object"},
        {BYTES("{\"a\":1}{\"b\":2}"), "follows the end"},
        {BYTES("{\"a\":1,\r\"a\":2}"), "Line 2, at `\"a\"`: a key is given twice"},
        {BYTES("{\"a\":1,}"), "comma"},
        {BYTES("{\"a\":NaN}"), "no JSON value"},
        {BYTES("{\"a\":[1"), "ends too early"},
        {BYTES("{\"a\":1\0}"), "zero byte"},
        {BYTES("{\"a\":\"\\u0000\"}"), "\\u0000"},
        {BYTES("{\"a\":\"Zo\xEB\"}"), "not UTF-8"},
        {BYTES("\xFF\xFE{\0}"), "UTF-16LE"},
        {BYTES("a=1&a=2"), "twice"},
        {BYTES("a=100%"), "%25"},
        {BYTES("a=%4g"), "%25"},
        {BYTES("a=x%00y"), "zero byte"},
        {BYTES("a=Zo%EB"), "UTF-8"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fault fault = {0};
        assert_null(document_parse_body(cases[i].bytes, cases[i].length, &fault));
        assert_refusal(cases[i].bytes, &fault, FAULT_UNREADABLE, NULL, cases[i].words);
    }
}

static void numbers_past_json_are_over_the_limit(void **state) {
    (void)state;
    static const char *const cases[] = {"{\"a\":9223372036854775808}", "{\"a\":1e400}"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fault fault = {0};
        assert_null(document_parse(cases[i], strlen(cases[i]), &fault));
        assert_refusal(cases[i], &fault, FAULT_OVER_LIMIT, NULL, "Write it in quotes");
    }
}

static void deep_nesting_is_refused(void **state) {
    (void)state;
    struct text body = {0};
    struct fault fault = {0};
    text_add_string(&body, "{\"a\":");
    for (int i = 0; i < 100000; i++)
        text_add_char(&body, '[');
    assert_null(document_parse_body(body.data, body.length, &fault));
    assert_refusal("brackets", &fault, FAULT_UNREADABLE, NULL, "nested");
    text_free(&body);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bodies_that_are_read),
        cmocka_unit_test(bodies_that_are_unreadable),
        cmocka_unit_test(numbers_past_json_are_over_the_limit),
        cmocka_unit_test(deep_nesting_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
