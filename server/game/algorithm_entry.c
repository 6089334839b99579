#include "game/algorithm_entry.h"

#include "base/alloc.h"
#include "format/fields.h"
#include "format/jobs_json.h"
#include "format/number.h"
#include "format/opponent_table.h"
#include "game/token.h"
#include "store/algorithms.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct algorithm_entry *algorithm_entry_new(void) {
    struct algorithm_entry *entry = alloc_zeroed(1, sizeof *entry);
    entry->finish.kind = KIND_ALGORITHM;
    rules_init(&entry->rules);
    figure_init(&entry->ratio);
    return entry;
}

void algorithm_entry_free(struct algorithm_entry *entry) {
    if (!entry)
        return;
    rules_clear(&entry->rules);
    figure_clear(&entry->ratio);
    instance_free(&entry->witness);
    free(entry->title);
    free(entry->source);
    free(entry);
}

/* Takes over the caller's hold on the table. */
static void set_table(struct algorithm_entry *entry, struct algorithm *table,
                      const char *challenge) {
    rules_copy(&entry->rules, &table->covers);
    rules_set_opponent(&entry->rules, &table->opponent);
    snprintf(entry->rules.challenge, sizeof entry->rules.challenge, "%s", challenge);
    algorithm_release(table);
}

static void set_words(struct algorithm_entry *entry, const char *title, const char *source) {
    entry->title = title && title[strspn(title, " \t\r\n")] ? alloc_string(title) : NULL;
    entry->source = source && *source ? alloc_string(source) : NULL;
}

bool algorithm_entry_check_rules(const struct rules *rules, struct fault *fault) {
    if (rules->opponent != opponent_default() || rules->has_p)
        return fault_set(fault, FAULT_AGAINST_RULES, rules->has_p ? "p" : "opponent",
                         "Here each player brings the algorithm, so leave `opponent` and `p` out.");
    for (size_t cap = 0; cap < RULE_CAP_COUNT; cap++)
        if (cap != RULE_CAP_min_span && cap != RULE_CAP_max_span && rules_cap(rules, cap))
            return fault_set(fault, FAULT_AGAINST_RULES, rule_caps[cap].name,
                             "An algorithm is ranked by its worst case over all instances with "
                             "the weights and spans. Leave `%s` out.",
                             rule_caps[cap].name);
    return algorithm_table_check_rules(rules, fault) &&
           (buffer_numbers_count(rules->weights.count, (uint32_t)rules->max_span) <=
                TABLE_ENTRY_CELLS ||
            fault_set(fault, FAULT_OVER_LIMIT, "max_span",
                      "No table for these rules fits into the %d cells of an entry. Lower "
                      "`max_span`, or use fewer weights.",
                      TABLE_ENTRY_CELLS));
}

static bool check_covers(const struct rules *covers, const struct challenge *challenge,
                         struct fault *fault) {
    const struct rules *rules = &challenge->rules;
    bool same_weights = weights_equal(&covers->weights, &rules->weights);
    if (same_weights && covers->max_span >= rules->max_span &&
        (covers->min_span <= 1 || covers->min_span <= rules->min_span))
        return true;
    struct text flags = {0};
    for (uint32_t i = 0; i < rules->weights.count; i++) {
        text_add_string(&flags, i ? "," : "--weights ");
        number_add_fraction(&flags, rules->weights.values[i]);
    }
    if (rules->min_span)
        text_printf(&flags, " --min-span %d", rules->min_span);
    fault_fill(fault, FAULT_AGAINST_RULES,
               !same_weights                        ? "weights"
               : covers->max_span < rules->max_span ? "max_span"
                                                    : "min_span",
               "The table was not made for the rules of the challenge \"%s\". Make it with `barely "
               "tabulate %s --max-span %d`.",
               challenge->id, flags.data, rules->max_span);
    text_free(&flags);
    return false;
}

bool algorithm_entry_read(struct algorithm_entry *entry, const json_t *fields,
                          const struct challenge *challenge, struct fault *fault) {
    const char *title = NULL, *source = NULL;
    if (!field_string(fields, "title", ALGORITHM_TITLE_BYTES, &title, fault) ||
        !field_string(fields, "source", ALGORITHM_SOURCE_BYTES, &source, fault))
        return false;
    set_words(entry, title, source);
    struct algorithm *given = algorithm_read_entry(fields, fault);
    if (!given)
        return false;
    /* Without a challenge this only settles `min_span`, of which 1 and none share a board. */
    struct rules *rules = &entry->rules;
    rules_copy(rules, challenge ? &challenge->rules : &given->covers);
    rules->min_span = rules->min_span > 1 ? rules->min_span : 0;
    bool covered = !challenge || check_covers(&given->covers, challenge, fault);
    if (covered)
        set_table(entry, &algorithm_table_narrow(algorithm_as_table(given), rules)->algorithm,
                  challenge ? challenge->id : "");
    algorithm_release(given);
    return covered;
}

