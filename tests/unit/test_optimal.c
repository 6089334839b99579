#include "base/alloc.h"
#include "engine/opponent.h"
#include "solver/lower_bound/bound.h"
#include "solver/optimal/best_reply.h"
#include "solver/optimal/check.h"
#include "solver/optimal/opponent.h"
#include "solver/optimal/optimal.h"
#include "solver/optimal/parts.h"
#include "solver/optimal/unroll.h"
#include "support/cmocka_all.h"
#include "support/games.h"

#include <math.h>
#include <stdlib.h>

static double stopped_clock(void) {
    return 0;
}

static const struct solve_options plenty = {
    .memory_bytes = 1 << 30, .seconds = 1, .now = stopped_clock};

static void set_rules(struct sample *sample, const char *weights, int32_t least, int32_t most) {
    sample_init(sample, "greedy", weights, "");
    sample->rules.min_span = least;
    sample->rules.max_span = most;
}

static void assert_certified(struct optimal *optimal) {
    struct fault fault = {0};
    const struct rules *rules = &optimal->rules;
    if (!adversary_check(optimal->deterministic.lower, rules, &fault) ||
        !automaton_check(optimal->deterministic.upper, rules, true, NULL, &fault) ||
        !adversary_check(optimal->randomized.lower, rules, &fault) ||
        !automaton_check(optimal->randomized.upper, rules, false, NULL, &fault))
        fail_msg("%s: %s", fault.field, fault.detail);
}

static struct pending random_job(struct prng *prng, struct shape shape) {
    return (struct pending){prng_between(prng, (int32_t)shape.min_span, (int32_t)shape.span),
                            prng_below(prng, shape.weights)};
}

/* A future that forks in two in each slot. Node n has the children 2n + 1 and 2n + 2. */
enum { FORKING_SLOTS = 4, NODES = (1 << FORKING_SLOTS) - 1, MOST_PENDING = 16 };
static const struct shape forking = {3, 1, FORKING_SLOTS};
static const int forking_weights[] = {5, 7, 11};

struct jobs {
    struct pending all[MOST_PENDING];
    unsigned count;
};

/* The best online profit, by trying every job and idling. */
static double best_plainly(const struct jobs *tree, unsigned node, struct jobs held) {
    if (node >= NODES)
        return 0;
    for (unsigned i = 0; i < tree[node].count; i++)
        held.all[held.count++] = tree[node].all[i];
    double best = 0;
    for (unsigned run = 0; run <= held.count; run++) {
        struct jobs rest = {0};
        for (unsigned i = 0; i < held.count; i++)
            if (i != run && held.all[i].left > 1)
                rest.all[rest.count++] = (struct pending){held.all[i].left - 1, held.all[i].weight};
        double later = best_plainly(tree, 2 * node + 1, rest) / 4 +
                       best_plainly(tree, 2 * node + 2, rest) * 3 / 4;
        best = fmax(best, later + (run < held.count ? forking_weights[held.all[run].weight] : 0));
    }
    return best;
}

static double best_trimmed(const struct jobs *tree, unsigned node, job_set held) {
    if (node >= NODES)
        return 0;
    job_set arrivals = 0;
    for (unsigned i = 0; i < tree[node].count; i++)
        arrivals = job_set_add(forking, arrivals, tree[node].all[i]);
    held = job_set_arrive(forking, held, arrivals);
    struct pending chain[JOB_SET_MOST_SPAN];
    double best = 0;
    for (unsigned i = job_set_chain(forking, held, chain); i-- > 0;) {
        job_set rest = job_set_run(forking, held, chain[i]);
        double later = best_trimmed(tree, 2 * node + 1, rest) / 4 +
                       best_trimmed(tree, 2 * node + 2, rest) * 3 / 4;
        best = fmax(best, later + (chain[i].left ? forking_weights[chain[i].weight] : 0));
    }
    return best;
}

static void trimming_and_the_chain_cost_an_online_algorithm_nothing(void **state) {
    (void)state;
    struct prng prng = {14};
    for (int round = 0; round < 400; round++) {
        struct jobs tree[NODES];
        for (unsigned node = 0; node < NODES; node++) {
            tree[node].count = prng_below(&prng, node ? 3 : 8);
            for (unsigned i = 0; i < tree[node].count; i++)
                tree[node].all[i] = random_job(&prng, forking);
        }
        assert_true(best_plainly(tree, 0, (struct jobs){0}) == best_trimmed(tree, 0, 0));
    }
}

