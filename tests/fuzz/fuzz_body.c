/* Request bodies: JSON and flat fields, and the rules, jobs and mixtures in them. Whatever is
 * echoed must be accepted again and mean the same. */
#include "checks.h"

#include "format/document.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/jobs_json.h"
#include "format/mixture_json.h"
#include "format/rules_json.h"

enum { MOST_JOBS = 100, SLOT = 3 };

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    check_set_up();
    return 0;
}

static void check_echo(const struct rules *rules, const struct instance *instance) {
    struct text out = {0};
    emit_object(&out, NULL);
    rules_emit(&out, "rules", rules);
    jobs_emit(&out, "jobs", instance, rules);
    emit_object_end(&out);
    struct fault fault;
    struct rules again;
    struct instance copy = {0};
    rules_init(&again);
    json_t *echo = document_parse(out.data, out.length, &fault);
    REQUIRE(rules_read(&again, field_get(echo, "rules"), NULL, SIZE_MAX, &fault));
    REQUIRE(jobs_read(&copy, field_get(echo, "jobs"), &again, MOST_JOBS, &fault));
    check_same_jobs(rules, instance, &again, &copy);
    REQUIRE(rules_read(&again, field_get(echo, "rules"), rules, SIZE_MAX, &fault));
    json_decref(echo);
    instance_free(&copy);
    rules_clear(&again);
    text_free(&out);
}

static void try_instance(const json_t *body, struct rules *rules) {
    const json_t *jobs = field_get(body, "jobs");
    struct instance instance = {0};
    struct fault fault = {0};
    if (rules_name_weights(body)
            ? jobs_read(&instance, jobs, rules, MOST_JOBS, &fault)
            : jobs_read_with_weights(&instance, jobs, rules, MOST_JOBS, &fault)) {
        check_instance(rules, &instance);
        check_echo(rules, &instance);
    } else {
        check_fault(&fault);
    }
    instance_free(&instance);
}

static void try_slot(const json_t *body, const struct rules *rules) {
    struct instance arrivals = {0};
    struct fault fault = {0};
    if (jobs_read_slot(&arrivals, field_get(body, "jobs"), rules, SLOT, 0, &fault))
        check_instance(rules, &arrivals);
    else
        check_fault(&fault);
    instance_free(&arrivals);
}

static void try_mixture(const json_t *body) {
    struct fault fault = {0};
    struct mixture *mixture = mixture_read(body, NULL, false, &fault);
    if (!mixture) {
        check_fault(&fault);
        return;
    }
    for (size_t i = 0; i < mixture->count; i++)
        check_instance(&mixture->rules, &mixture->instances[i]);
    mixture_free(mixture);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {RULE_FIELDS, "jobs", "instances", NULL};
    struct fault fault = {0};
    struct rules rules;
    rules_init(&rules);
    json_t *body = document_parse_body((const char *)data, size, &fault);
    if (body && fields_check(body, names, &fault) &&
        rules_read(&rules, body, NULL, LIMIT_SESSION_WEIGHTS, &fault)) {
        try_slot(body, &rules);
        try_instance(body, &rules);
        try_mixture(body);
    } else {
        check_fault(&fault);
    }
    json_decref(body);
    rules_clear(&rules);
    return 0;
}