void algorithm_entry_name(struct algorithm_entry *entry) {
    char salt[ALGORITHM_SALT_CHARACTERS + 1];
    token_draw(salt, ALGORITHM_SALT_CHARACTERS);
    snprintf(entry->finish.id, sizeof entry->finish.id, "%s",
             opponent_table_name(entry->rules.opponent->algorithm, salt));
}

bool algorithm_entry_solve(struct algorithm_entry *entry, enum allowance allowance,
                           const struct watch *watch, struct fault *fault) {
    struct solution *solution = counted_solve(&entry->rules, allowance, watch, fault);
    if (!solution)
        return false;
    mpq_set(entry->ratio.value, solution->ratio.value);
    mpq_set(entry->rules.opponent->algorithm->worst_case, solution->ratio.value);
    entry->approached = solution->approached;
    for (size_t i = 0; i < solution->witness.count; i++)
        instance_add(&entry->witness, solution->witness.jobs[i]);
    solution_free(solution);
    return true;
}

struct outcome algorithm_entry_outcome(const struct algorithm_entry *entry) {
    return (struct outcome){
        .rules = &entry->rules, .job_count = entry->witness.count, .ratio = &entry->ratio};
}

static void store_worst_case(struct store *store, const struct algorithm_entry *entry) {
    const struct algorithm_table *table = algorithm_table_of(&entry->rules);
    struct text ratio = {0}, witness = {0};
    number_add_fraction(&ratio, entry->ratio.value);
    jobs_emit(&witness, NULL, &entry->witness, &entry->rules);
    algorithms_set_worst_case(store, entry->finish.number,
                              &(struct worst_case_row){ratio.data, entry->approached,
                                                       (int64_t)table->algorithm.odds.count,
                                                       algorithm_table_memory(table),
                                                       witness.data});
    text_free(&ratio);
    text_free(&witness);
}

void algorithm_entry_insert(const json_t *catalog, struct store *store,
                            struct algorithm_entry *entry, const char *moves) {
    struct outcome outcome = algorithm_entry_outcome(entry);
    ranking_add(catalog, store, &entry->finish, &outcome);
    algorithms_add(store, &entry->finish,
                   &(struct algorithm_row){entry->rules.opponent->algorithm->salt,
                                           entry->rules.challenge, entry->title, entry->source,
                                           moves});
    store_worst_case(store, entry);
}

struct loading {
    struct algorithm_entry *entry;
    bool with_worst_case, loaded;
};

static bool load_table(struct algorithm_entry *entry, const struct algorithm_row *row) {
    struct fault unused;
    json_t *file = json_loads(row->moves, 0, NULL);
    struct algorithm *table = algorithm_read_entry(file, &unused);
    json_decref(file);
    if (!table)
        return false;
    set_table(entry, table, row->challenge);
    set_words(entry, row->title, row->source);
    return !strcmp(opponent_table_name(table, row->salt), entry->finish.id);
}

static bool load_worst_case(struct algorithm_entry *entry, const struct worst_case_row *row) {
    struct fault unused;
    json_t *jobs = json_loads(row->witness, 0, NULL);
    bool read = json_is_array(jobs) &&
                jobs_read(&entry->witness, jobs, &entry->rules, COUNTED_WITNESS_JOBS, &unused) &&
                mpq_set_str(entry->ratio.value, row->ratio, 10) == 0 &&
                mpz_sgn(mpq_denref(entry->ratio.value)) > 0;
    json_decref(jobs);
    if (read)
        mpq_set(entry->rules.opponent->algorithm->worst_case, entry->ratio.value);
    entry->approached = row->approached;
    return read;
}

static void load_rows(void *context, const struct algorithm_row *row,
                      const struct worst_case_row *worst_case) {
    struct loading *loading = context;
    loading->loaded =
        load_table(loading->entry, row) &&
        (!loading->with_worst_case || (worst_case && load_worst_case(loading->entry, worst_case)));
}

static bool load(struct algorithm_entry *entry, struct store *store, bool with_worst_case) {
    struct loading loading = {entry, with_worst_case, false};
    algorithms_visit(store, entry->finish.number, load_rows, &loading);
    if (!loading.loaded)
        store_report_damage(store, "algorithm");
    return loading.loaded;
}

bool algorithm_entry_load(struct algorithm_entry *entry, struct store *store) {
    return load(entry, store, true);
}

bool algorithm_entry_rescore(struct store *store, const struct finish *finish) {
    struct algorithm_entry *entry = algorithm_entry_new();
    entry->finish = *finish;
    struct fault unused;
    bool solved = load(entry, store, false) &&
                  algorithm_entry_solve(entry, ALLOWANCE_ACCEPTED, NULL, &unused);
    if (solved) {
        struct outcome outcome = algorithm_entry_outcome(entry);
        ranking_record(store, finish, &outcome);
        store_worst_case(store, entry);
    }
    algorithm_entry_free(entry);
    return solved;
}
