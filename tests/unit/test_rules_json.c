#include "base/alloc.h"
#include "format/jobs_json.h"
#include "format/rules_json.h"
#include "support/refusal.h"

#include <sodium.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include <cmocka.h>

enum { MOST_WEIGHTS = 4, MOST_JOBS = 3 };

struct refusal {
    const char *json;
    enum fault_code code;
    const char *field, *words;
};

/* Initialises the rules, whatever it returns. */
static bool read_rules(struct rules *rules, const char *json, const struct rules *preset,
                       struct fault *fault) {
    json_t *object = json_of(json);
    rules_init(rules);
    bool ok = rules_read(rules, object, preset, MOST_WEIGHTS, fault);
    json_decref(object);
    return ok;
}

static void assert_echo(const char *json, const struct rules *preset, const char *part) {
    struct rules rules;
    struct rules again;
    struct fault fault;
    struct text echo = {0};
    struct text second = {0};
    if (!read_rules(&rules, json, preset, &fault))
        fail_msg("%s: %s", json, fault.detail);
    rules_emit(&echo, NULL, &rules);
    if (!strstr(echo.data, part) || !read_rules(&again, echo.data, NULL, &fault))
        fail_msg("%s gave %s", json, echo.data);
    rules_emit(&second, NULL, &again);
    assert_string_equal(echo.data, second.data);
    rules_clear(&rules);
    rules_clear(&again);
    text_free(&echo);
    text_free(&second);
}

static void rules_accept_their_echo(void **state) {
    (void)state;
    assert_echo(
        "{}", NULL,
        "{\"alpha\":\"2\",\"weights\":[\"1\",\"2\"],\"opponent\":\"barely-random\",\"p\":null,"
        "\"mode\":\"oblivious\",\"min_span\":null,\"max_span\":null,\"max_jobs\":null,"
        "\"challenge\":null}");
    assert_echo("{'alpha': 2.4, 'p': 0}", NULL,
                "[\"1\",\"12/5\"],\"opponent\":\"barely-random\",\"p\":\"0\"");
    assert_echo("{'weights': '4, 1,2,2'}", NULL, "[\"1\",\"2\",\"4\"]");
    assert_echo("{'weights': '[6, 4]', 'alpha': '3/2'}", NULL, "[\"4\",\"6\"]");
    assert_echo("{'weights': [3]}", NULL, "\"alpha\":\"1\"");
    assert_echo("{'weights': ['1e-23', '1e23']}", NULL,
                "\"10000000000000000000000000000000000000000000000\"");
    assert_echo(
        "{'mode': 'adaptive', 'min_span': '2', 'max_span': 2.0, 'challenge': 'a-1'}", NULL,
        "\"adaptive\",\"min_span\":2,\"max_span\":2,\"max_jobs\":null,\"challenge\":\"a-1\"");
}

static void assert_rules_refused(const struct refusal *cases, size_t count,
                                 const struct rules *preset) {
    for (const struct refusal *each = cases; each < cases + count; each++) {
        struct rules rules;
        struct fault fault = {0};
        assert_false(read_rules(&rules, each->json, preset, &fault));
        assert_refusal(each->json, &fault, each->code, each->field, each->words);
        rules_clear(&rules);
    }
}

static void wrong_rules_are_refused(void **state) {
    (void)state;
    static const struct refusal cases[] = {
        {"{'alpha': 1}", FAULT_INVALID_VALUE, "alpha", "greater than 1"},
        {"{'alpha': 3, 'weights': [1, 2]}", FAULT_AGAINST_RULES, "alpha", "make it 2"},
        {"{'weights': []}", FAULT_INVALID_VALUE, "weights", "empty"},
        {"{'weights': 2}", FAULT_INVALID_VALUE, "weights", "a list"},
        {"{'weights': [1, 0]}", FAULT_INVALID_VALUE, "weights[1]", "greater than 0"},
        {"{'weights': '1,,2'}", FAULT_INVALID_VALUE, "weights[1]", "a number"},
        {"{'weights': '1,2,3,4,5'}", FAULT_OVER_LIMIT, "weights", "at most 4"},
        {"{'opponent': 'gredy'}", FAULT_INVALID_VALUE, "opponent", "\"greedy\"?"},
        {"{'p': 1.5}", FAULT_INVALID_VALUE, "p", "from 0 to 1"},
        {"{'p': 0.5, 'opponent': 'pedf'}", FAULT_AGAINST_RULES, "p", "pedf"},
        {"{'min_span': 3, 'max_span': 2}", FAULT_AGAINST_RULES, "min_span", "no job"},
        {"{'max_jobs': 0}", FAULT_INVALID_VALUE, "max_jobs", "from 1"},
        {"{'challenge': '../x'}", FAULT_INVALID_VALUE, "challenge", "/challenges"},
    };
    assert_rules_refused(cases, COUNT_OF(cases), NULL);
}

