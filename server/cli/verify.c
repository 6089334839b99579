#include "cli/commands.h"
#include "cli/file_kind.h"
#include "cli/input.h"
#include "cli/options.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "engine/opponent.h"
#include "format/audit.h"
#include "format/emit.h"
#include "format/excerpt.h"
#include "format/fields.h"
#include "format/optimal/proof_read.h"
#include "format/optimal/proof_write.h"
#include "format/worst_case_proof.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static const struct flag flags[] = {
    {"commitment", "HEX", "the commitment that you kept from the start of the game"},
    {"json", NULL, "print `verified` and `failures` as JSON"},
    {0},
};

static const struct usage usage = {
    .command = "verify",
    .operand = "FILE",
    .summary = "Check a proof, or a finished game, without a server. FILE is the proof.json that\n"
               "--proof wrote, or its folder. Or it is a game as GET /sessions/{id} gives it,\n"
               "whose commitment, coin, schedules and ratios are then worked out again.\n"
               "- is standard input. The exit status is 1 if a check fails.",
    .examples =
        "  curl -s localhost:8080/api/v1/sessions/$id | barely verify - --commitment $kept\n"
        "  barely verify proof/proof.json\n",
    .flags = flags,
};

static const char *const check_names[CHECK_COUNT] = {
    [CHECK_COMMITMENT] = "commitment", [CHECK_JOBS] = "jobs",     [CHECK_COIN] = "coin",
    [CHECK_SCHEDULES] = "schedules",   [CHECK_RATIOS] = "ratios",
};

static void emit_failure(struct text *out, const char *check, const struct fault *fault) {
    emit_object(out, NULL);
    emit_string(out, "check", check);
    emit_string(out, "field", fault->field);
    emit_string(out, "detail", fault->detail);
    emit_object_end(out);
}

static void print_json(const struct audit *audit) {
    struct text out = {0};
    emit_object(&out, NULL);
    emit_bool(&out, "verified", !audit->failure_count);
    emit_array(&out, "failures");
    for (size_t i = 0; i < audit->failure_count; i++)
        emit_failure(&out, check_names[audit->failures[i].check], &audit->failures[i].fault);
    emit_array_end(&out);
    emit_object_end(&out);
    output_print(&out);
}

static void print_check(const struct audit *audit, enum check check) {
    bool failed = false;
    for (size_t i = 0; i < audit->failure_count; i++) {
        const struct failure *failure = &audit->failures[i];
        if (failure->check != check)
            continue;
        printf("%-12s%-8s%s: %s\n", failed ? "" : check_names[check], failed ? "" : "FAILED",
               failure->fault.field, failure->fault.detail);
        failed = true;
    }
    if (!failed)
        printf("%-12s%s\n", check_names[check], audit->made[check] ? "ok" : "not checked");
}

static void print_verified(const struct audit *audit, bool kept) {
    struct text ratio = {0};
    figure_add_text(&ratio, &audit->score->ratio);
    fputs("\nVerified: ", stdout);
    report_print_instance(&audit->rules, audit->instance.count);
    printf(", against %s, %sratio %s.\n", audit->rules.opponent->title,
           audit->score->estimate.samples ? "estimated " : "", ratio.data);
    text_free(&ratio);
    if (audit->rules.opponent->randomized && audit->score->realized.branch)
        printf("With the client seed \"%s\" the coin fell on %s.\n",
               excerpt_string(audit->coin.client_seed).text, audit->score->realized.branch);
    if (!kept)
        puts("To show that the coin was fixed before you played, add --commitment with the one\n"
             "that you kept from the start.");
}

static void print_report(const struct audit *audit, bool kept) {
    for (enum check check = 0; check < CHECK_COUNT; check++)
        print_check(audit, check);
    if (!audit->failure_count) {
        print_verified(audit, kept);
        return;
    }
    fflush(stdout);
    fprintf(stderr, "barely verify: The game does not hold, first at `%s`.%s\n",
            audit->failures[0].fault.field,
            audit->failure_count > 2 && audit->failures[0].check != CHECK_COMMITMENT
                ? " So many differences suggest that its jobs, rules or client seed were changed."
                : "");
}

