#include "base/alloc.h"
#include "cli/commands.h"
#include "cli/options.h"
#include "engine/families.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/instance_write.h"
#include "format/rules_json.h"
#include "format/weight.h"

#include <string.h>

enum {
    DEFAULT_JOBS = 100,
    DEFAULT_SPANS = 4,
    DEFAULT_BURST = 8,
    DEFAULT_ROUNDS = 4,
    DEFAULT_CHAIN = 12,
};

static const struct flag flags[] = {
    {"format", "NAME", "csv (default), json or jsonl"},
    {"json", NULL, "the same as --format json: a body for POST /evaluate or /sessions"},
    {"alpha", "A", "random, bursty, paper: the heavy weight (default 2)"},
    {"weights", "LIST", "random, bursty, paper: every weight, such as 1,2,4"},
    {"jobs", "N", "random, bursty: how many (default 100)"},
    {"load", "X", "random, bursty: the mean number of jobs a slot (default 1.5)"},
    {"min-span", "N", "random, bursty: the shortest span (default 1)"},
    {"max-span", "N", "random, bursty: the longest span (default: the shortest + 3)"},
    {"seed", "N", "random, bursty: the same seed gives the same file (default 0)"},
    {"burst", "N", "bursty: the mean number of jobs in a burst (default 8)"},
    {"instance", "N", "paper: 1 (default) or 2"},
    {"rounds", "N", "doubling: how many (default 4)"},
    {"length", "N", "phi-chain: how many weights (default 12)"},
    {"stop", "N", "doubling, phi-chain: end after this slot (default: play it all)"},
    {"opponent", "NAME", "phi-chain: end where it hurts this opponent most"},
    {"mixture", NULL,
     "paper, doubling: every instance with its probability, as JSON\n"
     "for `barely bound`"},
    {0},
};

static const struct usage usage = {
    .command = "generate",
    .operand = "FAMILY",
    .summary = "Write an instance on standard output. FAMILY is one of:\n"
               "  random      jobs that arrive one by one at random times\n"
               "  bursty      jobs that arrive in bursts\n"
               "  paper       the paper's two instances, which force Barely-Random's ratio\n"
               "  doubling    Chin and Fung's doubling rounds, which approach 5/4\n"
               "  phi-chain   Hajek's chain, which forces nearly 1.618 on a deterministic opponent",
    .examples = "  barely generate bursty --jobs 1000 --weights 1,2,4 --seed 7 > jobs.csv\n"
                "  barely generate doubling --rounds 10 --mixture | barely bound -\n",
    .flags = flags,
};

/* What is being made. With --mixture the maker runs once for each `member`. */
struct order {
    const json_t *settings;
    struct rules rules;
    struct instance instance;
    bool mixture;
    int member, members; /* the maker sets `members` */
    mpq_t probability;
};

static bool read_load(double *load, const json_t *settings, struct fault *fault) {
    mpq_t value;
    mpq_init(value);
    mpq_set_ui(value, 3, 2);
    bool ok =
        field_number(settings, "load", value, fault) && weight_check_positive(value, "load", fault);
    *load = figure_nearest(value);
    mpq_clear(value);
    return ok;
}

static bool make_traffic(struct order *order, int64_t burst, struct fault *fault) {
    const struct rules *rules = &order->rules;
    struct traffic traffic = {.min_span = rules_min_span(rules),
                              .weight_count = rules->weights.count};
    int64_t max_span = rules->max_span ? rules->max_span : traffic.min_span + (DEFAULT_SPANS - 1LL);
    int64_t jobs = DEFAULT_JOBS;
    int64_t seed = 0;
    if (!field_integer(order->settings, "jobs", 1, LIMIT_FILE_JOBS, &jobs, fault) ||
        !field_integer(order->settings, "seed", 0, INT64_MAX - 1, &seed, fault) ||
        !field_integer(order->settings, "burst", 1, LIMIT_FILE_JOBS, &burst, fault) ||
        !read_load(&traffic.load, order->settings, fault))
        return false;
    traffic.max_span = (int32_t)(max_span < LIMIT_DEADLINE ? max_span : LIMIT_DEADLINE);
    traffic.jobs = (size_t)jobs;
    traffic.seed = (uint64_t)seed;
    traffic.burst = (uint32_t)burst;
    return family_traffic(&order->instance, &traffic) ||
           fault_set(
               fault, FAULT_OVER_LIMIT, "load",
               "A deadline would be later than %d. Raise `load`, or lower `jobs` or the spans.",
               LIMIT_DEADLINE);
}

static bool make_random(struct order *order, struct fault *fault) {
    return make_traffic(order, 1, fault);
}

static bool make_bursty(struct order *order, struct fault *fault) {
    return make_traffic(order, DEFAULT_BURST, fault);
}

static bool make_paper(struct order *order, struct fault *fault) {
    int64_t number = order->member + 1;
    if (!field_integer(order->settings, "instance", 1, 2, &number, fault))
        return false;
    if (order->rules.weights.count < 2)
        return fault_set(fault, FAULT_INVALID_VALUE, "weights",
                         "The paper's instances need two `weights`, such as 1,2.");
    order->members = 2;
    family_paper(&order->instance, (int)number);
    family_paper_probability(order->probability, &order->rules, (int)number);
    return true;
}

