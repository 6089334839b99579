/* PlanM against a literal reading of docs/opponents.md, which finds its plan anew in each slot,
 * virtual jobs included, and checks the invariant as it goes. */
#include "base/alloc.h"
#include "engine/families.h"
#include "engine/planm/phi.h"
#include "engine/planm/rank.h"
#include "support/cmocka_all.h"
#include "support/games.h"

#include <string.h>

enum { HORIZON = 256, MAX_ITEMS = 1024, SHIFTS_BY_RANK = 32, FIRST_VIRTUAL = 100000 };

struct item {
    uint32_t id;
    int32_t deadline;
    int32_t weight; /* an index, or -1 for 0 */
    bool in_plan;
};

struct literal {
    const struct sample *sample;
    int32_t slot, horizon;
    struct item *ranked[MAX_ITEMS]; /* every job, released or not, heaviest first */
    struct item items[MAX_ITEMS];
    size_t count, item_count;
    int32_t planned[HORIZON]; /* by D: the plan jobs with a deadline up to D */
    int32_t fillers[HORIZON]; /* by deadline: the virtual jobs of weight 0 in the plan */
    int32_t old_minwt[HORIZON];
    size_t longest_chain;
};

static bool is_pending(const struct literal *literal, const struct item *item) {
    return item->deadline > literal->slot &&
           (item->id >= FIRST_VIRTUAL ||
            literal->sample->instance.jobs[item->id].release <= literal->slot);
}

static bool admit(struct literal *literal, int32_t deadline) {
    for (int32_t d = deadline; d <= literal->horizon; d++)
        if (literal->planned[d] >= d - literal->slot)
            return false;
    for (int32_t d = deadline; d <= literal->horizon; d++)
        literal->planned[d]++;
    return true;
}

static void make_plan(struct literal *literal) {
    memset(literal->planned, 0, sizeof literal->planned);
    memset(literal->fillers, 0, sizeof literal->fillers);
    for (size_t i = 0; i < literal->count; i++) {
        struct item *item = literal->ranked[i];
        item->in_plan = is_pending(literal, item) && admit(literal, item->deadline);
    }
    for (int32_t d = literal->slot + 1; d <= literal->horizon; d++)
        while (admit(literal, d))
            literal->fillers[d]++;
}

static int32_t next(const struct literal *literal, int32_t d) {
    while (literal->planned[d] != d - literal->slot)
        d++;
    return d;
}

static int32_t prev(const struct literal *literal, int32_t d) {
    do
        d--;
    while (literal->planned[d] != d - literal->slot);
    return d;
}

/* The job that has minwt(d); NULL for a virtual one of weight 0. */
static struct item *lightest(const struct literal *literal, int32_t d) {
    int32_t end = next(literal, d);
    for (d = literal->slot + 1; d <= end; d++)
        if (literal->fillers[d])
            return NULL;
    for (size_t i = literal->count; i-- > 0;)
        if (literal->ranked[i]->in_plan && literal->ranked[i]->deadline <= end)
            return literal->ranked[i];
    return NULL;
}

static int32_t weight_of(const struct item *item) {
    return item ? item->weight : -1;
}

static bool is_in_first_segment(const struct literal *literal, const struct item *item) {
    return prev(literal, item->deadline) == literal->slot;
}

static struct item *sub(const struct literal *literal, const struct item *p) {
    if (is_in_first_segment(literal, p))
        return lightest(literal, p->deadline);
    for (size_t i = 0; i < literal->count; i++) {
        struct item *item = literal->ranked[i];
        if (is_pending(literal, item) && !item->in_plan &&
            item->deadline > prev(literal, p->deadline))
            return item;
    }
    return NULL;
}

static bool is_earlier(const struct item *one, const struct item *other) {
    if (one->deadline != other->deadline)
        return one->deadline < other->deadline;
    return one->weight != other->weight ? one->weight > other->weight : one->id < other->id;
}

/* These tests' weights are far enough apart for doubles. */
static struct item *choose(const struct literal *literal) {
    mpq_t *weights = literal->sample->rules.weights.values;
    struct item *best = NULL;
    double best_value = 0;
    for (size_t i = 0; i < literal->count; i++) {
        struct item *p = literal->ranked[i];
        if (!p->in_plan)
            continue;
        const struct item *rho = sub(literal, p);
        double value =
            mpq_get_d(weights[p->weight]) + (rho ? PHI * mpq_get_d(weights[rho->weight]) : 0);
        if (!best || value > best_value + 1e-9 ||
            (value > best_value - 1e-9 && is_earlier(p, best))) {
            best = p;
            best_value = value;
        }
    }
    return best;
}

static size_t position_of(const struct literal *literal, const struct item *item) {
    size_t position = 0;
    while (literal->ranked[position] != item)
        position++;
    return position;
}

static void raise_above(struct literal *literal, struct item *item, const struct item *floor) {
    if (!floor)
        return;
    size_t from = position_of(literal, item), to = position_of(literal, floor);
    if (from < to)
        return;
    for (; from > to; from--)
        literal->ranked[from] = literal->ranked[from - 1];
    literal->ranked[to] = item;
    item->weight = floor->weight;
}

