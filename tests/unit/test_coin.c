#include "support/cmocka_all.h"
#include "support/games.h"

#include <sodium.h>
#include <stdio.h>
#include <string.h>

static struct coin counting_coin(const char *client_seed) {
    struct coin coin = {0};
    for (int i = 0; i < COIN_SEED_BYTES; i++)
        coin.server_seed[i] = (uint8_t)i;
    snprintf(coin.client_seed, sizeof coin.client_seed, "%s", client_seed);
    return coin;
}

static void published_values(void **state) {
    (void)state;
    struct coin plain = counting_coin(""), seeded = counting_coin("abc");
    uint8_t commitment[COIN_COMMITMENT_BYTES];
    char hex[2 * COIN_COMMITMENT_BYTES + 1];
    coin_commitment(&seeded, commitment);
    assert_string_equal(sodium_bin2hex(hex, sizeof hex, commitment, sizeof commitment),
                        "630dcd2966c4336691125448bbb25b4ff412a49c732db2c8abc1b8581bd710dd");
    assert_int_equal(coin_draw(&plain, 0), 0x8cc126a2f7e2601f);
    assert_int_equal(coin_draw(&seeded, 0), 0x22564e0bbcf16aa3);
    assert_int_equal(coin_draw(&seeded, 2147483646), 0x047e4f03044d6b37);
}

static void the_comparison_with_p_is_exact(void **state) {
    (void)state;
    mpq_t p;
    mpq_init(p);
    assert_false(coin_draw_is_below(0, p));
    mpq_set_ui(p, 1, 1);
    assert_true(coin_draw_is_below(UINT64_MAX, p));
    mpq_set_ui(p, 1, 2);
    assert_true(coin_draw_is_below(0x7fffffffffffffff, p));
    assert_false(coin_draw_is_below(0x8000000000000000, p));
    mpq_set_ui(p, 3, 7);
    assert_true(coin_draw_is_below(0x6db6db6db6db6db6, p));
    assert_false(coin_draw_is_below(0x6db6db6db6db6db7, p));
    mpq_clear(p);
}

/* How many of so many coins make Barely-Random run Greedy on the paper's first instance. */
static int greedy_count(const char *p, const char *ratio, int coins) {
    struct sample sample;
    sample_init(&sample, "barely-random", "1 2", "0 1 0, 0 2 1");
    sample.rules.has_p = p && mpq_set_str(sample.rules.p, p, 10) == 0;
    int count = 0;
    for (int seed = 0; seed < coins; seed++) {
        struct coin coin = sample_coin((uint64_t)seed);
        struct score *score = sample_score(&sample, &coin);
        bool is_greedy = strcmp(score->realized.branch, "greedy") == 0;
        assert_fraction(score->ratio.value, ratio);
        assert_fraction(score->realized.ratio.value, is_greedy ? "3/2" : "1");
        assert_int_equal(score->has_bound, !p);
        count += is_greedy;
        score_free(score);
    }
    sample_clear(&sample);
    return count;
}

/* The ranges are four standard deviations either way. */
static void it_falls_with_probability_p(void **state) {
    (void)state;
    assert_in_range(greedy_count(NULL, "7/6", 21000), 9000 - 287, 9000 + 287);
    assert_in_range(greedy_count("1/10", "30/29", 10000), 1000 - 120, 1000 + 120);
    assert_int_equal(greedy_count("0", "1", 200), 0);
    assert_int_equal(greedy_count("1", "3/2", 200), 200);
}

int main(void) {
    if (sodium_init() < 0)
        return 1;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(published_values),
        cmocka_unit_test(the_comparison_with_p_is_exact),
        cmocka_unit_test(it_falls_with_probability_p),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
