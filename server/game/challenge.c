#include "game/challenge.h"

#include "base/alloc.h"
#include "base/clock.h"
#include "base/embedded.h"
#include "format/document.h"
#include "format/emit.h"
#include "format/fields.h"
#include "format/opponent_table.h"
#include "game/algorithm_entry.h"
#include "store/course/assignments.h"
#include "store/totals.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { STORY_BYTES = 4000 };

bool challenge_read_id(const json_t *fields, const char **id, struct fault *fault) {
    if (!field_require(fields, "id", "a short name such as \"week-3\".", fault) ||
        !field_string(fields, "id", LIMIT_CHALLENGE_ID, id, fault))
        return false;
    const char *text = *id;
    if (!text[0] || text[0] == '-' || text[strspn(text, "abcdefghijklmnopqrstuvwxyz0123456789-")])
        return fault_set(fault, FAULT_INVALID_VALUE, "id",
                         "`id` takes lower-case letters, digits and inner hyphens, as in "
                         "\"week-3\".");
    return true;
}

bool challenge_read_title(const json_t *fields, const char **title, struct fault *fault) {
    if (!field_require(fields, "title", "what the players will see it called.", fault) ||
        !field_string(fields, "title", TITLE_BYTES, title, fault))
        return false;
    return (*title)[strspn(*title, " \t\r\n")] ||
           fault_set(fault, FAULT_INVALID_VALUE, "title", "The title is blank. Give it a word.");
}

static bool read_id(struct challenge *challenge, struct fault *fault) {
    if (!challenge_read_id(challenge->definition, &challenge->id, fault))
        return false;
    const char *id = challenge->id;
    if (!strcmp(id, CLASSIC) || !strcmp(id, "overall") ||
        !strncmp(id, RULES_BOARD, strlen(RULES_BOARD)))
        return fault_set(fault, FAULT_INVALID_VALUE, "id",
                         "The id \"%s\" is kept for another board. Choose a different one.", id);
    return true;
}

static bool read_words(struct challenge *challenge, struct fault *fault) {
    const json_t *fields = challenge->definition;
    challenge->story = "";
    challenge->level = "class";
    if (!challenge_read_title(fields, &challenge->title, fault) ||
        !field_string(fields, "story", STORY_BYTES, &challenge->story, fault) ||
        !field_string(fields, "hint", STORY_BYTES, &challenge->hint, fault) ||
        !field_string(fields, "level", TITLE_BYTES, &challenge->level, fault))
        return false;
    if (challenge->hint && !challenge->hint[0])
        challenge->hint = NULL;
    return true;
}

static bool read_rules(struct challenge *challenge, struct fault *fault) {
    const json_t *fields = challenge->definition;
    int kind = KIND_GAME;
    if (opponent_algorithm_id(json_string_value(field_get(fields, "opponent"))))
        return fault_set(fault, FAULT_INVALID_VALUE, "opponent",
                         "A challenge takes a built-in opponent. Games against a player's "
                         "algorithm have a board of their own, which its `attack_board` names.");
    if (!field_choice(fields, "kind", kind_names, &kind, fault) ||
        !field_bool(fields, "any_weights", &challenge->any_weights, fault) ||
        !rules_read(&challenge->rules, fields, NULL, LIMIT_SESSION_WEIGHTS, fault))
        return false;
    challenge->kind = (enum kind)kind;
    snprintf(challenge->rules.challenge, sizeof challenge->rules.challenge, "%s", challenge->id);
    if (challenge->rules.mode == MODE_ADAPTIVE)
        return fault_set(fault, FAULT_AGAINST_RULES, "mode",
                         "Adaptive games are never ranked, so a challenge cannot be adaptive. "
                         "Leave `mode` out.");
    if (kind == KIND_ALGORITHM && !algorithm_entry_check_rules(&challenge->rules, fault))
        return false;
    return !challenge->any_weights || kind == KIND_BOUND ||
           fault_set(fault, FAULT_AGAINST_RULES, "any_weights",
                     "Only a challenge of kind \"bound\" can leave the weights to the player.");
}

static bool read_par(struct challenge *challenge, struct fault *fault) {
    static const char *const statuses[] = {"best found", "proven best", "open", "milestone", NULL};
    const json_t *fields = challenge->definition;
    int status = -1;
    if (!field_present(fields, "par"))
        return !field_present(fields, "par_status") ||
               field_require(fields, "par", "the ratio that `par_status` speaks of.", fault);
    if (!field_number(fields, "par", challenge->par, fault) ||
        !field_choice(fields, "par_status", statuses, &status, fault))
        return false;
    challenge->par_status = status < 0 ? "" : statuses[status];
    return mpq_cmp_ui(challenge->par, 1000000001, 1000000000) >= 0 ||
           fault_set(fault, FAULT_INVALID_VALUE, "par",
                     "`par` is a ratio to aim for, so it must be above 1, such as \"7/6\".");
}

struct challenge *challenge_new(json_t *definition, struct fault *fault) {
    struct challenge *challenge = alloc_zeroed(1, sizeof *challenge);
    challenge->definition = json_incref(definition);
    rules_init(&challenge->rules);
    mpq_init(challenge->par);
    if (read_id(challenge, fault) && read_words(challenge, fault) && read_rules(challenge, fault) &&
        read_par(challenge, fault))
        return challenge;
    challenge_free(challenge);
    return NULL;
}

