/* What the solver found, as JSON. */
#pragma once

#include "base/text.h"
#include "solver/solve.h"

void solution_emit(struct text *out, const struct solution *solution);
