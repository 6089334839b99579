/* The second stage of solving, for what the first could not settle. It proves nothing. */
#pragma once

#include "solver/worst_case/solution.h"

/* Anneals small instances, scored by the engine, until the budget's time is up. */
void solve_by_search(struct solution *solution, struct budget *budget);