static struct item *append(struct literal *literal, struct item item) {
    literal->items[literal->item_count] = item;
    return literal->ranked[literal->count++] = &literal->items[literal->item_count++];
}

static struct item *job_to_shift(const struct literal *literal, int32_t tau, int32_t gamma,
                                 size_t shifts) {
    struct item *g = NULL;
    for (size_t i = 0; i < literal->count; i++) {
        struct item *item = literal->ranked[i];
        if (item->in_plan && item->deadline > tau && item->deadline <= gamma &&
            (!g || (shifts >= SHIFTS_BY_RANK && item->weight == g->weight && is_earlier(g, item))))
            g = item;
    }
    return g;
}

static void leap(struct literal *literal, const struct item *p) {
    struct item *rho = sub(literal, p), *shifted[HORIZON], *floors[HORIZON];
    int32_t rho_deadline = rho ? rho->deadline : prev(literal, p->deadline) + 1, taus[HORIZON];
    int32_t tau = next(literal, p->deadline), gamma = next(literal, rho_deadline);
    size_t shifts = 0;
    for (; tau < gamma; shifts++) {
        shifted[shifts] = job_to_shift(literal, tau, gamma, shifts);
        floors[shifts] = lightest(literal, tau);
        taus[shifts] = tau;
        tau = next(literal, shifted[shifts]->deadline);
    }
    literal->longest_chain = shifts > literal->longest_chain ? shifts : literal->longest_chain;
    struct item *floor = lightest(literal, rho_deadline);
    if (floor && !rho)
        rho = append(literal, (struct item){FIRST_VIRTUAL + (uint32_t)literal->item_count,
                                            rho_deadline, -1, false});
    raise_above(literal, rho, floor);
    while (shifts-- > 0) {
        raise_above(literal, shifted[shifts], floors[shifts]);
        shifted[shifts]->deadline = taus[shifts];
    }
}

static void check_invariant(struct literal *literal) {
    for (int32_t d = literal->slot + 1; d <= literal->horizon; d++) {
        int32_t minwt = weight_of(lightest(literal, d));
        assert_true(literal->slot == 0 || minwt >= literal->old_minwt[d]);
        literal->old_minwt[d] = minwt;
    }
}

static void check_view(const struct literal *literal) {
    const struct sample *sample = literal->sample;
    struct score_options options = {.view = true, .view_slot = literal->slot};
    struct score *score = score_new(&sample->rules, &sample->instance, &options);
    const struct buffer_view *view = &score->branches[0].view;
    size_t count = 0;
    for (uint32_t id = 0; id < sample->instance.count; id++) {
        if (literal->items[id].in_plan) {
            assert_true(count < view->plan_count);
            assert_int_equal(view->plan[count++], id);
        }
    }
    assert_int_equal(view->plan_count, count);
    score_free(score);
}

static int compare_heaviest(const void *left, const void *right) {
    const struct item *one = *(struct item *const *)left, *other = *(struct item *const *)right;
    if (one->weight != other->weight)
        return other->weight - one->weight;
    return is_earlier(one, other) ? -1 : 1;
}

/* Returns the most shifts that one slot took. */
static size_t check_against_literal(const struct sample *sample) {
    struct literal *literal = alloc_zeroed(1, sizeof *literal);
    literal->sample = sample;
    for (uint32_t id = 0; id < sample->instance.count; id++) {
        struct job job = sample->instance.jobs[id];
        append(literal, (struct item){id, job.deadline, (int32_t)job.weight, false});
        literal->horizon = job.deadline > literal->horizon ? job.deadline : literal->horizon;
    }
    qsort(literal->ranked, literal->count, sizeof(struct item *), compare_heaviest);
    struct schedule expected = {0};
    for (; literal->slot < literal->horizon; literal->slot++) {
        make_plan(literal);
        check_invariant(literal);
        if (literal->slot == literal->horizon / 2)
            check_view(literal);
        struct item *p = choose(literal);
        if (!p)
            continue;
        if (!is_in_first_segment(literal, p))
            leap(literal, p);
        if (p->id < FIRST_VIRTUAL)
            schedule_add(&expected, literal->slot, p->id);
        p->deadline = 0;
    }
    struct score *score = sample_score(sample, NULL);
    assert_same_schedule(&score->branches[0].schedule, &expected);
    size_t longest_chain = literal->longest_chain;
    score_free(score);
    schedule_free(&expected);
    free(literal);
    return longest_chain;
}

static void random_games_keep_the_invariant_and_match(void **state) {
    (void)state;
    size_t with_shifts = 0;
    for (uint64_t seed = 0; seed < 4000; seed++) {
        struct sample sample;
        sample_init_random(&sample, "planm", seed, seed % 10 ? 30 : 120);
        with_shifts += check_against_literal(&sample) > 0;
        sample_clear(&sample);
    }
    assert_true(with_shifts > 100);
}

/* Every deadline is tight, light and heavy jobs alternate, and the spare jobs are at the far end.
 */
