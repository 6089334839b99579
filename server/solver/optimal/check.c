#include "solver/optimal/check.h"

#include "base/alloc.h"

#include <stdio.h>
#include <stdlib.h>

struct checker {
    const struct rules *rules;
    struct shape shape;
    struct fault *fault;
    const char *list; /* with `at`, the part that is being checked */
    uint32_t at;

    /* Of each menu or node. A work function is known once something leads there. */
    work_word *works;
    bool *known;

    mpq_t price, extreme;
};

static void checker_init(struct checker *checker, const struct rules *rules, uint32_t count,
                         struct fault *fault) {
    *checker = (struct checker){.rules = rules, .shape = shape_of(rules), .fault = fault};
    checker->works = alloc_zeroed(count, sizeof *checker->works);
    checker->known = alloc_zeroed(count, sizeof *checker->known);
    mpq_inits(checker->price, checker->extreme, NULL);
}

static void checker_clear(struct checker *checker) {
    free(checker->works);
    free(checker->known);
    mpq_clears(checker->price, checker->extreme, NULL);
}

static bool require(const struct checker *checker, bool holds, const char *otherwise) {
    if (holds)
        return true;
    char field[32];
    snprintf(field, sizeof field, "%s[%u]", checker->list, checker->at);
    return fault_set(checker->fault, FAULT_INVALID_VALUE, field, "%s", otherwise);
}

static bool lead_to(struct checker *checker, uint64_t id, work_word work) {
    bool agrees = !checker->known[id] || checker->works[id] == work;
    checker->known[id] = true;
    checker->works[id] = work;
    return require(checker, agrees, "It leads to a place that is meant for another past of OPT.");
}

static void set_price(struct checker *checker, prize gain, const mpq_t ratio, const mpq_t profit) {
    mpq_mul(checker->price, ratio, profit);
    mpq_sub(checker->price, prize_weight(checker->rules, gain), checker->price);
}

/* `sign` is 1 if no price may be above the potential, and -1 if none may be below. */
static bool bounds_prices(const struct checker *checker, const mpq_t potential, int sign) {
    int order = mpq_cmp(checker->extreme, potential);
    return require(checker, sign > 0 ? order <= 0 : order >= 0,
                   sign > 0 ? "A release has a price above the potential."
                            : "A move has a price below the potential.") &&
           require(checker, !order || !mpq_sgn(potential),
                   "The potential is neither 0 nor the price of any case.");
}

static bool check_choice(struct checker *checker, const struct automaton *automaton,
                         const struct choice *choice, bool deterministic) {
    struct shares left = {0}, held = {0};
    bool legal = true;
    for (uint32_t i = 0; i < choice->move_count; i++) {
        const struct choice_move *move = &choice->moves[i];
        legal = legal && mpq_sgn(move->odds) > 0 &&
                (!move->job.left || job_set_has(checker->shape, move->pending, move->job));
        shares_add(&left, job_set_run(checker->shape, move->pending, move->job), move->odds);
    }
    EACH_SHARE (next, &choice->next)
        shares_add_scaled(&held, &automaton->points[next->what].buffers, next->amount);
    bool same = shares_equal(&left, &held);
    shares_clear(&left);
    shares_clear(&held);
    return require(checker, legal, "A move needs a pending job, and a probability above 0.") &&
           require(checker, shares_are_odds(&choice->next),
                   "The probabilities of the next points must be above 0, and add up to 1.") &&
           require(checker, same, "The next points do not hold what the moves leave.") &&
           require(checker, !deterministic || (choice->move_count == 1 && choice->next.count == 1),
                   "A deterministic algorithm has one move and one next point.");
}

static bool check_menu(struct checker *checker, struct menu *menu, work_word work) {
    menu->work = work;
    for (uint32_t i = 0; i < menu->count; i++)
        menu->releases[i] = release_of(checker->shape, work, menu->releases[i].jobs);
    uint32_t count, covered = 0;
    struct release *needed = releases_list(checker->shape, work, &count);
    while (covered < count && menu_find(menu, checker->shape, needed[covered].jobs) < menu->count)
        covered++;
    free(needed);
    return require(checker, covered == count, "Its menu leaves out a release that can happen.");
}

static bool answers_release(const struct checker *checker, const struct point *point,
                            const struct release *release, const struct choice *choice) {
    struct shares pending = {0}, expected = {0};
    EACH_SHARE (buffer, &point->buffers)
        shares_add(&pending, job_set_arrive(checker->shape, buffer->what, release->jobs),
                   buffer->amount);
    for (uint32_t i = 0; i < choice->move_count; i++)
        shares_add(&expected, choice->moves[i].pending, choice->moves[i].odds);
    bool same = shares_equal(&pending, &expected);
    shares_clear(&pending);
    shares_clear(&expected);
    return require(checker, same, "A choice does not start from the jobs that are pending.");
}

