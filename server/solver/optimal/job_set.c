#include "solver/optimal/job_set.h"

struct shape shape_of(const struct rules *rules) {
    return (struct shape){rules->weights.count, (unsigned)rules_min_span(rules),
                          (unsigned)rules->max_span};
}

/* The jobs of one weight: bit k - 1 is the one with k slots left. */
static unsigned row_of(struct shape shape, job_set set, unsigned weight) {
    return (set >> weight * shape.span) & ((1U << shape.span) - 1);
}

static job_set bit_of(struct shape shape, struct pending job) {
    return job.left ? (job_set)1 << (job.weight * shape.span + job.left - 1) : 0;
}

bool job_set_has(struct shape shape, job_set set, struct pending job) {
    return set & bit_of(shape, job);
}

job_set job_set_add(struct shape shape, job_set set, struct pending job) {
    while (job_set_has(shape, set, job))
        job.left--;
    return set | bit_of(shape, job);
}

unsigned job_set_list(struct shape shape, job_set set, struct pending jobs[JOB_SET_BITS]) {
    unsigned count = 0;
    for (unsigned left = 1; left <= shape.span; left++)
        for (unsigned weight = shape.weights; weight-- > 0;)
            if (job_set_has(shape, set, (struct pending){left, weight}))
                jobs[count++] = (struct pending){left, weight};
    return count;
}

bool job_set_fits_in(struct shape shape, job_set small, job_set large) {
    for (unsigned weight = 0; weight < shape.weights; weight++) {
        unsigned needed = row_of(shape, small, weight), offered = row_of(shape, large, weight);
        int spare = 0;
        for (unsigned bit = shape.span; needed && bit-- > 0;) {
            spare += (int)(offered >> bit & 1) - (int)(needed >> bit & 1);
            if (spare < 0)
                return false;
        }
    }
    return true;
}

/* A job with k slots left is never worth running if the jobs that are at least as heavy and as
 * urgent would keep Greedy busy for k slots. `busy[k]` counts the slots that they fill. */
static job_set trim(struct shape shape, job_set set) {
    uint8_t busy[JOB_SET_MOST_SPAN + 1] = {0};
    for (unsigned weight = shape.weights; weight-- > 0;)
        for (unsigned row = row_of(shape, set, weight); row; row &= row - 1) {
            unsigned left = (unsigned)__builtin_ctz(row) + 1;
            if (busy[left] == left)
                set ^= bit_of(shape, (struct pending){left, weight});
            else
                for (unsigned k = left; k <= shape.span; k++)
                    busy[k] += busy[k] < left;
        }
    return set;
}

job_set job_set_arrive(struct shape shape, job_set buffer, job_set arrivals) {
    for (; arrivals; arrivals &= arrivals - 1) {
        unsigned bit = (unsigned)__builtin_ctzll(arrivals);
        buffer =
            job_set_add(shape, buffer, (struct pending){bit % shape.span + 1, bit / shape.span});
    }
    return trim(shape, buffer);
}

unsigned job_set_chain(struct shape shape, job_set buffer, struct pending jobs[JOB_SET_MOST_SPAN]) {
    unsigned count = 0;
    jobs[0] = (struct pending){0};
    for (unsigned weight = shape.weights; weight-- > 0;) {
        unsigned left = (unsigned)__builtin_ffs((int)row_of(shape, buffer, weight));
        if (left && (!count || left < jobs[count - 1].left))
            jobs[count++] = (struct pending){left, weight};
    }
    return count ? count : 1;
}

job_set job_set_run(struct shape shape, job_set buffer, struct pending job) {
    buffer &= ~bit_of(shape, job);
    job_set next = 0;
    for (unsigned weight = 0; weight < shape.weights; weight++)
        next |= (job_set)(row_of(shape, buffer, weight) >> 1) << weight * shape.span;
    return trim(shape, next);
}
