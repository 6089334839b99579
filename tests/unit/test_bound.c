/* Lower bounds: against the vectors, against brute force, and at their limits. */
#include "base/alloc.h"
#include "engine/families.h"
#include "format/emit.h"
#include "format/mixture_json.h"
#include "support/cmocka_all.h"
#include "support/games.h"

#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* `text` is JSON written with single quotes. */
static struct mixture *read_text(const char *text, const struct rules *preset, bool any_weights,
                                 struct fault *fault) {
    char *copy = alloc_string(text);
    for (char *quote = copy; (quote = strchr(quote, '\''));)
        *quote = '"';
    json_t *object = json_loads(copy, 0, NULL);
    assert_non_null(object);
    struct mixture *mixture = mixture_read(object, preset, any_weights, fault);
    json_decref(object);
    free(copy);
    return mixture;
}

static struct bound *prove(const struct mixture *mixture) {
    struct fault fault;
    assert_non_null(mixture);
    struct bound *bound = bound_new(mixture, NULL, &fault);
    assert_non_null(bound);
    return bound;
}

static bool has_member(const struct tree_node *node, size_t instance) {
    for (size_t i = 0; i < node->member_count; i++)
        if (node->members[i] == instance)
            return true;
    return false;
}

/* Uses up a pending job with the move's deadline and weight, which must exist. */
static void run_move(const struct instance *instance, bool *used, struct job move) {
    size_t found = instance->count;
    for (size_t i = 0; i < instance->count; i++) {
        struct job job = instance->jobs[i];
        if (!used[i] && job.deadline == move.deadline && job.weight == move.weight &&
            job.release <= move.release)
            found = i;
    }
    assert_true(found < instance->count && move.release < move.deadline);
    used[found] = true;
}

/* Plays the strategy on each instance, and finds that it earns what the bound says. */
static void assert_strategy_earns(const struct mixture *mixture, const struct bound *bound) {
    mpq_t total, part;
    mpq_inits(total, part, NULL);
    for (size_t i = 0; i < mixture->count; i++) {
        bool *used = alloc_zeroed(mixture->instances[i].count, sizeof *used);
        int32_t last = -1;
        size_t seen = 0;
        for (int32_t id = 0; id < bound->strategy.count; id++) {
            const struct tree_node *node = &bound->strategy.nodes[id];
            seen += has_member(node, i) ? node->jobs.count : 0;
            for (size_t j = 0; has_member(node, i) && j < node->moves.count; j++) {
                struct job move = node->moves.jobs[j];
                assert_true(move.release > last);
                assert_in_range(last = move.release, node->slot, node->until - 1);
                run_move(&mixture->instances[i], used, move);
                mpq_mul(part, mixture->probabilities[i],
                        mixture->rules.weights.values[move.weight]);
                mpq_add(total, total, part);
            }
        }
        assert_int_equal(seen, mixture->instances[i].count);
        free(used);
    }
    assert_same_fraction(total, bound->best_online.value);
    mpq_clears(total, part, NULL);
}

static void reproduces_the_vectors(void **state) {
    (void)state;
    FILE *file = fopen("tests/vectors/mixtures.jsonl", "r");
    assert_non_null(file);
    int cases = 0;
    for (json_t *vector; (vector = json_loadf(file, JSON_DISABLE_EOF_CHECK, NULL)); cases++) {
        struct fault fault;
        struct mixture *mixture = mixture_read(vector, NULL, false, &fault);
        struct bound *bound = prove(mixture);
        const char *opt = NULL, *online = NULL, *ratio = NULL;
        json_unpack(vector, "{ssssss}", "expected_opt", &opt, "best_online", &online, "ratio",
                    &ratio);
        assert_fraction(bound->expected_opt.value, opt);
        assert_fraction(bound->best_online.value, online);
        assert_fraction(bound->ratio.value, ratio);
        assert_strategy_earns(mixture, bound);
        bound_free(bound);
        mixture_free(mixture);
        json_decref(vector);
    }
    fclose(file);
    assert_int_equal(cases, 38);
}

enum { SLOTS = 7, WEIGHTS = 4, MOST_INSTANCES = 5 };

/* How many jobs there are with each deadline and weight. */
struct census {
    unsigned char jobs[SLOTS + 1][WEIGHTS];
};

static struct census census_of(const struct instance *instance, int32_t slot) {
    struct census census = {{{0}}};
    for (size_t i = 0; i < instance->count; i++)
        if (instance->jobs[i].release == slot)
            census.jobs[instance->jobs[i].deadline][instance->jobs[i].weight]++;
    return census;
}

static long brute_see(const struct mixture *mixture, unsigned alive, int32_t slot,
                      struct census pending);

