/* Growing text. */
#include "base/text.h"
#include "support/cmocka_all.h"

#include <inttypes.h>

static void assert_written(struct text *text, struct text *expected, int64_t value) {
    text_add_integer(text, value);
    text_printf(expected, "%" PRId64, value);
    assert_string_equal(text->data, expected->data);
    assert_int_equal(text->length, expected->length);
}

static void integers_of_every_length_are_written_as_printf_does(void **state) {
    (void)state;
    struct text text = {0}, expected = {0};
    for (uint64_t power = 1; power <= INT64_MAX; power *= 10) {
        for (int64_t value = (int64_t)power - 1; value <= (int64_t)power; value++) {
            assert_written(&text, &expected, value);
            assert_written(&text, &expected, -value);
        }
    }
    assert_written(&text, &expected, INT64_MAX);
    assert_written(&text, &expected, INT64_MIN);
    text_free(&text);
    text_free(&expected);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_of_every_length_are_written_as_printf_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
