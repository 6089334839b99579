#include "format/audit.h"

#include "base/alloc.h"
#include "format/fields.h"
#include "format/jobs_json.h"
#include "format/opponent_table.h"
#include "format/rules_json.h"
#include "solver/counted_solve.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Records a reader's fault, whose field lies inside `parent`. Returns false. */
static bool fail_with(struct audit *audit, enum check check, const char *parent,
                      const struct fault *fault) {
    struct fault *failure = audit_add_failure(audit, check);
    *failure = *fault;
    snprintf(failure->field, sizeof failure->field, "%.15s%.80s", parent, fault->field);
    return false;
}

static bool read_hex(const json_t *object, const char *name, uint8_t *bytes, size_t count,
                     struct fault *fault) {
    return field_require(object, name, "the server gave it", fault) &&
           field_hex(object, name, bytes, count, fault);
}

static bool read_coin(struct audit *audit, const json_t *coin) {
    struct fault fault;
    const char *client_seed = "";
    if (!read_hex(coin, "server_seed", audit->coin.server_seed, COIN_SEED_BYTES, &fault) ||
        !field_string(coin, "client_seed", LIMIT_CLIENT_SEED_BYTES, &client_seed, &fault))
        return fail_with(audit, CHECK_COIN, "result.coin.", &fault);
    snprintf(audit->coin.client_seed, sizeof audit->coin.client_seed, "%s", client_seed);
    return true;
}

static void check_commitment(struct audit *audit, const json_t *session, const uint8_t *kept) {
    uint8_t stated[COIN_COMMITMENT_BYTES];
    uint8_t actual[COIN_COMMITMENT_BYTES];
    struct fault fault;
    audit->made[CHECK_COMMITMENT] = true;
    if (!read_hex(session, "commitment", stated, sizeof stated, &fault)) {
        fail_with(audit, CHECK_COMMITMENT, "", &fault);
        return;
    }
    coin_commitment(&audit->coin, actual);
    if (kept && memcmp(kept, stated, sizeof stated) != 0)
        fault_fill(audit_add_failure(audit, CHECK_COMMITMENT), FAULT_INVALID_VALUE, "commitment",
                   "It is not the one that you kept.");
    if (memcmp(kept ? kept : stated, actual, sizeof actual) != 0)
        fault_fill(audit_add_failure(audit, CHECK_COMMITMENT), FAULT_INVALID_VALUE,
                   "result.coin.server_seed", "Its SHA-256 is not %s.",
                   kept ? "the commitment that you kept"
                        : "`commitment`, so one of the two was changed");
}

/* A result gives the algorithm's worst case as its bound, so that is solved again. */
static bool solve_again(struct algorithm *table, const struct watch *watch, struct fault *fault) {
    struct rules rules;
    rules_init(&rules);
    rules_copy(&rules, &table->covers);
    rules_set_opponent(&rules, &table->opponent);
    struct solution *solution = counted_solve(&rules, ALLOWANCE_ACCEPTED, watch, fault);
    rules_clear(&rules);
    if (!solution)
        return false;
    mpq_set(table->worst_case, solution->ratio.value);
    solution_free(solution);
    return true;
}

static bool read_rules(struct audit *audit, const json_t *session, const struct watch *watch) {
    struct fault fault;
    const json_t *rules = field_get(session, "rules");
    if (!opponent_algorithm_id(json_string_value(field_get(rules, "opponent"))))
        return rules_read(&audit->rules, rules, NULL, LIMIT_SESSION_WEIGHTS, &fault) ||
               fail_with(audit, CHECK_JOBS, "rules.", &fault);
    struct algorithm *table = opponent_table_read(session, &fault);
    bool read = table && solve_again(table, watch, &fault)
                    ? rules_read_against(&audit->rules, rules, table, &fault) ||
                          fail_with(audit, CHECK_JOBS, "rules.", &fault)
                    : fail_with(audit, CHECK_JOBS, "opponent_table.", &fault);
    algorithm_release(table);
    return read;
}

static bool read_game(struct audit *audit, const json_t *session, const struct watch *watch) {
    struct fault fault;
    audit->made[CHECK_JOBS] = true;
    if (!read_rules(audit, session, watch))
        return false;
    return jobs_read(&audit->instance, field_get(session, "jobs"), &audit->rules,
                     LIMIT_SESSION_JOBS, &fault) ||
           fail_with(audit, CHECK_JOBS, "", &fault);
}

static bool check_finished(const json_t *session, struct fault *fault) {
    const char *state = json_string_value(field_get(session, "state"));
    if (state && !strcmp(state, "open"))
        return fault_set(fault, FAULT_INVALID_VALUE, "state",
                         "This game is still open, so its coin is hidden. Finish it with POST "
                         "/sessions/{id}/finish, and verify the reply.");
    static const char *const needed[] = {"result", "rules"};
    for (size_t i = 0; i < COUNT_OF(needed); i++)
        if (!json_is_object(field_get(session, needed[i])))
            return fault_set(fault, FAULT_MISSING_FIELD, needed[i],
                             "This is not a finished game: it has no `%s`. Give the whole reply "
                             "of GET /sessions/{id}, or a proof that --proof wrote.",
                             needed[i]);
    return true;
}

struct audit *audit_new(const json_t *session, const uint8_t *kept, const struct watch *watch,
                        struct fault *fault) {
    if (!check_finished(session, fault))
        return NULL;
    const json_t *result = field_get(session, "result");
    struct audit *audit = alloc_zeroed(1, sizeof *audit);
    rules_init(&audit->rules);
    bool has_coin = read_coin(audit, field_get(result, "coin"));
    if (has_coin)
        check_commitment(audit, session, kept);
    if (!read_game(audit, session, watch) || !has_coin)
        return audit;
    struct score_options options = {.coin = &audit->coin, .schedules = true, .watch = watch};
    audit->score = score_new(&audit->rules, &audit->instance, &options);
    if (!audit->score) {
        audit_free(audit);
        fault_fill(fault, FAULT_BUSY, NULL, "The check was stopped. Try again.");
        return NULL;
    }
    audit_compare_result(audit, result);
    return audit;
}

void audit_free(struct audit *audit) {
    if (!audit)
        return;
    score_free(audit->score);
    instance_free(&audit->instance);
    rules_clear(&audit->rules);
    free(audit->failures);
    free(audit);
}
