#include "cli/commands.h"
#include "cli/file_kind.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/table.h"
#include "cli/work_limits.h"
#include "format/document.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/file/other_keys.h"
#include "format/mixture_json.h"
#include "format/rules_json.h"
#include "solver/lower_bound/best_probabilities.h"

#include <stdio.h>
#include <string.h>

enum { DEFAULT_SECONDS = 600, SHOWN_NODES = 40, SHOWN_ITEMS = 8 };

static const struct flag flags[] = {
    WEIGHT_FLAGS,
    {"best-probabilities", NULL, "replace the probabilities with those that prove most"},
    {"seconds", "S", "give up after this long (default 600)"},
    {"memory", "MB", "the work allowed, which bounds the memory (default 64, as on a server)"},
    {"json", NULL, "print what POST /bounds returns"},
    {0},
};

static const struct usage usage = {
    .command = "bound",
    .operand = "FILE",
    .summary = "Compute the lower bound that a mixture proves for every algorithm, with a coin or\n"
               "without. A mixture is a list of instances with probabilities: FILE is JSON with\n"
               "`instances`, each a `probability` and `jobs`. - is standard input.\n"
               "Where nothing names the weights, they are the jobs' own.",
    .examples = "  barely generate doubling --mixture | barely bound -\n"
                "  barely bound mixture.json --json | jq .ratio",
    .flags = flags,
};

static json_t *refuse_other_file(struct fault *fault) {
    fault_fill(fault, FAULT_UNREADABLE, NULL,
               "This is not a mixture: a JSON object with `instances`, each a `probability` and "
               "`jobs`. `barely generate paper --mixture` prints one, and `barely eval` scores a "
               "single instance.");
    return NULL;
}

static json_t *parse_file(const struct input *input, struct fault *fault) {
    json_t *file = document_parse(input->bytes, input->length, fault);
    if (!file) {
        /* Where there is a brace, the parser's account of the mistake helps more. */
        bool has_brace = input->length && memchr(input->bytes, '{', input->length);
        size_t at = document_skip_space(input->bytes, input->length, 0);
        return has_brace && input->bytes[at] != '[' ? NULL : refuse_other_file(fault);
    }
    if (field_present(file, "jobs") && !field_present(file, "instances")) {
        json_decref(file);
        return refuse_other_file(fault);
    }
    return file;
}

/* The file is a request or a reply. Flags override its rules. */
static struct mixture *read_mixture(json_t *file, const json_t *given, struct warnings *warnings,
                                    struct fault *fault) {
    if (!file_kind_check(file, FILE_MIXTURE, fault) ||
        !other_keys_drop_from_mixture(file, warnings, fault))
        return NULL;
    json_t *rules = json_object_get(file, "rules");
    if (rules && !json_is_null(rules)) {
        if (!json_is_object(rules)) {
            fault_fill(fault, FAULT_INVALID_VALUE, "rules",
                       "`rules` must be an object such as {\"alpha\": 2}.");
            return NULL;
        }
        if (!fields_check(rules, (const char *const[]){RULE_FIELDS, NULL}, fault))
            return NULL;
        json_object_update_missing(file, rules);
    }
    if (rules_name_weights(given)) {
        json_object_del(file, "alpha");
        json_object_del(file, "weights");
        json_object_update(file, (json_t *)given);
    }
    struct mixture *mixture = mixture_read(file, NULL, false, fault);
    if (!mixture && strchr(fault->field, '[')) {
        struct fault inner = *fault;
        fault_fill(fault, inner.code, NULL, "%s: %s", inner.field, inner.detail);
    }
    return mixture;
}

/* As a server answers when it is not to store the mixture. */
static void print_json(const struct mixture *mixture, const struct bound *bound) {
    struct text json = {0};
    emit_object(&json, NULL);
    emit_null(&json, "id");
    emit_null(&json, "player");
    emit_bool(&json, "guest", true);
    mixture_emit_fields(&json, mixture);
    bound_emit_fields(&json, mixture, bound);
    emit_null(&json, "created_at");
    emit_null(&json, "ranking");
    emit_object_end(&json);
    output_print(&json);
}

static void print_jobs(int indent, const char *verb, const struct instance *jobs,
                       const struct rules *rules) {
    if (!jobs->count)
        return;
    printf("%*s  %-5s", indent, "", verb);
    for (size_t i = 0; i < jobs->count && i < SHOWN_ITEMS; i++)
        gmp_printf(" (%d, %d, %Qd)", jobs->jobs[i].release, jobs->jobs[i].deadline,
                   rules->weights.values[jobs->jobs[i].weight]);
    if (jobs->count > SHOWN_ITEMS)
        printf(" and %zu more", jobs->count - SHOWN_ITEMS);
    putchar('\n');
}

