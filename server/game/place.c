#include "game/place.h"

#include <stdio.h>
#include <string.h>

/* Two digits for the ratio's length, its digits, then the jobs and the finish. The first two parts
 * are nines' complements, so that the larger ratio sorts first. Weights of 24 digits keep a ratio's
 * billionths under 70 digits. */
enum { LENGTH_DIGITS = 2, TAIL_DIGITS = 8 + 12, DECIMALS = 9, BILLION = 1000000000 };

static void complement(char *to, const char *from, size_t length) {
    for (size_t i = 0; i < length; i++)
        to[i] = (char)('9' - from[i] + '0');
}

void place_write(char place[PLACE_BYTES], const mpq_t ratio, size_t job_count, int64_t finish) {
    mpz_t billionths;
    mpz_init(billionths);
    figure_billionths(billionths, ratio);
    int length = gmp_snprintf(NULL, 0, "%Zd", billionths);
    gmp_snprintf(place, PLACE_BYTES, "%02d%Zd%08zu%012lld", length, billionths, job_count,
                 (long long)finish);
    complement(place, place, strlen(place) - TAIL_DIGITS);
    mpz_clear(billionths);
}

bool place_is_valid(const char *place) {
    size_t length = strspn(place, "0123456789");
    if (place[length] || length <= LENGTH_DIGITS + TAIL_DIGITS)
        return false;
    int stated = ('9' - place[0]) * 10 + '9' - place[1];
    return length - LENGTH_DIGITS - TAIL_DIGITS == (size_t)stated;
}

static size_t read_billionths(char digits[PLACE_BYTES], const char *place) {
    size_t length = strlen(place) - LENGTH_DIGITS - TAIL_DIGITS;
    complement(digits, place + LENGTH_DIGITS, length);
    digits[length] = '\0';
    return length;
}

void place_decimal(char decimal[PLACE_BYTES], const char *place) {
    char *point = decimal + read_billionths(decimal, place) - DECIMALS;
    memmove(point + 1, point, DECIMALS + 1);
    *point = '.';
}

int place_tenths(const char *place, const mpq_t par) {
    char digits[PLACE_BYTES];
    read_billionths(digits, place);
    mpz_t gained, needed;
    mpz_init_set_str(gained, digits, 10);
    mpz_init(needed);
    figure_billionths(needed, par);
    int tenths = FULL_TENTHS;
    if (mpz_cmp(gained, needed) < 0) {
        mpz_sub_ui(gained, gained, BILLION);
        mpz_sub_ui(needed, needed, BILLION);
        mpz_mul_ui(gained, gained, FULL_TENTHS);
        mpz_tdiv_q(gained, gained, needed);
        tenths = (int)mpz_get_si(gained);
    }
    mpz_clears(gained, needed, NULL);
    return tenths;
}
