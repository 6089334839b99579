#include "engine/figure.h"

#include <float.h>
#include <math.h>

void figure_init(struct figure *figure) {
    mpq_init(figure->value);
    figure->exact = true;
}

void figure_clear(struct figure *figure) {
    mpq_clear(figure->value);
}

/* mpq_get_d() truncates. So take a quotient of 62 or 63 bits, make it odd if anything was cut off,
 * and let the conversion of that integer round once. */
static double round_quotient(mpz_srcptr numerator, mpz_srcptr denominator) {
    long shift = 62 - ((long)mpz_sizeinbase(numerator, 2) - (long)mpz_sizeinbase(denominator, 2));
    mpz_t quotient, rest;
    mpz_inits(quotient, rest, NULL);
    mpz_mul_2exp(quotient, numerator, (mp_bitcnt_t)(shift > 0 ? shift : 0));
    mpz_mul_2exp(rest, denominator, (mp_bitcnt_t)(shift < 0 ? -shift : 0));
    mpz_abs(quotient, quotient);
    mpz_tdiv_qr(quotient, rest, quotient, rest);
    uint64_t bits = 0;
    mpz_export(&bits, NULL, 1, sizeof bits, 0, 0, quotient);
    bits |= mpz_sgn(rest) != 0;
    mpz_clears(quotient, rest, NULL);
    return mpz_sgn(numerator) * scalbln((double)bits, -shift);
}

static bool fits_double(mpz_srcptr number) {
    return mpz_size(number) <= 1 && (uint64_t)mpz_getlimbn(number, 0) >> DBL_MANT_DIG == 0;
}

double figure_nearest(const mpq_t value) {
    mpz_srcptr numerator = mpq_numref(value), denominator = mpq_denref(value);
    if (fits_double(numerator) && fits_double(denominator))
        return mpz_sgn(numerator) * (double)mpz_getlimbn(numerator, 0) /
               (double)mpz_getlimbn(denominator, 0);
    return round_quotient(numerator, denominator);
}

void figure_billionths(mpz_t billionths, const mpq_t value) {
    mpz_mul_ui(billionths, mpq_numref(value), 2000000000);
    mpz_add(billionths, billionths, mpq_denref(value));
    mpz_fdiv_q(billionths, billionths, mpq_denref(value));
    mpz_fdiv_q_2exp(billionths, billionths, 1);
}

bool figure_has_more_digits(const mpz_t number, int most_digits) {
    /* GMP's count is exact or one too many. */
    if (mpz_sizeinbase(number, 10) <= (size_t)most_digits)
        return false;
    mpz_t limit;
    mpz_init(limit);
    mpz_ui_pow_ui(limit, 10, (unsigned long)most_digits);
    bool more = mpz_cmpabs(number, limit) >= 0;
    mpz_clear(limit);
    return more;
}

void figure_round(mpq_t rounded, const mpq_t value, unsigned decimals, bool up) {
    mpz_t scale;
    mpz_init(scale);
    mpz_ui_pow_ui(scale, 10, decimals);
    mpz_mul(mpq_numref(rounded), mpq_numref(value), scale);
    (up ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(rounded), mpq_numref(rounded), mpq_denref(value));
    mpq_set_den(rounded, scale);
    mpq_canonicalize(rounded);
    mpz_clear(scale);
}