/* Tries every pending job, and idling. Shares and weights are whole. */
static long brute_move(const struct mixture *mixture, unsigned alive, int32_t slot,
                       struct census pending) {
    long mass = 0, best = brute_see(mixture, alive, slot + 1, pending);
    for (size_t i = 0; i < mixture->count; i++)
        mass += alive >> i & 1 ? mpz_get_si(mpq_numref(mixture->shares[i])) : 0;
    for (int32_t deadline = slot + 1; deadline <= SLOTS; deadline++)
        for (int weight = 0; weight < WEIGHTS; weight++) {
            if (!pending.jobs[deadline][weight])
                continue;
            struct census rest = pending;
            rest.jobs[deadline][weight]--;
            long value = mass * mpz_get_si(mpq_numref(mixture->rules.weights.values[weight])) +
                         brute_see(mixture, alive, slot + 1, rest);
            best = value > best ? value : best;
        }
    return best;
}

/* Sums over the sets of instances that the slot's releases leave possible. */
static long brute_see(const struct mixture *mixture, unsigned alive, int32_t slot,
                      struct census pending) {
    long sum = 0;
    while (alive && slot < SLOTS) {
        struct census seen = census_of(&mixture->instances[__builtin_ctz(alive)], slot);
        unsigned alike = 0;
        for (size_t i = 0; i < mixture->count; i++) {
            struct census other = census_of(&mixture->instances[i], slot);
            alike |= (unsigned)!memcmp(&seen, &other, sizeof seen) << i;
        }
        for (int deadline = 0; deadline <= SLOTS; deadline++)
            for (int weight = 0; weight < WEIGHTS; weight++)
                seen.jobs[deadline][weight] += pending.jobs[deadline][weight];
        sum += brute_move(mixture, alive & alike, slot, seen);
        alive &= ~alike;
    }
    return sum;
}

static struct mixture *mixture_with_weights(size_t count, const char *weights) {
    struct mixture *mixture = mixture_new(count);
    struct sample sample;
    sample_init(&sample, "greedy", weights, "");
    rules_copy(&mixture->rules, &sample.rules);
    sample_clear(&sample);
    return mixture;
}

/* Jobs that can wait tend to be heavier, or there would seldom be a dilemma. */
static void add_random_jobs(struct instance *instance, struct prng *prng, int32_t slot,
                            uint32_t count) {
    while (count--) {
        int32_t release = slot + !prng_below(prng, 3), span = prng_between(prng, 1, 3);
        bool light = span == 1 && !slot;
        uint32_t weight = light ? prng_below(prng, 3) : 1 + prng_below(prng, WEIGHTS - 1);
        instance_add(instance, (struct job){release, release + span, weight});
    }
}

/* Each instance starts like an earlier one, with the jobs in the opposite order. */
static struct mixture *random_mixture(struct prng *prng, long *total) {
    struct mixture *mixture = mixture_with_weights(2 + prng_below(prng, MOST_INSTANCES - 1),
                                                   prng_below(prng, 2) ? "2 3 5 9" : "1 2 4 8");
    for (uint32_t i = 0; i < mixture->count; i++) {
        int32_t fork = i ? prng_between(prng, !!prng_below(prng, 8), 3) : 0;
        const struct instance *parent = &mixture->instances[i ? prng_below(prng, i) : 0];
        for (size_t j = parent->count; j-- > 0;)
            if (parent->jobs[j].release < fork)
                instance_add(&mixture->instances[i], parent->jobs[j]);
        add_random_jobs(&mixture->instances[i], prng, fork, prng_below(prng, 4) + 3 * !i);
        unsigned share = prng_below(prng, 6) + !i;
        mpq_set_ui(mixture->shares[i], share, 1);
        *total += share;
    }
    assert_true(mixture_normalise(mixture));
    return mixture;
}

static void agrees_with_brute_force(void **state) {
    (void)state;
    struct prng prng = {5};
    mpq_t best;
    mpq_init(best);
    int above_one = 0;
    for (int round = 0; round < 4000; round++) {
        long total = 0;
        struct mixture *mixture = random_mixture(&prng, &total);
        struct bound *bound = prove(mixture);
        mpq_set_si(best, brute_see(mixture, (1U << mixture->count) - 1, 0, (struct census){{{0}}}),
                   (unsigned long)total);
        mpq_canonicalize(best);
        assert_same_fraction(bound->best_online.value, best);
        assert_strategy_earns(mixture, bound);
        above_one += mpq_cmp_ui(bound->ratio.value, 1, 1) > 0;
        bound_free(bound);
        mixture_free(mixture);
    }
    mpq_clear(best);
    assert_true(above_one > 300);
}