static bool make_doubling(struct order *order, struct fault *fault) {
    int64_t rounds = DEFAULT_ROUNDS;
    if (!field_integer(order->settings, "rounds", 1, FAMILY_MAX_ROUNDS, &rounds, fault))
        return false;
    int64_t stop = order->mixture ? order->member : rounds;
    if (!field_integer(order->settings, "stop", 0, rounds, &stop, fault))
        return false;
    order->members = (int)rounds + 1;
    family_doubling(&order->rules, &order->instance, (int)rounds, (int)stop);
    family_doubling_probability(order->probability, (int)rounds, (int)stop);
    return true;
}

static bool make_phi_chain(struct order *order, struct fault *fault) {
    int64_t length = DEFAULT_CHAIN;
    if (!field_integer(order->settings, "length", FAMILY_MIN_CHAIN, FAMILY_MAX_CHAIN, &length,
                       fault))
        return false;
    int64_t stop = length - 1;
    if (field_present(order->settings, "opponent"))
        stop = family_phi_chain_stop(&order->rules, (int)length);
    if (!field_integer(order->settings, "stop", 0, length - 1, &stop, fault))
        return false;
    family_phi_chain(&order->rules, &order->instance, (int)length, (int)stop);
    return true;
}

#define TRAFFIC_FIELDS "alpha", "weights", "jobs", "load", "min_span", "max_span", "seed"

static const struct family {
    const char *name;
    bool (*make)(struct order *order, struct fault *fault);
    const char *fields[12]; /* the options that it takes */
} families[] = {
    {"random", make_random, {"format", "json", TRAFFIC_FIELDS}},
    {"bursty", make_bursty, {"format", "json", TRAFFIC_FIELDS, "burst"}},
    {"paper", make_paper, {"format", "json", "alpha", "weights", "instance", "mixture"}},
    {"doubling", make_doubling, {"format", "json", "rounds", "stop", "mixture"}},
    {"phi-chain", make_phi_chain, {"format", "json", "length", "stop", "opponent"}},
};

static const struct family *find_family(const char *name, const json_t *settings,
                                        struct fault *fault) {
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        if (strcmp(name, families[i].name) != 0)
            continue;
        if (fields_check(settings, families[i].fields, fault))
            return &families[i];
        struct excerpt field = excerpt_string(fault->field);
        fault_fill(fault, FAULT_UNKNOWN_FIELD, field.text,
                   "`%s` does not apply to the family %s. Leave it out.", field.text, name);
        return NULL;
    }
    fault_fill(fault, FAULT_INVALID_VALUE, NULL,
               "There is no family \"%s\". Use random, bursty, paper, doubling or phi-chain.",
               excerpt_string(name).text);
    return NULL;
}

static bool check_exclusive(const json_t *settings, struct fault *fault) {
    static const char *const pairs[][2] = {
        {"json", "format"}, {"mixture", "stop"}, {"mixture", "instance"}, {"opponent", "stop"}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (field_present(settings, pairs[i][0]) && field_present(settings, pairs[i][1]))
            return fault_set(fault, FAULT_INVALID_VALUE, pairs[i][1],
                             "Give `%s` or `%s`, not both.", pairs[i][0], pairs[i][1]);
    return true;
}

static bool write_instance(struct order *order, const struct family *family, int format,
                           struct fault *fault) {
    if (!family->make(order, fault))
        return false;
    instance_write(stdout, (enum file_format)format, &order->rules, &order->instance);
    return true;
}

static bool write_mixture(struct order *order, const struct family *family, int format,
                          struct fault *fault) {
    if (format != FILE_JSON)
        return fault_set(fault, FAULT_INVALID_VALUE, "format",
                         "A mixture is always JSON. Leave `format` out.");
    for (order->members = 1; order->member < order->members; order->member++) {
        order->instance.count = 0;
        if (!family->make(order, fault))
            return false;
        instance_write_member(stdout, &order->rules, &order->instance, order->probability,
                              !order->member, order->member + 1 == order->members);
    }
    return true;
}

static int run(json_t *settings, const char *name) {
    static const char *const formats[] = {
        [FILE_CSV] = "csv", [FILE_JSON] = "json", [FILE_JSON_LINES] = "jsonl", NULL};
    struct order order = {.settings = settings, .mixture = field_present(settings, "mixture")};
    int format = order.mixture || field_present(settings, "json") ? FILE_JSON : FILE_CSV;
    rules_init(&order.rules);
    mpq_init(order.probability);
    struct fault fault;
    const struct family *family = find_family(name, settings, &fault);
    bool ok = family && check_exclusive(settings, &fault) &&
              field_choice(settings, "format", formats, &format, &fault) &&
              rules_read(&order.rules, settings, NULL, SIZE_MAX, &fault) &&
              (order.mixture ? write_mixture : write_instance)(&order, family, format, &fault);
    mpq_clear(order.probability);
    instance_free(&order.instance);
    rules_clear(&order.rules);
    return ok ? EXIT_DONE : options_refuse(&usage, &fault);
}

const struct command command_generate = {&usage, run};
