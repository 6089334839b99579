/* The first stage of solving: proven worst cases. */
#pragma once

#include "solver/worst_case/solution.h"

/* Solves ever longer spans exactly, as far as the rules ask and the budget allows. */
void solve_exactly(struct solution *solution, struct budget *budget);
