/* The fast path may decline any body, but what it takes must mean what the usual reader says. */
#include "base/alloc.h"
#include "base/text.h"
#include "format/document.h"
#include "format/fields.h"
#include "format/jobs_json.h"
#include "format/slot_fast_path.h"
#include "support/cmocka_all.h"
#include "support/games.h"

#include <stdlib.h>
#include <string.h>

enum { SLOT = 3 };

static const char *const plain_bodies[] = {
    "{'jobs':[]}",
    "{'jobs':[{'weight':'light','span':1},{'weight':'heavy','span':2}]}",
    "{'slot':3,'jobs':[{'weight':'5/2','deadline':4}],'client_seed':null}",
    " {\r\n\t'jobs': [ {'span': 10, 'deadline': 13, 'weight': 4} ], 'slot': 3 }\n",
    "{'jobs':[{'deadline':5,'weight':'2.5'}]}",
};

static struct text body_of(const char *single_quoted) {
    struct text body = {0};
    for (; *single_quoted; single_quoted++)
        text_add_char(&body, *single_quoted == '\'' ? '"' : *single_quoted);
    return body;
}

static void assert_usual_reading(const struct instance *fast, const struct text *body,
                                 const struct rules *rules) {
    static const char *const names[] = {"jobs", "slot", "client_seed", NULL};
    struct fault fault = {0};
    struct instance usual = {0};
    int64_t slot = SLOT;
    json_t *fields = document_parse_body(body->data, body->length, &fault);
    if (!fields || !fields_check(fields, names, &fault) || field_present(fields, "client_seed") ||
        !field_integer(fields, "slot", SLOT, SLOT, &slot, &fault) ||
        !jobs_read_slot(&usual, field_get(fields, "jobs"), rules, SLOT, 0, &fault))
        fail_msg("only the fast path takes %s: %s", body->data, fault.detail);
    assert_int_equal(fast->count, usual.count);
    assert_memory_equal(fast->jobs, usual.jobs, usual.count * sizeof(struct job));
    instance_free(&usual);
    json_decref(fields);
}

/* The copy has no byte to spare, so that a sanitizer sees any read past its end. */
static bool is_taken(const struct text *body, const struct rules *rules) {
    char *copy = memcpy(alloc_resize(NULL, body->length, 1), body->data, body->length);
    struct instance arrivals = {0};
    bool taken = slot_fast_path_read(&arrivals, copy, body->length, rules, SLOT);
    if (taken)
        assert_usual_reading(&arrivals, body, rules);
    else
        assert_int_equal(arrivals.count, 0);
    instance_free(&arrivals);
    free(copy);
    return taken;
}

static void assert_each(const char *const *bodies, size_t count, bool taken) {
    struct sample sample;
    sample_init(&sample, "greedy", "1 5/2 4", "");
    sample.rules.max_span = 10;
    for (size_t i = 0; i < count; i++) {
        struct text body = body_of(bodies[i]);
        if (is_taken(&body, &sample.rules) != taken)
            fail_msg("%s is %s", body.data, taken ? "declined" : "taken");
        text_free(&body);
    }
    sample_clear(&sample);
}

static void plain_posts_are_taken(void **state) {
    (void)state;
    assert_each(plain_bodies, COUNT_OF(plain_bodies), true);
}

static void all_else_is_left_to_the_usual_reader(void **state) {
    (void)state;
    static const char *const bodies[] = {
        "{}",
        "{'jobs':[],}",
        "{'jobs':[]} x",
        "{'jobs':[],'jobs':[]}",
        "{'jobs':[],'slot':2}",
        "{'jobs':[],'slot':03}",
        "{'jobs':[],'client_seed':'a'}",
        "{'jobs':[{'weight':1,'span':1},]}",
        "{'jobs':[{'weight':1,'span':1,'span':1}]}",
        "{'jobs':[{'weight':1,'weight':1,'span':1}]}",
        "{'jobs':[{'weight':1,'span':1},{'weight':3,'span':1}]}",
        "{'jobs':[{'weight':1,'span':11}]}",
        "{'jobs':[{'weight':1,'deadline':3}]}",
        "{'jobs':[{'weight':1,'span':1,'deadline':5}]}",
        "{'jobs':[{'weight':'','span':1}]}",
        "{'jobs':[{'span':1}]}",
        "{'jobs':[{'weight':1}]}",
    };
    assert_each(bodies, COUNT_OF(bodies), false);
}

/* Cuts the body short, or puts a byte or a piece of the body itself in place of a few bytes. */
static void damage(struct text *body, struct prng *prng) {
    static const char bytes[] = "\"\\{}[],:./-+eE0123 \n\f\xc3";
    struct text damaged = {0};
    size_t at = prng_below(prng, (uint32_t)body->length + 1), after = at + prng_below(prng, 3);
    size_t from = prng_below(prng, (uint32_t)body->length + 1);
    uint32_t kind = prng_below(prng, 8);
    text_add(&damaged, body->data, at);
    if (kind < 4)
        text_add_char(&damaged, bytes[prng_below(prng, sizeof bytes)]);
    else if (kind < 6)
        text_add(&damaged, body->data + from,
                 prng_below(prng, (uint32_t)(body->length - from) + 1));
    if (kind < 7 && after < body->length)
        text_add(&damaged, body->data + after, body->length - after);
    text_free(body);
    *body = damaged;
}

static void damaged_posts_are_never_misread(void **state) {
    (void)state;
    enum { TRIES = 100000 };
    struct sample sample;
    sample_init(&sample, "greedy", "1 5/2 4", "");
    struct prng prng = {1};
    size_t taken = 0;
    for (size_t i = 0; i < TRIES; i++) {
        struct text body = body_of(plain_bodies[i % COUNT_OF(plain_bodies)]);
        for (int32_t times = prng_between(&prng, 1, 2); times > 0; times--)
            damage(&body, &prng);
        taken += is_taken(&body, &sample.rules);
        text_free(&body);
    }
    assert_in_range(taken, TRIES / 50, TRIES / 2);
    sample_clear(&sample);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(plain_posts_are_taken),
        cmocka_unit_test(all_else_is_left_to_the_usual_reader),
        cmocka_unit_test(damaged_posts_are_never_misread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