static void long_chains_of_shifts_match(void **state) {
    (void)state;
    size_t longest = 0;
    for (uint64_t seed = 0; seed < 12; seed++) {
        struct prng prng = {seed};
        struct sample sample;
        sample_init(&sample, "planm", "1 2 10 11 12", "");
        for (int32_t d = 1; d <= 200; d++) {
            uint32_t heavy = 4 - (uint32_t)d / 70 - (prng_below(&prng, 20) == 0);
            instance_add(&sample.instance,
                         (struct job){0, d, d % 2 ? prng_below(&prng, 2) : heavy});
        }
        for (int i = 0; i < 100; i++)
            instance_add(&sample.instance, (struct job){prng_between(&prng, 0, 9), 200, 0});
        size_t chain = check_against_literal(&sample);
        longest = chain > longest ? chain : longest;
        sample_clear(&sample);
    }
    assert_true(longest > SHIFTS_BY_RANK);
}

static void check_playthrough(const char *weights, const char *jobs, const char *moves) {
    struct sample sample;
    sample_init(&sample, "planm", weights, jobs);
    struct score *score = sample_score(&sample, NULL);
    struct schedule expected = {0};
    for (int32_t slot = 0; moves[slot]; slot++)
        if (moves[slot] != '-')
            schedule_add(&expected, slot, (uint32_t)(moves[slot] - '0'));
    assert_same_schedule(&score->branches[0].schedule, &expected);
    score_free(score);
    schedule_free(&expected);
    sample_clear(&sample);
}

/* The moves are the id run in each slot, or - for none. */
static void recorded_playthroughs(void **state) {
    (void)state;
    /* The heavy job must be more than 1 + phi times the urgent one to go first. */
    check_playthrough("1 5/2", "0 1 0, 0 2 1", "01");
    check_playthrough("1 3", "0 1 0, 0 2 1", "1");
    /* The virtual job that was raised then keeps an equal real one from running. */
    check_playthrough("1 3", "0 1 0, 0 2 1, 1 2 0", "1");
    /* Job 2 shifts to deadline 2 to make room for job 3, and there loses to job 4. */
    check_playthrough("1 2 9 10 11", "0 1 1, 0 2 3, 0 3 2, 0 3 0, 1 2 4", "143");
    /* Equal values: the earliest job, then the lowest id. */
    check_playthrough("1", "0 9 0, 0 5 0, 0 5 0", "120");
    /* Substitutes decide: 4 + 2 phi beats 2 + 2 phi, and both beat the heaviest job's 5. */
    check_playthrough("2 4 5", "0 1 0, 0 2 1, 0 2 0, 0 9 2", "123");
}

static void the_phi_chain_forces_more_than_1_6(void **state) {
    (void)state;
    struct sample sample;
    sample_init(&sample, "planm", "1", "");
    family_phi_chain(&sample.rules, &sample.instance, 12, family_phi_chain_stop(&sample.rules, 12));
    struct score *score = sample_score(&sample, NULL);
    assert_true(mpq_cmp_ui(score->ratio.value, 1608, 1000) > 0);
    assert_true(mpq_cmp(score->ratio.value, score->bound.value) < 0);
    score_free(score);
    sample_clear(&sample);
}

/* Quotients of Fibonacci numbers two apart close in on 1 + phi from either side in turn, and these
 * are nearer to it than 10^-46. */
static void the_comparison_with_phi_is_exact(void **state) {
    (void)state;
    check_playthrough("1 781774079430987230203437/298611126818977066918552", "0 1 0, 0 2 1", "1");
    check_playthrough("1 483162952612010163284885/184551825793033096366333", "0 1 0, 0 2 1", "01");
}

static void raised_ranks_keep_their_order_when_labels_run_out(void **state) {
    (void)state;
    enum { COUNT = 3000 };
    struct rank *ranks = alloc_zeroed(COUNT, sizeof *ranks);
    size_t order[COUNT] = {0}; /* lowest first */
    struct prng prng = {1};
    ranks[0] = rank_of(0, &(struct job){0, 1, 0});
    for (size_t count = 1; count < COUNT; count++) {
        size_t places[] = {0, count - 1, count / 2},
               at = places[(count / 200 + !prng_below(&prng, 50)) % 3];
        rank_raise(&ranks[count], &ranks[order[at]]);
        memmove(order + at + 2, order + at + 1, (count - at - 1) * sizeof *order);
        order[at + 1] = count;
        for (size_t i = 0; i < count; i++)
            if (!rank_is_above(&ranks[order[i + 1]], &ranks[order[i]]))
                fail_msg("rank %zu of %zu is out of order", i, count);
    }
    free(ranks);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_games_keep_the_invariant_and_match),
        cmocka_unit_test(long_chains_of_shifts_match),
        cmocka_unit_test(recorded_playthroughs),
        cmocka_unit_test(the_phi_chain_forces_more_than_1_6),
        cmocka_unit_test(the_comparison_with_phi_is_exact),
        cmocka_unit_test(raised_ranks_keep_their_order_when_labels_run_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
