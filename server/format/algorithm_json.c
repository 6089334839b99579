#include "format/algorithm_json.h"

#include "base/alloc.h"
#include "format/emit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/number.h"
#include "format/optimal/proof_read.h"
#include "format/optimal/proof_write.h"
#include "format/rules_json.h"

#include <stdio.h>
#include <string.h>

/* Barely-Random's odds have four times the digits of a weight. */
enum { ODDS_DIGITS = 4 * LIMIT_DIGITS + 1 };

enum kind { KIND_TABLE, KIND_OPTIMAL };

static const char *const kinds[] = {[KIND_TABLE] = "table", [KIND_OPTIMAL] = OPTIMAL_KIND, NULL};

static bool check_odds(const struct odds *odds, struct fault *fault) {
    mpq_t sum;
    mpq_init(sum);
    bool negative = false;
    for (size_t i = 0; i < odds->count; i++) {
        mpq_add(sum, sum, odds->values[i]);
        negative |= mpq_sgn(odds->values[i]) < 0;
    }
    char shown[64];
    gmp_snprintf(shown, sizeof shown, "%Qd", sum);
    bool one = mpq_cmp_ui(sum, 1, 1) == 0;
    mpq_clear(sum);
    if (negative)
        return fault_set(fault, FAULT_INVALID_VALUE, "branches",
                         "`branches` are probabilities, so none may be negative.");
    return one || fault_set(fault, FAULT_INVALID_VALUE, "branches",
                            "`branches` add up to %s, and must add up to exactly 1. Write them as "
                            "fractions in quotes, such as [\"3/7\", \"4/7\"].",
                            shown);
}

bool odds_read(struct odds *odds, const json_t *object, struct fault *fault) {
    const json_t *list = field_get(object, "branches");
    if (!list)
        return true;
    if (!json_array_size(list))
        return fault_set(
            fault, FAULT_INVALID_VALUE, "branches",
            "`branches` must list the probability of each branch, such as [\"3/7\", \"4/7\"]. "
            "Leave it out if there is no coin.");
    if (json_array_size(list) > MAX_BRANCHES)
        return fault_set(fault, FAULT_OVER_LIMIT, "branches",
                         "`branches` lists %zu, and a coin has at most %d. Use fewer.",
                         json_array_size(list), MAX_BRANCHES);
    odds->count = json_array_size(list);
    for (size_t i = 0; i < odds->count; i++)
        if (!number_read(odds->values[i], json_array_get(list, i), ODDS_DIGITS, "branches", fault))
            return false;
    return check_odds(odds, fault);
}

/* Pending jobs as a key of the file: a letter for each job, and a slash between the groups. */
struct pending_key {
    char text[TABLE_MAX_PENDING + TABLE_MAX_SPAN];
};

static struct pending_key spell_pending(const struct waiting_job *jobs, size_t count,
                                        int32_t max_span) {
    struct pending_key key = {{0}};
    size_t length = 0, i = 0;
    for (int32_t left = 1; left <= max_span; left++) {
        for (; i < count && jobs[i].left == left; i++)
            key.text[length++] = (char)('a' + jobs[i].weight);
        if (left < max_span)
            key.text[length++] = '/';
    }
    return key;
}

struct listed_moves {
    const json_t *moves;
    int32_t max_span;
};

static bool look_up(void *context, const struct question *question, struct answer *answer,
                    struct fault *fault) {
    const struct listed_moves *listed = context;
    const json_t *branch = json_array_get(listed->moves, question->branch);
    struct pending_key key = spell_pending(question->pending, question->count, listed->max_span);
    const json_t *move = json_object_get(json_array_get(branch, question->memory), key.text);
    answer->memory = 0;
    if (json_array_size(move) == 2
            ? number_read_below(&answer->run, json_array_get(move, 0), question->count) &&
                  number_read_below(&answer->memory, json_array_get(move, 1),
                                    json_array_size(branch))
            : number_read_below(&answer->run, move, question->count))
        return true;
    char field[sizeof fault->field];
    snprintf(field, sizeof field, "moves[%u][%u].%s", question->branch, question->memory, key.text);
    if (!move)
        return fault_set(fault, FAULT_MISSING_FIELD, field,
                         "Branch %u has no move for the pending jobs \"%s\" with memory %u, and an "
                         "instance can lead there. `barely tabulate` writes a complete table.",
                         question->branch, key.text, question->memory);
    return fault_set(fault, FAULT_INVALID_VALUE, field,
                     "The move of branch %u for the pending jobs \"%s\" with memory %u must be a "
                     "position from 0 to %zu, or a list of that and a memory from 0 to %zu.",
                     question->branch, key.text, question->memory, question->count - 1,
                     json_array_size(branch) - 1);
}

static bool check_moves(const json_t *moves, size_t branch_count, struct fault *fault) {
    if (json_array_size(moves) != branch_count)
        return fault_set(fault, FAULT_INVALID_VALUE, "moves",
                         "`moves` must be a list with one item for each branch, so %zu in all.",
                         branch_count);
    for (size_t i = 0; i < branch_count; i++) {
        size_t values = json_array_size(json_array_get(moves, i));
        if (!values)
            return fault_set(fault, FAULT_INVALID_VALUE, "moves",
                             "`moves` must have a list for branch %zu, with an object for each "
                             "value of its memory.",
                             i);
        if (values > TABLE_MAX_MEMORY)
            return fault_set(fault, FAULT_OVER_LIMIT, "moves",
                             "Branch %zu has %zu values of memory, and the limit is %d.", i, values,
                             TABLE_MAX_MEMORY);
    }
    return true;
}

