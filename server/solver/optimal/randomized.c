/* The search aims at the lower end. Each refutation is a better adversary, and a new aim; a closed
 * draft is an algorithm that meets it. Both count only once they are rated in exact arithmetic. */
#include "solver/optimal/randomized.h"

#include "solver/optimal/closure.h"
#include "solver/optimal/finish.h"

#include <math.h>
#include <stdio.h>

/* An open draft is an algorithm too. It is rated after so much work, and again each time that the
 * work has grown by the factor, so that the upper end falls while a long search goes on. */
#define FIRST_RATING 2e8
enum { RATING_FACTOR = 4 };

struct search {
    struct interval *interval;
    const struct rules *rules;
    struct budget *budget;
    struct closure closure;
    double started;
};

static void show(const struct search *search, const char *what) {
    snprintf(search->budget->stage, sizeof search->budget->stage, "%.6f to %.6f, %s",
             floor(1e6 * mpq_get_d(search->interval->lower->ratio)) / 1e6,
             ceil(1e6 * mpq_get_d(search->interval->upper->ratio)) / 1e6, what);
}

/* Coarse rounding comes first, since it gives the simplest adversary, and often the limit. */
static void raise_aim(struct search *search) {
    const struct tactics *tactics = &search->closure.tactics;
    const struct tactic *tactic = &tactics->all[search->closure.refutation];
    double ratio = tactic->gain / tactic->profits[0];
    bool reached = false;
    for (int digits = 2; digits <= 14 && !reached; digits += 2) {
        interval_offer_lower(
            search->interval,
            tactics_adversary(tactics, search->closure.refutation, pow(10, -digits)), search->rules,
            search->budget);
        reached = mpq_get_d(search->interval->lower->ratio) > ratio - NEGLIGIBLE / 100;
    }
    mpq_t aim;
    mpq_init(aim);
    mpq_set_d(aim, ratio);
    closure_aim(&search->closure, reached ? search->interval->lower->ratio : aim,
                search->interval->lower);
    mpq_clear(aim);
}

static void rate_draft(struct search *search, struct budget *budget) {
    struct closure *closure = &search->closure;
    struct automaton *automaton = draft_finish(&closure->draft, closure->tactics.ratio, budget);
    if (automaton)
        interval_offer_upper(search->interval, automaton, search->rules, budget);
}

/* Its fractions can be long, so it gets no more than twice the time that has gone by. */
static void rate_open_draft(struct search *search) {
    struct budget part = *search->budget;
    double now = part.options->now();
    part.until = fmin(part.until, now + 2 * (now - search->started));
    rate_draft(search, &part);
    if (part.stop != STOP_TIME)
        search->budget->stop = part.stop;
}

void randomized_solve(struct interval *interval, const struct game_table *table,
                      struct budget *budget) {
    struct search search = {interval, table->rules, budget, .started = budget->options->now()};
    struct closure *closure = &search.closure;
    closure_init(closure, table);
    closure_aim(closure, interval->lower->ratio, interval->lower);
    double next_rating = FIRST_RATING;
    while (!interval_is_closed(interval) && budget_tick(budget, 0, 0)) {
        show(&search, "points");
        enum closure_state state = closure_pass(closure, budget);
        show(&search, "proving");
        if (state == CLOSURE_REFUTED) {
            raise_aim(&search);
        } else if (state == CLOSURE_CLOSED) {
            rate_draft(&search, budget);
            if (closure->all_certain)
                break;
            closure->all_certain = true; /* rounding may have sent the automaton to any of them */
        } else if ((double)closure->work > next_rating && budget->stop == STOP_NONE) {
            rate_open_draft(&search);
            next_rating = RATING_FACTOR * (double)closure->work;
        }
    }
    closure_clear(closure);
}