static void some_listed_release_stands_for_each_legal_one(void **state) {
    (void)state;
    struct prng prng = {15};
    for (unsigned least = 1; least <= 4; least++) {
        struct shape shape = {3, least, 4};
        struct menu menu = {0};
        for (int slot = 0; slot < 50; slot++) {
            menu.releases = releases_list(shape, menu.work, &menu.count);
            assert_int_equal(menu.releases[0].jobs, 0);
            job_set jobs = 0;
            for (int round = 0; round < 40; round++) {
                jobs = 0;
                for (uint32_t count = prng_below(&prng, 7); count > 0; count--)
                    jobs = job_set_add(shape, jobs, random_job(&prng, shape));
                assert_true(menu_find(&menu, shape, jobs) < menu.count);
            }
            menu.work = release_of(shape, menu.work, jobs).next;
            free(menu.releases);
        }
    }
}

/* State 0 can stay, at 1 for 1, or go to state 1, which can stay for ever at 3 for 2, or go back
 * half of the time at 5 for 4. */
static void the_best_reply_finds_the_best_closed_class(void **state) {
    (void)state;
    mpq_t numbers[6], ratio, values[2];
    for (unsigned i = 0; i < COUNT_OF(numbers); i++) {
        mpq_init(numbers[i]);
        mpq_set_ui(numbers[i], i, 1);
    }
    mpq_inits(ratio, values[0], values[1], NULL);
    struct shares next[3] = {0};
    mpq_set_ui(shares_at(&next[0], 0), 1, 1);
    mpq_set_ui(shares_at(&next[1], 1), 1, 1);
    mpq_set_ui(shares_at(&next[2], 0), 1, 2);
    mpq_set_ui(shares_at(&next[2], 1), 1, 2);
    struct reply_problem problem = {
        .state_count = 2,
        .chance_count = 4,
        .first_action = (size_t[]){0, 2, 4},
        .actions =
            (struct reply_action[]){
                {numbers[1], 0}, {numbers[1], 1}, {numbers[3], 2}, {numbers[5], 3}},
        .chances = (struct reply_chance[]){{numbers[1], &next[0]},
                                           {numbers[5], &next[1]},
                                           {numbers[2], &next[1]},
                                           {numbers[4], &next[2]}},
    };
    struct budget budget = {.options = &plenty, .until = 1};
    assert_true(best_reply(&problem, ratio, (mpq_ptr[]){values[0], values[1]}, &budget));
    assert_fraction(ratio, "11/13");
    problem.maximize = true;
    assert_true(best_reply(&problem, ratio, (mpq_ptr[]){values[0], values[1]}, &budget));
    assert_fraction(ratio, "3/2");

    for (unsigned i = 0; i < COUNT_OF(numbers); i++)
        mpq_clear(numbers[i]);
    for (unsigned i = 0; i < COUNT_OF(next); i++)
        shares_clear(&next[i]);
    mpq_clears(ratio, values[0], values[1], NULL);
}

static void odds_are_rounded_to_the_simplest_fractions(void **state) {
    (void)state;
    struct part items[] = {{0, 3.0 / 7 + 1e-13}, {1, 1.0 / 21}, {2, 11.0 / 21}};
    struct parts odds = {items, 3, 3};
    assert_true(parts_round(&odds, parts_denominator(&odds, 1, 1e-10)) == 21);
    assert_true(items[0].odds == 9 && items[1].odds == 1 && items[2].odds == 11);

    struct part large[] = {{0, 1234567.0 / 7654321}, {1, 6419754.0 / 7654321}};
    assert_true(parts_denominator(&(struct parts){large, 2, 2}, 7654321, 1e-10) == 7654321);
}

/* The values are Englert and Westermann's, and the paper's. */
static void two_weights_have_the_published_values(void **state) {
    (void)state;
    for (unsigned long heavy = 11; heavy < 60; heavy += 4) {
        char weights[16];
        gmp_snprintf(weights, sizeof weights, "10 %lu", heavy);
        struct sample sample;
        set_rules(&sample, weights, 0, 3);
        struct optimal *optimal = optimal_new(&sample.rules, &plenty, NULL);
        const struct interval *found[] = {&optimal->deterministic, &optimal->randomized};
        const char *best[] = {"best-deterministic", "barely-random"};
        for (int i = 0; i < 2; i++) {
            struct figure published;
            figure_init(&published);
            assert_true(opponent_find(best[i])->bound(&published, &sample.rules));
            assert_same_fraction(found[i]->lower->ratio, published.value);
            assert_same_fraction(found[i]->upper->ratio, published.value);
            figure_clear(&published);
        }
        optimal_free(optimal);
        sample_clear(&sample);
    }
}

