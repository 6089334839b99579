/* An online algorithm with finitely many states, in exact numbers: the upper end of an interval.
 *
 * Between slots it is at a point, and holds one of the point's buffers. An adversary who has seen
 * every point so far knows no more of the buffer than the point's odds. In a slot, the automaton
 * finds on the point's menu a release that stands for the real one, and looks up its choice for
 * that. The choice draws a job to run and the next point. docs/proofs.md has the whole argument. */
#pragma once

#include "solver/budget.h"
#include "solver/optimal/releases.h"
#include "solver/optimal/shares.h"

struct menu {
    work_word work;
    uint32_t count;
    struct release *releases;
};

struct point {
    uint32_t menu;
    uint32_t *answers;     /* a choice for each release of the menu */
    struct shares buffers; /* odds of job sets */
    mpq_t potential;
};

struct choice_move {
    job_set pending;
    struct pending job;
    mpq_t odds; /* of holding `pending` and running `job` */
};

struct choice {
    struct choice_move *moves;
    uint32_t move_count;
    struct shares next; /* odds of points */
    mpq_t profit;       /* expected */
};

struct automaton {
    mpq_t ratio;
    uint32_t menu_count, point_count, choice_count;
    struct menu *menus;
    struct point *points; /* it starts at the first */
    struct choice *choices;
    size_t menu_capacity, point_capacity, choice_capacity;
};

struct automaton *automaton_new(void);
void automaton_free(struct automaton *automaton);

/* Each adds an empty part, which is valid until the next of its kind is added. A menu copies
 * `count` releases, and a point has room for an answer to each release of its menu. */
void automaton_add_menu(struct automaton *automaton, work_word work, const struct release *releases,
                        uint32_t count);
struct point *automaton_add_point(struct automaton *automaton, uint32_t menu);
struct choice *automaton_add_choice(struct automaton *automaton);
void choice_add_move(struct choice *choice, const struct rules *rules, job_set pending,
                     struct pending job, const mpq_t odds);

/* The position of the first release that stands for these jobs; the menu's count if none does. */
uint32_t menu_find(const struct menu *menu, struct shape shape, job_set jobs);

/* Sets the ratio and the potentials. False if the budget ran out. */
bool automaton_rate(struct automaton *automaton, const struct rules *rules, struct budget *budget);