void challenge_free(struct challenge *challenge) {
    if (!challenge)
        return;
    json_decref(challenge->definition);
    rules_clear(&challenge->rules);
    mpq_clear(challenge->par);
    free(challenge);
}

json_t *challenge_load_catalog(struct fault *fault) {
    const struct embedded_file *file = embedded_find("schema/challenges.json");
    json_t *document = document_parse(file->data, file->size, fault);
    json_t *catalog = json_incref(json_object_get(document, "challenges"));
    json_decref(document);
    for (size_t i = 0; i < json_array_size(catalog); i++) {
        struct challenge *challenge = challenge_new(json_array_get(catalog, i), fault);
        if (!challenge) {
            json_decref(catalog);
            return NULL;
        }
        challenge_free(challenge);
    }
    return catalog;
}

void challenge_list_add(struct challenge_list *list, struct challenge *challenge) {
    for (size_t i = 0; i < list->count; i++)
        if (!strcmp(list->items[i]->id, challenge->id)) {
            challenge_free(list->items[i]);
            list->items[i] = challenge;
            return;
        }
    list->items = alloc_grow(list->items, &list->capacity, list->count + 1, sizeof(void *));
    list->items[list->count++] = challenge;
}

struct gathering {
    struct store *store;
    struct challenge_list list;
};

static void gather(struct gathering *gathering, json_t *definition,
                   const struct availability *availability) {
    struct fault fault;
    struct challenge *challenge = definition ? challenge_new(definition, &fault) : NULL;
    if (!challenge) {
        store_report_damage(gathering->store, "challenge");
        return;
    }
    challenge->availability = *availability;
    challenge_list_add(&gathering->list, challenge);
}

static void gather_stored(void *gathering, const char *text,
                          const struct availability *availability) {
    json_t *definition = json_loads(text, 0, NULL);
    gather(gathering, definition, availability);
    json_decref(definition);
}

static struct challenge_list list_with_id(const json_t *catalog, struct store *store,
                                          const char *id) {
    struct gathering gathering = {.store = store};
    for (size_t i = 0; i < json_array_size(catalog); i++) {
        const json_t *shared = json_array_get(catalog, i);
        if (id && strcmp(id, json_string_value(json_object_get(shared, "id"))) != 0)
            continue;
        /* A copy, as threads share the catalog and Jansson reads a reference count unguarded. */
        json_t *definition = json_deep_copy(shared);
        gather(&gathering, definition, &(struct availability){0});
        json_decref(definition);
    }
    challenges_each(store, id, gather_stored, &gathering);
    return gathering.list;
}

struct challenge *challenge_find(const json_t *catalog, struct store *store, const char *id) {
    if (!id[0])
        return NULL;
    struct challenge_list list = list_with_id(catalog, store, id);
    struct challenge *challenge = list.count ? list.items[0] : NULL;
    free(list.items);
    return challenge;
}

struct challenge_list challenge_list_all(const json_t *catalog, struct store *store) {
    return list_with_id(catalog, store, NULL);
}

struct challenge_list challenge_list_hiding(struct store *store, int64_t now) {
    struct gathering gathering = {.store = store};
    challenges_each_hiding(store, now, gather_stored, &gathering);
    return gathering.list;
}

void challenge_list_free(struct challenge_list *list) {
    for (size_t i = 0; i < list->count; i++)
        challenge_free(list->items[i]);
    free(list->items);
    *list = (struct challenge_list){0};
}

void challenge_publish_pars(const json_t *catalog, struct store *store) {
    struct challenge_list list = challenge_list_all(catalog, store);
    struct text pars = {0};
    emit_object(&pars, NULL);
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i]->par_status)
            emit_fraction(&pars, list.items[i]->id, list.items[i]->par);
    emit_object_end(&pars);
    totals_set_pars(store, pars.data);
    text_free(&pars);
    challenge_list_free(&list);
}

void challenge_save(const json_t *catalog, struct store *store, const struct challenge *challenge) {
    char *definition = json_dumps(challenge->definition, JSON_COMPACT);
    challenges_save(store, challenge->id, definition, &challenge->availability);
    free(definition);
    challenge_publish_pars(catalog, store);
}

void challenge_report_unknown(const json_t *catalog, struct store *store, const char *id,
                              enum fault_code code, struct fault *fault) {
    struct challenge_list list = challenge_list_all(catalog, store);
    const char **ids = alloc_zeroed(list.count + 2, sizeof *ids);
    size_t count = 0;
    for (size_t i = 0; i < list.count; i++)
        if (!challenge_is_private(list.items[i], clock_wall_ms()))
            ids[count++] = list.items[i]->id;
    ids[count] = CLASSIC;
    const char *nearest = fields_nearest(id, ids);
    if (nearest && strcmp(nearest, id) != 0)
        fault_fill(fault, code, "challenge", "There is no challenge \"%s\". Did you mean \"%s\"?",
                   id, nearest);
    else
        fault_fill(fault, code, "challenge",
                   "There is no challenge \"%s\". GET /api/v1/challenges lists them.", id);
    free(ids);
    challenge_list_free(&list);
}

bool challenge_is_private(const struct challenge *challenge, int64_t now) {
    return now < challenge->availability.private_until;
}

bool challenge_is_upcoming(const struct challenge *challenge, int64_t now) {
    return now < challenge->availability.opens_at;
}

bool challenge_is_closed(const struct challenge *challenge, int64_t now) {
    return challenge->availability.closes_at && now >= challenge->availability.closes_at;
}