static void scatter_within_spans(struct sample *sample, struct prng *prng, size_t count,
                                 int32_t slots) {
    sample_scatter(sample, prng, count, slots, sample->rules.max_span);
    for (size_t i = 0; i < count; i++) {
        struct job *job = &sample->instance.jobs[i];
        if (job->deadline - job->release < sample->rules.min_span)
            job->deadline = job->release + sample->rules.min_span;
    }
}

static void make_opponent(struct sample *sample, struct optimal *optimal) {
    struct algorithm *algorithm = automaton_opponent_new(optimal->randomized.upper, &sample->rules);
    optimal->randomized.upper = NULL;
    rules_set_opponent(&sample->rules, &algorithm->opponent);
    algorithm_release(algorithm);
}

static void assert_within_ratio(const struct sample *sample) {
    struct score *score = sample_score(sample, NULL);
    assert_true(score->expected_profit.exact);
    assert_true(mpq_cmp_ui(score->ratio.value, 1, 1) >= 0);
    assert_true(mpq_cmp(score->ratio.value, score->bound.value) <= 0);
    score_free(score);
}

/* What it earns on the mixture is no more than the best online profit that `barely bound` finds. */
static void assert_no_better_than_online(const struct sample *sample,
                                         const struct adversary *adversary) {
    mpq_t ratio, earned;
    mpq_inits(ratio, earned, NULL);
    struct mixture *mixture = adversary_unroll(adversary, &sample->rules, NULL, ratio);
    assert_true(mpq_cmp(ratio, adversary->ratio) <= 0);
    assert_true(mpq_get_d(ratio) > 0.999 * mpq_get_d(adversary->ratio));
    for (size_t i = 0; i < mixture->count; i++) {
        struct score *score =
            score_new(&sample->rules, &mixture->instances[i], &(struct score_options){0});
        fraction_add_product(earned, mixture->probabilities[i], score->expected_profit.value);
        score_free(score);
    }
    struct bound *bound = bound_new(mixture, NULL, &(struct fault){0});
    assert_true(mpq_cmp(earned, bound->best_online.value) <= 0);
    bound_free(bound);
    mixture_free(mixture);
    mpq_clears(ratio, earned, NULL);
}

static void random_rules_are_solved_and_the_algorithm_keeps_to_its_ratio(void **state) {
    (void)state;
    for (uint64_t seed = 0; seed < 16; seed++) {
        struct prng prng = {seed};
        char weights[32];
        gmp_snprintf(weights, sizeof weights, "%d %d/2 %d", prng_between(&prng, 1, 5),
                     prng_between(&prng, 2, 20) * 2 + 1, prng_between(&prng, 3, 30));
        int32_t most = prng_between(&prng, 2, 3);
        struct sample sample;
        set_rules(&sample, weights, prng_between(&prng, 1, most), most);
        struct optimal *optimal = optimal_new(&sample.rules, &plenty, NULL);
        assert_certified(optimal);
        assert_true(interval_is_closed(&optimal->deterministic));
        assert_true(interval_is_closed(&optimal->randomized));

        make_opponent(&sample, optimal);
        assert_no_better_than_online(&sample, optimal->randomized.lower);
        for (int round = 0; round < 150; round++) {
            scatter_within_spans(&sample, &prng, prng_between(&prng, 0, 16),
                                 prng_between(&prng, 1, 7));
            assert_within_ratio(&sample);
        }
        optimal_free(optimal);
        sample_clear(&sample);
    }
}

/* Gives each point but the first a twin, and tosses a needless coin between the two, whose odds
 * depend on which of them it comes from. The profit is the same, but the odds get ever longer. */
static void add_twins(struct automaton *automaton, const struct rules *rules) {
    uint32_t points = automaton->point_count, choices = automaton->choice_count;
    for (uint32_t i = 0; i < points; i++) {
        struct point *twin = automaton_add_point(automaton, automaton->points[i].menu);
        for (uint32_t j = 0; j < automaton->menus[twin->menu].count; j++)
            twin->answers[j] = automaton->points[i].answers[j] + choices;
    }
    for (uint32_t i = 0; i < choices; i++) {
        struct choice *twin = automaton_add_choice(automaton), *choice = &automaton->choices[i];
        for (struct choice_move *move = choice->moves; move < choice->moves + choice->move_count;
             move++)
            choice_add_move(twin, rules, move->pending, move->job, move->odds);
        struct shares next = choice->next;
        choice->next = (struct shares){0};
        EACH_SHARE (share, &next)
            for (struct choice *own = choice; own; own = own == choice ? twin : NULL) {
                mpq_t part;
                mpq_init(part);
                mpq_set_ui(part, share->what != 0, share->what ? 1000003 + (own == twin) : 1);
                mpq_mul(part, part, share->amount);
                if (share->what)
                    shares_add(&own->next, share->what + points, part);
                mpq_sub(shares_at(&own->next, share->what), share->amount, part);
                mpq_clear(part);
            }
        shares_clear(&next);
    }
}