static void print_node(const struct tree *tree, int32_t id, int indent, const struct rules *rules) {
    const struct tree_node *node = &tree->nodes[id];
    printf("%*sfrom slot %d, instance%s", indent, "", node->slot,
           node->member_count > 1 ? "s" : "");
    for (size_t i = 0; i < node->member_count; i++)
        printf("%s %u", i ? "," : "", node->members[i]);
    gmp_printf(" (probability %Qd)\n", node->probability);
    print_jobs(indent, "sees", &node->jobs, rules);
    print_jobs(indent, "runs", &node->moves, rules);
    for (int32_t i = 0; i < node->child_count; i++)
        print_node(tree, node->first_child + i, indent + 2, rules);
}

static void print_bound(const struct mixture *mixture, const struct bound *bound) {
    puts("No online algorithm, randomized or not, has a ratio below this lower bound.\n");
    struct table table = {.columns = 2};
    table_add(&table, "expected OPT");
    table_add_figure(&table, &bound->expected_opt);
    table_add(&table, "best online");
    table_add_figure(&table, &bound->best_online);
    table_add(&table, "lower bound");
    table_add_figure(&table, &bound->ratio);
    table_print(&table);
    printf("\nThe instances' probabilities:");
    for (size_t i = 0; i < mixture->count; i++)
        gmp_printf("%s %Qd", i ? "," : "", mixture->probabilities[i]);
    putchar('\n');
    if (bound->strategy.count > SHOWN_NODES) {
        printf("\nThe best reply to this mixture has %d nodes; --json prints it as `strategy`.\n",
               bound->strategy.count);
        return;
    }
    puts("\nA best reply to this mixture, with jobs as (slot, deadline, weight):");
    print_node(&bound->strategy, 0, 0, &mixture->rules);
}

struct timed_progress {
    struct progress progress;
    double (*now)(void);
    double until;
};

static bool tick(void *context, const char *stage, uint64_t done, uint64_t total) {
    struct timed_progress *timed = context;
    return watch_tick(&timed->progress.watch, stage, done, total) && timed->now() < timed->until;
}

static bool prove(struct mixture *mixture, const struct solve_options *limits, const json_t *given,
                  struct fault *fault) {
    struct timed_progress timed = {.now = limits->now, .until = limits->now() + limits->seconds};
    progress_start(&timed.progress);
    progress_catch_interrupt();
    struct watch watch = {tick, &timed};
    struct bound *bound = NULL;
    if (!field_present(given, "best_probabilities") ||
        best_probabilities_set(mixture, limits->memory_bytes, &watch, fault))
        bound = bound_new_within(mixture, limits->memory_bytes, &watch, fault);
    progress_clear(&timed.progress);
    if (!bound) {
        if (fault->code == FAULT_BUSY && !progress_interrupted())
            fault_fill(fault, FAULT_OVER_LIMIT, NULL, "The time ran out. Raise --seconds.");
        return false;
    }
    (field_present(given, "json") ? print_json : print_bound)(mixture, bound);
    bound_free(bound);
    return true;
}

static int run(json_t *given, const char *path) {
    struct fault fault;
    struct solve_options limits = {.seconds = DEFAULT_SECONDS, .memory_bytes = BOUND_DEFAULT_WORK};
    struct rules rules;
    rules_init(&rules);
    bool usable = work_limits_read(&limits, given, &fault) &&
                  rules_read(&rules, given, NULL, LIMIT_SESSION_WEIGHTS, &fault);
    rules_clear(&rules);
    if (!usable)
        return options_refuse(&usage, &fault);

    struct input input;
    json_t *file = input_open(&input, path, &fault) ? parse_file(&input, &fault) : NULL;
    input_close(&input);
    struct warnings warnings = {0};
    struct mixture *mixture = file ? read_mixture(file, given, &warnings, &fault) : NULL;
    if (mixture)
        options_warn(&usage, &warnings);
    json_decref(file);
    bool proved = mixture && prove(mixture, &limits, given, &fault);
    mixture_free(mixture);
    return proved ? EXIT_DONE : options_fail(&usage, &fault);
}

const struct command command_bound = {&usage, run};
