/* The lower bound that a mixture of instances proves, by Yao's principle. */
#pragma once

#include "base/watch.h"
#include "engine/rules.h"

enum { LIMIT_MIXTURE_INSTANCES = 256, LIMIT_MIXTURE_JOBS = 10000 };

struct mixture {
    struct rules rules;
    size_t count;
    struct instance *instances;
    mpq_t *probabilities; /* they add up to 1 */
};

void mixture_free(struct mixture *mixture);

/* The size of an entry: what boards break ties by, and what a rule `max_jobs` caps. */
size_t mixture_job_count(const struct mixture *mixture);

struct bound {
    struct figure expected_opt, best_online, ratio;
};

/* NULL, with a fault, for a mixture past the budget or if the watch (may be NULL) stopped it. */
struct bound *bound_new(const struct mixture *mixture, const struct watch *watch,
                        struct fault *fault);
void bound_free(struct bound *bound);