static bool check_proof(const json_t *proof, struct text *claim, struct fault *fault) {
    static const char *const kinds[] = {OPTIMAL_KIND, WORST_CASE_PROOF_KIND, NULL};
    int kind = 0;
    struct progress progress;
    progress_start(&progress);
    bool holds =
        field_choice(proof, "kind", kinds, &kind, fault) &&
        (kind ? worst_case_proof_check : optimal_proof_check)(proof, claim, &progress.watch, fault);
    progress_clear(&progress);
    return holds;
}

static int verify_proof(const json_t *proof, const json_t *settings) {
    struct text claim = {0}, out = {0};
    struct fault fault;
    bool holds = check_proof(proof, &claim, &fault);
    if (field_present(settings, "json")) {
        emit_object(&out, NULL);
        emit_bool(&out, "verified", holds);
        emit_array(&out, "failures");
        if (!holds)
            emit_failure(&out, "proof", &fault);
        emit_array_end(&out);
        emit_string(&out, "claim", holds ? text_string(&claim) : NULL);
        emit_object_end(&out);
        puts(text_string(&out));
    } else if (holds) {
        text_printf(&out, "Verified: %s", text_string(&claim));
        paragraph_print(text_string(&out));
    } else {
        fprintf(stderr, "barely verify: The proof does not hold%s%s%s. %s\n",
                *fault.field ? " at `" : "", fault.field, *fault.field ? "`" : "", fault.detail);
    }
    text_free(&claim);
    text_free(&out);
    return holds ? EXIT_DONE : EXIT_FAILED;
}

static int verify_game(const json_t *game, const uint8_t *kept, const json_t *settings) {
    struct fault fault;
    struct progress progress;
    progress_start(&progress);
    struct audit *audit = audit_new(game, kept, &progress.watch, &fault);
    progress_clear(&progress);
    if (!audit)
        return options_fail(&usage, &fault);
    if (field_present(settings, "json"))
        print_json(audit);
    else
        print_report(audit, kept);
    int status = audit->failure_count ? EXIT_FAILED : EXIT_DONE;
    audit_free(audit);
    return status;
}

/* `kept` is the --commitment, or NULL. */
static int verify(const json_t *file, const uint8_t *kept, const json_t *settings) {
    struct fault fault;
    if (!file_kind_check(file, FILE_PROOF, &fault))
        return options_fail(&usage, &fault);
    if (!field_present(file, "kind") || field_present(file, "jobs"))
        return verify_game(file, kept, settings);
    if (!kept)
        return verify_proof(file, settings);
    fault_fill(&fault, FAULT_AGAINST_RULES, "commitment",
               "This is a proof, and `commitment` is only for a game.");
    return options_refuse(&usage, &fault);
}

/* The folder that --proof wrote stands for its proof. */
static json_t *read_file(const char *path, struct fault *fault) {
    struct text inside = {0};
    text_printf(&inside, "%s/proof.json", path);
    bool is_folder = strcmp(path, "-") != 0 && access(inside.data, F_OK) == 0;
    json_t *file = input_read_document(is_folder ? inside.data : path, fault);
    text_free(&inside);
    return file;
}

static int run(json_t *settings, const char *path) {
    struct fault fault;
    uint8_t commitment[COIN_COMMITMENT_BYTES];
    if (!field_hex(settings, "commitment", commitment, sizeof commitment, &fault))
        return options_refuse(&usage, &fault);
    json_t *file = read_file(path, &fault);
    if (!file)
        return options_fail(&usage, &fault);
    int status = verify(file, field_present(settings, "commitment") ? commitment : NULL, settings);
    json_decref(file);
    return status;
}

const struct command command_verify = {&usage, run};