/* The job of weight 1 is outside the plan in slot 0, and yet the best algorithm lives on it. */
static void keeps_jobs_outside_the_plan(void **state) {
    (void)state;
#define START                                                                                      \
    "{'release':0,'deadline':1,'weight':2},{'release':0,'deadline':2,'weight':4},"                 \
    "{'release':0,'deadline':2,'weight':1}"
    struct fault fault;
    struct mixture *mixture =
        read_text("{'instances':[{'probability':1,'jobs':[" START
                  "]},{'probability':1,'jobs':[" START ",{'release':1,'deadline':2,'weight':4}]}]}",
                  NULL, false, &fault);
    struct bound *bound = prove(mixture);
    assert_fraction(bound->best_online.value, "13/2");
    assert_int_equal(bound->strategy.nodes[1].moves.jobs[0].weight, 0);
    bound_free(bound);
    mixture_free(mixture);
}

static void doubling_tends_to_five_quarters(void **state) {
    (void)state;
    enum { ROUNDS = FAMILY_MAX_ROUNDS };
    struct mixture *mixture = mixture_new(ROUNDS + 1);
    for (int stop = 0; stop <= ROUNDS; stop++) {
        family_doubling(&mixture->rules, &mixture->instances[stop], ROUNDS, stop);
        family_doubling_probability(mixture->shares[stop], ROUNDS, stop);
    }
    mixture_normalise(mixture);
    struct bound *bound = prove(mixture);
    assert_fraction(bound->ratio.value, "397/318");
    assert_int_equal(bound->strategy.count, 2 * ROUNDS + 1);
    assert_int_equal(bound->positions, 6 * ROUNDS + 1);
    assert_strategy_earns(mixture, bound);
    bound_free(bound);
    mixture_free(mixture);
}

static void far_deadlines_cost_nothing(void **state) {
    (void)state;
    struct mixture *mixture = mixture_with_weights(2, "1 2");
    for (size_t i = 0; i < 2; i++) {
        mpq_set_ui(mixture->shares[i], 1, 1);
        for (int job = 0; job < 3; job++)
            instance_add(&mixture->instances[i], (struct job){0, 2000000000 + job, job % 2});
        instance_add(&mixture->instances[i], (struct job){INT32_MAX - 2, INT32_MAX - 1, 0});
        instance_add(&mixture->instances[i], (struct job){INT32_MAX - 2, INT32_MAX, 1});
    }
    instance_add(&mixture->instances[1], (struct job){INT32_MAX - 1, INT32_MAX, 1});
    mixture_normalise(mixture);
    struct bound *bound = prove(mixture);
    assert_fraction(bound->ratio.value, "15/14");
    assert_int_equal(bound->positions, 8);
    assert_strategy_earns(mixture, bound);
    bound_free(bound);
    mixture_free(mixture);
}

/* Later jobs are heavier, so none rules out another, and any half of them may run first. */
static struct mixture *tangled_mixture(int32_t jobs) {
    struct mixture *mixture = mixture_new(2);
    struct sample sample;
    sample_init(&sample, "greedy", "1", "");
    sample_count_weights(&sample, 1, (size_t)jobs);
    rules_copy(&mixture->rules, &sample.rules);
    sample_clear(&sample);
    for (size_t i = 0; i < 2; i++) {
        mpq_set_ui(mixture->shares[i], 1, 1);
        for (int32_t job = 0; job < jobs; job++)
            instance_add(&mixture->instances[i], (struct job){0, jobs / 2 + job, (uint32_t)job});
    }
    instance_add(&mixture->instances[1], (struct job){jobs / 2, jobs, 0});
    mixture_normalise(mixture);
    return mixture;
}

static void refuses_past_the_budget(void **state) {
    (void)state;
    struct fault fault;
    struct mixture *huge = tangled_mixture(1000), *small = tangled_mixture(12);
    assert_null(bound_new(huge, NULL, &fault));
    assert_int_equal(fault.code, FAULT_OVER_LIMIT);
    assert_null(bound_new_within(small, 1 << 20, NULL, &fault));
    assert_int_equal(fault.code, FAULT_OVER_LIMIT);
    bound_free(prove(small));

    /* The first stops it while it lists the positions, the second while it weighs them. */
    for (int ticks = 2; ticks < 40; ticks += 30) {
        int left = ticks;
        assert_null(bound_new(small, &(struct watch){tick_down, &left}, &fault));
        assert_int_equal(fault.code, FAULT_BUSY);
    }
    mixture_free(huge);
    mixture_free(small);
}

#define JOB(weight) "{'release':0,'span':1,'weight':" weight "}"
#define ONE(jobs) "'instances':[{'probability':1,'jobs':[" jobs "]}]"