static void past_the_budget_the_profit_is_worked_out_in_doubles(void **state) {
    (void)state;
    double profits[2];
    for (int twins = 0; twins < 2; twins++) {
        struct sample sample;
        set_rules(&sample, "1 2", 2, 2);
        instance_add(&sample.instance, (struct job){0, 2, 0});
        for (int32_t slot = 0; slot < 3000; slot++)
            instance_add(&sample.instance, (struct job){slot, slot + 2, slot % 3 == 1});
        struct optimal *optimal = optimal_new(&sample.rules, &plenty, NULL);
        if (twins)
            add_twins(optimal->randomized.upper, &sample.rules);
        make_opponent(&sample, optimal);
        struct score *score = sample_score(&sample, NULL);
        assert_int_equal(score->expected_profit.exact, !twins);
        profits[twins] = mpq_get_d(score->expected_profit.value);
        assert_true(profits[twins] < mpq_get_d(score->opt.value) - 0.1);
        score_free(score);
        optimal_free(optimal);
        sample_clear(&sample);
    }
    assert_true(fabs(profits[0] - profits[1]) < 1e-8);
}

/* Past what doubles can resolve, the ends stay apart, and choices are rounded. */
static void weights_of_many_digits_give_a_narrow_certified_interval(void **state) {
    (void)state;
    const char *weights[] = {"1000000007 2414213562 5828427124", "1 1000000000000000000000"};
    for (size_t i = 0; i < COUNT_OF(weights); i++) {
        struct sample sample;
        set_rules(&sample, weights[i], 0, 3);
        struct optimal *optimal = optimal_new(&sample.rules, &plenty, NULL);
        assert_certified(optimal);
        assert_true(interval_is_closed(&optimal->deterministic));
        assert_true(mpq_cmp(optimal->randomized.lower->ratio, optimal->randomized.upper->ratio) <=
                    0);
        assert_true(mpq_get_d(optimal->randomized.upper->ratio) <
                    mpq_get_d(optimal->randomized.lower->ratio) + 1e-8);
        optimal_free(optimal);
        sample_clear(&sample);
    }
}

static void wherever_it_is_stopped_the_interval_is_certified(void **state) {
    (void)state;
    struct sample sample;
    set_rules(&sample, "1 2 4", 0, 3);
    bool stopped = true;
    for (int allowed = 1; stopped; allowed += 1 + allowed / 2) {
        int ticks = allowed;
        struct solve_options options = plenty;
        options.watch = &(struct watch){tick_down, &ticks};
        struct optimal *optimal = optimal_new(&sample.rules, &options, NULL);
        assert_certified(optimal);
        assert_true(mpq_cmp_ui(optimal->randomized.lower->ratio, 6, 5) <= 0);
        assert_true(mpq_cmp_ui(optimal->randomized.upper->ratio, 6, 5) >= 0);
        stopped = optimal->stopped == STOP_INTERRUPT;
        assert_true(stopped != interval_is_closed(&optimal->randomized));
        optimal_free(optimal);
    }
    assert_null(optimal_new(&sample.rules, &plenty, &(struct watch){tick_down, &(int){3}}));
    sample_clear(&sample);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(trimming_and_the_chain_cost_an_online_algorithm_nothing),
        cmocka_unit_test(some_listed_release_stands_for_each_legal_one),
        cmocka_unit_test(the_best_reply_finds_the_best_closed_class),
        cmocka_unit_test(odds_are_rounded_to_the_simplest_fractions),
        cmocka_unit_test(two_weights_have_the_published_values),
        cmocka_unit_test(random_rules_are_solved_and_the_algorithm_keeps_to_its_ratio),
        cmocka_unit_test(past_the_budget_the_profit_is_worked_out_in_doubles),
        cmocka_unit_test(weights_of_many_digits_give_a_narrow_certified_interval),
        cmocka_unit_test(wherever_it_is_stopped_the_interval_is_certified),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