static void a_preset_admits_only_agreement(void **state) {
    (void)state;
    static const struct refusal cases[] = {
        {"{'alpha': 3}", FAULT_AGAINST_RULES, "alpha", "Leave"},
        {"{'weights': [1, 2]}", FAULT_AGAINST_RULES, "weights", "Leave"},
        {"{'opponent': 'edf'}", FAULT_AGAINST_RULES, "opponent", "Leave"},
        {"{'p': '3/7'}", FAULT_AGAINST_RULES, "p", "Leave"},
        {"{'mode': 'adaptive'}", FAULT_AGAINST_RULES, "mode", "Leave"},
        {"{'min_span': 2}", FAULT_AGAINST_RULES, "min_span", "Leave"},
        {"{'max_span': 4}", FAULT_AGAINST_RULES, "max_span", "Leave"},
        {"{'max_jobs': 4}", FAULT_AGAINST_RULES, "max_jobs", "Leave"},
    };
    struct rules preset;
    struct fault fault;
    assert_true(read_rules(&preset, "{'weights': [1, 2, 4], 'max_span': 3, 'challenge': 'c'}", NULL,
                           &fault));
    assert_echo("{'alpha': 2, 'max_span': 3}", &preset, "[\"1\",\"2\",\"4\"]");
    assert_echo("{}", &preset, "\"max_span\":3,\"max_jobs\":null,\"challenge\":\"c\"");
    assert_rules_refused(cases, COUNT_OF(cases), &preset);
    rules_clear(&preset);
}

static void wrong_jobs_are_refused(void **state) {
    (void)state;
    static const struct refusal cases[] = {
        {"null", FAULT_MISSING_FIELD, "jobs", "Add `jobs`"},
        {"{}", FAULT_INVALID_VALUE, "jobs", "a list"},
        {"[1]", FAULT_INVALID_VALUE, "jobs[0]", "an object"},
        {"[1, 2, 3, 4]", FAULT_OVER_LIMIT, "jobs", "the limit is 3"},
        {"[{'span': 2, 'weight': 1}]", FAULT_MISSING_FIELD, "jobs[0].release", "Add"},
        {"[{'release': 0, 'weight': 1}]", FAULT_MISSING_FIELD, "jobs[0].deadline", "`span`"},
        {"[{'release': 0, 'span': 2}]", FAULT_MISSING_FIELD, "jobs[0].weight", "Add"},
        {"[{'dealine': 2}]", FAULT_UNKNOWN_FIELD, "jobs[0].dealine", "`deadline`?"},
        {"[{'id': 1}]", FAULT_INVALID_VALUE, "jobs[0].id", "is 0"},
        {"[{'release': -1}]", FAULT_INVALID_VALUE, "jobs[0].release", "0 or more"},
        {"[{'release': 0.5}]", FAULT_INVALID_VALUE, "jobs[0].release", "whole"},
        {"[{'release': 2, 'deadline': 2}]", FAULT_INVALID_VALUE, "jobs[0].deadline", "3 or more"},
        {"[{'release': 0, 'span': 0}]", FAULT_INVALID_VALUE, "jobs[0].span", "1 or more"},
        {"[{'release': 0, 'span': 2, 'deadline': 3}]", FAULT_INVALID_VALUE, "jobs[0].span",
         "only one"},
        {"[{'release': 0, 'deadline': 4294967298}]", FAULT_OVER_LIMIT, "jobs[0].deadline",
         "2147483647"},
        {"[{'release': 2147483646, 'span': 2}]", FAULT_OVER_LIMIT, "jobs[0].span", "2147483647"},
        {"[{'release': 1, 'span': 1e30}]", FAULT_OVER_LIMIT, "jobs[0].span", "2147483647"},
        {"[{'release': 0, 'span': 1}]", FAULT_AGAINST_RULES, "jobs[0].span", "`min_span` is 2"},
        {"[{'release': 0, 'deadline': 4}]", FAULT_AGAINST_RULES, "jobs[0].deadline",
         "`max_span` is 3"},
        {"[{'release': 0, 'span': 2, 'weight': 3}]", FAULT_AGAINST_RULES, "jobs[0].weight",
         "are 1, 2."},
        {"[{'release': 0, 'span': 2, 'weight': 4294967297}]", FAULT_AGAINST_RULES, "jobs[0].weight",
         "are 1, 2."},
        {"[{'release': 0, 'span': 2, 'weight': 0}]", FAULT_INVALID_VALUE, "jobs[0].weight",
         "greater than 0"},
        {"[{'release': 0, 'span': 2, 'weight': 'hevy'}]", FAULT_INVALID_VALUE, "jobs[0].weight",
         "\"heavy\""},
    };
    struct rules rules;
    struct fault fault;
    assert_true(read_rules(&rules, "{'min_span': 2, 'max_span': 3}", NULL, &fault));
    for (const struct refusal *each = cases; each < cases + COUNT_OF(cases); each++) {
        struct instance instance = {0};
        json_t *jobs = json_of(each->json);
        assert_false(jobs_read(&instance, jobs, &rules, MOST_JOBS, &fault));
        assert_refusal(each->json, &fault, each->code, each->field, each->words);
        json_decref(jobs);
        instance_free(&instance);
    }
    rules_clear(&rules);
}