static void names_the_field_at_fault(void **state) {
    (void)state;
    static const struct {
        const char *text, *field;
        enum fault_code code;
    } cases[] = {
        {"{}", "instances", FAULT_MISSING_FIELD},
        {"{'instances':[]}", "instances", FAULT_INVALID_VALUE},
        {"{'instances':[7]}", "instances[0]", FAULT_INVALID_VALUE},
        {"{'instances':[{'jobs':[]}]}", "instances[0].probability", FAULT_MISSING_FIELD},
        {"{'instances':[{'probability':1}]}", "instances[0].jobs", FAULT_MISSING_FIELD},
        {"{'instances':[{'probabilty':1}]}", "instances[0].probabilty", FAULT_UNKNOWN_FIELD},
        {"{'instances':[{'probability':-1,'jobs':[]}]}", "instances[0].probability",
         FAULT_INVALID_VALUE},
        {"{'instances':[{'probability':0,'jobs':[]}]}", "instances", FAULT_INVALID_VALUE},
        {"{" ONE(JOB("1") "," JOB("0")) "}", "instances[0].jobs[1].weight", FAULT_INVALID_VALUE},
        {"{" ONE("3") "}", "instances[0].jobs[0]", FAULT_INVALID_VALUE},
        {"{'alpha':2," ONE(JOB("3")) "}", "instances[0].jobs[0].weight", FAULT_AGAINST_RULES},
        {"{'min_span':2," ONE(JOB("1")) "}", "instances[0].jobs[0].span", FAULT_AGAINST_RULES},
        {"{'max_jobs':1," ONE(JOB("1") "," JOB("1")) "}", "instances", FAULT_AGAINST_RULES},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct fault fault;
        assert_null(read_text(cases[i].text, NULL, false, &fault));
        assert_string_equal(fault.field, cases[i].field);
        assert_int_equal(fault.code, cases[i].code);
    }
}

static void a_challenge_binds_all_but_free_weights(void **state) {
    (void)state;
    struct rules preset;
    struct fault fault;
    rules_init(&preset);
    preset.max_jobs = 2;
    strcpy(preset.challenge, "mine");
    static const char *const texts[] = {"{" ONE(JOB("3") "," JOB("7")) "}",
                                        "{'weights':[3,7]," ONE(JOB("'heavy'")) "}"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_null(read_text(texts[i], &preset, false, &fault));
        struct mixture *mixture = read_text(texts[i], &preset, true, &fault);
        assert_non_null(mixture);
        assert_fraction(mixture->rules.weights.values[1], "7");
        assert_string_equal(mixture->rules.challenge, "mine");
        mixture_free(mixture);
    }
    assert_null(read_text("{'alpha':3,'max_jobs':9," ONE("") "}", &preset, true, &fault));
    assert_string_equal(fault.field, "max_jobs");
    rules_clear(&preset);
}

/* Normalised, these probabilities have more digits than a reader takes. */
static void reads_back_what_it_writes(void **state) {
    (void)state;
    struct fault fault;
    struct mixture *first =
        read_text("{'instances':[{'probability':'1/999999999999999989','jobs':[" JOB(
                      "'heavy'") "]},"
                                 "{'probability':'999999999999999967/3','jobs':[" JOB(
                                     "2.5") "," JOB("9") "]}]}",
                  NULL, false, &fault);
    assert_non_null(first);
    struct text text = {0};
    emit_object(&text, NULL);
    mixture_emit_fields(&text, first);
    emit_object_end(&text);
    json_t *object = json_loads(text.data, 0, NULL);
    json_object_update(object, json_object_get(object, "rules"));
    struct mixture *second = mixture_read(object, NULL, false, &fault);
    assert_non_null(second);
    assert_same_fraction(second->probabilities[0], first->probabilities[0]);
    assert_fraction(second->rules.weights.values[second->instances[0].jobs[0].weight], "9");
    json_decref(object);
    text_free(&text);
    mixture_free(first);
    mixture_free(second);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reproduces_the_vectors),
        cmocka_unit_test(agrees_with_brute_force),
        cmocka_unit_test(keeps_jobs_outside_the_plan),
        cmocka_unit_test(doubling_tends_to_five_quarters),
        cmocka_unit_test(far_deadlines_cost_nothing),
        cmocka_unit_test(refuses_past_the_budget),
        cmocka_unit_test(names_the_field_at_fault),
        cmocka_unit_test(a_challenge_binds_all_but_free_weights),
        cmocka_unit_test(reads_back_what_it_writes),
    };
    return sodium_init() < 0 || cmocka_run_group_tests(tests, NULL, NULL);
}