const char *const algorithm_table_fields[] = {ALGORITHM_FIELDS, "branches", "moves", NULL};

static struct algorithm *read_moves(const json_t *file, const struct rules *covers,
                                    size_t most_cells, struct fault *fault) {
    struct listed_moves listed = {field_get(file, "moves"), covers->max_span};
    struct algorithm_table *table = NULL;
    struct odds odds;
    odds_init(&odds);
    if (fields_check(file, algorithm_table_fields, fault) &&
        algorithm_table_check_rules(covers, fault) && odds_read(&odds, file, fault) &&
        field_require(file, "moves", "the table that `barely tabulate` writes", fault) &&
        check_moves(listed.moves, odds.count, fault))
        table = algorithm_table_new(covers, &odds,
                                    &(struct table_source){look_up, &listed, most_cells}, fault);
    odds_clear(&odds);
    return table ? &table->algorithm : NULL;
}

static bool read_covers(struct rules *covers, const json_t *file, struct fault *fault) {
    static const char *const names[] = {"weights", "min_span", "max_span"};
    json_t *fields = json_object();
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (field_present(file, names[i]))
            json_object_set(fields, names[i], json_object_get(file, names[i]));
    bool ok = field_require(file, "weights", "those for which the algorithm has answers", fault) &&
              rules_read(covers, fields, NULL, LIMIT_SESSION_WEIGHTS, fault);
    json_decref(fields);
    return ok;
}

bool algorithm_check_not_optimal(const json_t *file, struct fault *fault) {
    const char *kind = json_string_value(field_get(file, "kind"));
    return !kind || strcmp(kind, OPTIMAL_KIND) != 0 ||
           fault_set(fault, FAULT_AGAINST_RULES, "kind",
                     "This is a file of the optimal algorithm, which draws at random in every "
                     "slot. Here a table is needed, which tosses one coin before slot 0.");
}

static bool read_kind(int *kind, const json_t *file, bool only_tables, struct fault *fault) {
    if (!field_present(file, "kind"))
        return fault_set(fault, FAULT_MISSING_FIELD, "kind",
                         "This is not the file of an algorithm, since it has no `kind`. `barely "
                         "tabulate` makes one from a program, and GET /algorithms/{id}/table gives "
                         "one that a server keeps.");
    return field_choice(file, "kind", kinds, kind, fault) &&
           (!only_tables || algorithm_check_not_optimal(file, fault));
}

static struct algorithm *read_file(const json_t *file, bool only_tables, size_t most_cells,
                                   struct fault *fault) {
    struct algorithm *algorithm = NULL;
    struct rules covers;
    rules_init(&covers);
    int kind = KIND_TABLE;
    if (read_kind(&kind, file, only_tables, fault) && read_covers(&covers, file, fault))
        algorithm = kind == KIND_TABLE ? read_moves(file, &covers, most_cells, fault)
                                       : optimal_algorithm_read(file, &covers, fault);
    rules_clear(&covers);
    return algorithm;
}

struct algorithm *algorithm_read(const json_t *file, struct fault *fault) {
    return read_file(file, false, TABLE_MAX_CELLS, fault);
}

struct algorithm *algorithm_read_table(const json_t *file, struct fault *fault) {
    return read_file(file, true, TABLE_MAX_CELLS, fault);
}

struct algorithm *algorithm_read_entry(const json_t *file, struct fault *fault) {
    return read_file(file, true, TABLE_ENTRY_CELLS, fault);
}

static void emit_moves(struct text *out, const struct algorithm_table *table, size_t branch,
                       uint32_t memory) {
    emit_object(out, NULL);
    for (struct table_place place = {memory, 1}; place.buffer < table->buffers.count;
         place.buffer++) {
        const struct table_cell *cell = algorithm_table_cell(table, branch, place);
        if (!cell->reached)
            continue;
        struct waiting_job jobs[TABLE_MAX_PENDING];
        size_t count = buffer_list_jobs(&table->buffers, place.buffer, jobs);
        struct pending_key key = spell_pending(jobs, count, table->algorithm.covers.max_span);
        if (cell->memory) {
            emit_array(out, key.text);
            emit_integer(out, NULL, cell->run);
            emit_integer(out, NULL, cell->memory);
            emit_array_end(out);
        } else {
            emit_integer(out, key.text, cell->run);
        }
    }
    emit_object_end(out);
}

void algorithm_table_emit(struct text *out, const char *key, const struct algorithm_table *table) {
    const struct algorithm *algorithm = &table->algorithm;
    emit_object(out, key);
    emit_string(out, "kind", kinds[KIND_TABLE]);
    rules_emit_weights_and_spans(out, &algorithm->covers);
    emit_array(out, "branches");
    for (size_t i = 0; i < algorithm->odds.count; i++)
        emit_fraction(out, NULL, algorithm->odds.values[i]);
    emit_array_end(out);
    emit_array(out, "moves");
    for (size_t i = 0; i < algorithm->odds.count; i++) {
        emit_array(out, NULL);
        for (uint32_t memory = 0; memory < table->branches[i].memory_count; memory++)
            emit_moves(out, table, i, memory);
        emit_array_end(out);
    }
    emit_array_end(out);
    emit_object_end(out);
}