static void a_slot_fixes_the_release_and_counts_earlier_jobs(void **state) {
    (void)state;
    struct rules rules;
    struct fault fault;
    struct instance arrivals = {0};
    assert_true(read_rules(&rules, "{'alpha': 2.5, 'max_jobs': 9}", NULL, &fault));
    json_t *jobs = json_string("[{\"span\": 2, \"weight\": 2.5, \"id\": 7},"
                               " {\"release\": 5, \"deadline\": 6, \"weight\": \"Light\"}]");
    assert_true(jobs_read_slot(&arrivals, jobs, &rules, 5, 7, &fault));
    const struct job expected[] = {{5, 7, 1}, {5, 6, 0}};
    assert_int_equal(arrivals.count, 2);
    assert_memory_equal(arrivals.jobs, expected, sizeof expected);
    assert_false(jobs_read_slot(&arrivals, jobs, &rules, 4, 7, &fault));
    assert_refusal("slot 4", &fault, FAULT_INVALID_VALUE, "jobs[1].release", "in slot 4");
    assert_false(jobs_read_slot(&arrivals, jobs, &rules, 5, 8, &fault));
    assert_refusal("8 earlier", &fault, FAULT_AGAINST_RULES, "jobs", "10 jobs");
    json_decref(jobs);
    instance_free(&arrivals);
    rules_clear(&rules);
}

/* `expected` is the rules' weights, or NULL if the two weights given are ambiguous. */
static void assert_inferred(const char *first, const char *second, const char *expected) {
    struct text text = {0};
    text_printf(
        &text, "[{'release': 0, 'span': 1, 'weight': %s}, {'release': 0, 'span': 1, 'weight': %s}]",
        first, second);
    json_t *jobs = json_of(text.data);
    struct rules rules;
    struct instance instance = {0};
    struct fault fault = {0};
    rules_init(&rules);
    if (jobs_read_with_weights(&instance, jobs, &rules, MOST_JOBS, &fault)) {
        text_reset(&text);
        weights_emit(&text, NULL, &rules.weights);
        assert_string_equal(text.data, expected ? expected : "ambiguous");
        assert_int_equal(instance.jobs[0].weight, rules.weights.count - 1);
        assert_int_equal(instance.jobs[1].weight, 0);
    } else {
        assert_null(expected);
        assert_refusal(text.data, &fault, FAULT_AMBIGUOUS, "weights", "Give `alpha`");
    }
    json_decref(jobs);
    instance_free(&instance);
    rules_clear(&rules);
    text_free(&text);
}

static void weights_come_from_the_jobs(void **state) {
    (void)state;
    assert_inferred("7", "'1/3'", "[\"1/3\",\"7\"]");
    assert_inferred("2.5", "'5/2'", "[\"5/2\"]");
    assert_inferred("'heavy'", "'light'", "[\"1\",\"2\"]");
    assert_inferred("2", "'light'", "[\"1\",\"2\"]");
    assert_inferred("3", "'light'", NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rules_accept_their_echo),
        cmocka_unit_test(wrong_rules_are_refused),
        cmocka_unit_test(a_preset_admits_only_agreement),
        cmocka_unit_test(wrong_jobs_are_refused),
        cmocka_unit_test(a_slot_fixes_the_release_and_counts_earlier_jobs),
        cmocka_unit_test(weights_come_from_the_jobs),
    };
    return sodium_init() < 0 || cmocka_run_group_tests(tests, NULL, NULL);
}
