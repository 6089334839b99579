#include "solver/whole.h"

#include "base/alloc.h"

#include <stdlib.h>

void wholes_init(struct wholes *wholes, mpq_t *fractions, size_t count) {
    wholes->count = count;
    wholes->values = alloc_zeroed(count, sizeof *wholes->values);
    mpz_init_set_ui(wholes->denominator, 1);
    for (size_t i = 0; i < count; i++)
        mpz_lcm(wholes->denominator, wholes->denominator, mpq_denref(fractions[i]));
    for (size_t i = 0; i < count; i++) {
        mpz_init(wholes->values[i]);
        mpz_divexact(wholes->values[i], wholes->denominator, mpq_denref(fractions[i]));
        mpz_mul(wholes->values[i], wholes->values[i], mpq_numref(fractions[i]));
    }
}

void wholes_clear(struct wholes *wholes) {
    for (size_t i = 0; i < wholes->count; i++)
        mpz_clear(wholes->values[i]);
    free(wholes->values);
    mpz_clear(wholes->denominator);
}