static bool check_point(struct checker *checker, const struct automaton *automaton,
                        const struct point *point) {
    const struct menu *menu = &automaton->menus[point->menu];
    if (!require(checker, shares_are_odds(&point->buffers),
                 "The probabilities of the buffers must be above 0, and add up to 1.") ||
        !require(checker,
                 point == automaton->points
                     ? point->buffers.count == 1 && !point->buffers.items->what
                     : menu->work != 0,
                 "The first point must hold nothing, and be the only one where OPT starts anew."))
        return false;
    for (uint32_t i = 0; i < menu->count; i++) {
        const struct choice *choice = &automaton->choices[point->answers[i]];
        if (!answers_release(checker, point, &menu->releases[i], choice))
            return false;
        set_price(checker, menu->releases[i].gain, automaton->ratio, choice->profit);
        EACH_SHARE (share, &choice->next) {
            const struct point *next = &automaton->points[share->what];
            if (!lead_to(checker, next->menu, menu->releases[i].next))
                return false;
            fraction_add_product(checker->price, share->amount, next->potential);
        }
        if (!i || mpq_cmp(checker->price, checker->extreme) > 0)
            mpq_swap(checker->price, checker->extreme);
    }
    return bounds_prices(checker, point->potential, 1);
}

bool automaton_check(struct automaton *automaton, const struct rules *rules, bool deterministic,
                     const struct watch *watch, struct fault *fault) {
    struct checker checker;
    checker_init(&checker, rules, automaton->menu_count, fault);
    bool *menu_checked = alloc_zeroed(automaton->menu_count, sizeof *menu_checked), ok = true;
    checker.list = "choices";
    for (checker.at = 0; ok && checker.at < automaton->choice_count; checker.at++)
        ok = check_choice(&checker, automaton, &automaton->choices[checker.at], deterministic);
    checker.list = "points";
    checker.known[automaton->points[0].menu] = true;
    for (checker.at = 0; ok && checker.at < automaton->point_count; checker.at++) {
        uint32_t menu = automaton->points[checker.at].menu;
        ok = require(&checker, checker.known[menu], "No earlier point leads to its menu.") &&
             (menu_checked[menu] ||
              check_menu(&checker, &automaton->menus[menu], checker.works[menu])) &&
             check_point(&checker, automaton, &automaton->points[checker.at]);
        menu_checked[menu] = true;
        watch_tick(watch, "points", checker.at, automaton->point_count);
    }
    free(menu_checked);
    checker_clear(&checker);
    return ok;
}

/* Adds the potential that follows, if the algorithm is left with `buffer`. */
static bool add_next_potential(struct checker *checker, const struct adversary *adversary,
                               const struct node *node, job_set buffer) {
    struct shares next = {0};
    adversary_follow(adversary, node, buffer, &next);
    bool found = next.count;
    EACH_SHARE (share, &next) {
        const struct share *potential =
            shares_find(&adversary->nodes[share->what].potentials, buffer);
        if (potential)
            fraction_add_product(checker->price, share->amount, potential->amount);
        else
            found = false;
    }
    shares_clear(&next);
    return require(checker, found, "A buffer that a move leaves has no potential in a next node.");
}

static bool check_buffer(struct checker *checker, const struct adversary *adversary,
                         const struct node *node, const struct share *potential) {
    job_set pending = job_set_arrive(checker->shape, potential->what, node->release.jobs);
    struct pending chain[JOB_SET_MOST_SPAN];
    unsigned count = job_set_chain(checker->shape, pending, chain);
    for (unsigned i = 0; i < count; i++) {
        set_price(checker, node->release.gain, adversary->ratio,
                  prize_weight(checker->rules, prize_of(chain[i])));
        if (!add_next_potential(checker, adversary, node,
                                job_set_run(checker->shape, pending, chain[i])))
            return false;
        if (!i || mpq_cmp(checker->price, checker->extreme) < 0)
            mpq_swap(checker->price, checker->extreme);
    }
    return bounds_prices(checker, potential->amount, -1);
}

static bool check_node(struct checker *checker, const struct adversary *adversary,
                       struct node *node) {
    node->release = release_of(checker->shape, checker->works[checker->at], node->release.jobs);
    bool ok = require(checker, checker->known[checker->at], "No earlier node leads to it.") &&
              require(checker, node->release.gain, "OPT gains nothing in it.") &&
              require(checker, checker->at || shares_find(&node->potentials, 0),
                      "The first node needs a potential for the empty buffer.") &&
              require(checker, adversary->adaptive || shares_are_odds(&node->next),
                      "The probabilities of the next nodes must be above 0, and add up to 1.");
    EACH_SHARE (next, &node->next)
        ok = ok && lead_to(checker, next->what, node->release.next);
    EACH_SHARE (potential, &node->potentials)
        ok = ok && check_buffer(checker, adversary, node, potential);
    return ok;
}

bool adversary_check(struct adversary *adversary, const struct rules *rules, struct fault *fault) {
    struct checker checker;
    checker_init(&checker, rules, adversary->node_count, fault);
    bool ok = checker.known[0] = true;
    checker.list = "nodes";
    for (checker.at = 0; ok && checker.at < adversary->node_count; checker.at++)
        ok = check_node(&checker, adversary, &adversary->nodes[checker.at]);
    checker_clear(&checker);
    return ok;
}
