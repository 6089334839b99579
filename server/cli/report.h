/* Scores as tables for people, on standard output. */
#pragma once

#include "cli/table.h"
#include "engine/score.h"

/* With more jobs than this, a report lists no schedule. */
enum { REPORT_MOST_JOBS = 100 };

/* "2 jobs with weights 1 and 2", with no line end. */
void report_print_instance(const struct rules *rules, size_t job_count);

/* Profits, ratio and, if the score has schedules, the slot in which each job runs. */
void report_print_score(const struct rules *rules, const struct instance *instance,
                        const struct score *score);

/* `scores` has one for each opponent, in the order of opponent_at(). */
void report_print_comparison(const struct rules *rules, struct score *const *scores);
