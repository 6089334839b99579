/* The files that `barely optimal --proof` writes. docs/proofs.md defines them. */
#pragma once

#include "base/text.h"
#include "solver/lower_bound/mixture.h"
#include "solver/optimal/optimal.h"

/* The `kind` of both the proof and the algorithm. */
#define OPTIMAL_KIND "optimal"

void optimal_proof_emit(struct text *out, const char *key, const struct optimal *optimal);

/* The randomized upper end alone, as a file for --algorithm. */
void optimal_algorithm_emit(struct text *out, const char *key, const struct optimal *optimal);

/* A file for `barely bound`. */
void optimal_mixture_emit(struct text *out, const char *key, const struct mixture *mixture);
