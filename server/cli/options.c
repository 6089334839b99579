/* Not getopt_long(), which takes any unambiguous start of a flag: each such spelling would work in
 * one release and break when a later one adds a flag. */
#include "cli/options.h"

#include "base/alloc.h"
#include "base/text.h"
#include "engine/opponent.h"
#include "format/excerpt.h"
#include "format/fields.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NAME = 48, HELP_COLUMN = 26, HELP_WIDTH = 88 };

#define CAP_FLAG(name, label, description, ...) {#name, "N", description},

static const struct flag rule_flags[] = {
    WEIGHT_FLAGS,
    {"opponent", "NAME", "the algorithm to play against:"},
    {"p", "P", "the bias: barely-random's probability of running Greedy"},
    RULE_CAPS(CAP_FLAG)};

struct name {
    char text[LONGEST_NAME];
};

/* The usage's own flags, then the rule flags if it takes them; NULL past the last. */
static const struct flag *flag_at(const struct usage *usage, size_t index) {
    for (const struct flag *flag = usage->flags; flag && flag->name; flag++)
        if (!index--)
            return flag;
    return usage->rule_flags && index < COUNT_OF(rule_flags) ? &rule_flags[index] : NULL;
}

static struct name respell(const char *text, char from, char to) {
    struct name name;
    snprintf(name.text, sizeof name.text, "%s", text);
    for (char *at = strchr(name.text, from); at; at = strchr(at, from))
        *at = to;
    return name;
}

static struct name field_name(const struct flag *flag) {
    return respell(flag->name, '-', '_');
}

/* As it is typed, after the two dashes. */
static struct name flag_name(const struct flag *flag) {
    return respell(flag->name, '_', '-');
}

static struct name variable_name(const struct flag *flag) {
    struct name name;
    snprintf(name.text, sizeof name.text, "BARELY_%.40s", field_name(flag).text);
    for (char *letter = name.text; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return name;
}

static void print_opponents(void) {
    int column = 0;
    for (size_t i = 0; i < opponent_count(); i++) {
        const struct opponent *opponent = opponent_at(i);
        if (column + (int)strlen(opponent->name) > HELP_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column += printf("%*s%s%s%s", column ? 1 : HELP_COLUMN, "", opponent->name,
                         opponent == opponent_default() ? " (default)" : "",
                         i + 1 < opponent_count() ? "," : "\n");
    }
}

static void print_flag(const struct flag *flag) {
    int width = printf("  --%s %s", flag_name(flag).text, flag->value ? flag->value : "");
    for (const char *line = flag->help; *line; width = 0) {
        int length = (int)strcspn(line, "\n");
        printf("%*s%.*s\n", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "", length, line);
        line += length + (line[length] == '\n');
    }
    if (!strcmp(flag->name, "opponent"))
        print_opponents();
}

void options_print_help(const struct usage *usage) {
    printf("%s\n\nUsage: barely %s%s%s%s\n", usage->summary, usage->command,
           usage->operand ? " " : "", usage->operand ? usage->operand : "",
           flag_at(usage, 0) ? " [OPTIONS]\n\nOptions:" : "");
    for (size_t i = 0; flag_at(usage, i); i++) {
        if (flag_at(usage, i) == rule_flags)
            puts(i ? "\nRules:" : "");
        print_flag(flag_at(usage, i));
    }
    if (usage->environment && flag_at(usage, 0))
        printf("\nEach option is also an environment variable: --%s is %s.\n",
               flag_name(flag_at(usage, 0)).text, variable_name(flag_at(usage, 0)).text);
    if (usage->examples && *usage->examples)
        printf("\nExamples:\n%s%s", usage->examples,
               usage->examples[strlen(usage->examples) - 1] == '\n' ? "" : "\n");
}

__attribute__((format(printf, 2, 3))) static bool complain(const struct usage *usage,
                                                           const char *format, ...) {
    fprintf(stderr, "barely %s: ", usage->command);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, " See `barely %s --help`.\n", usage->command);
    return false;
}

/* Suggests the flag that is spelt nearly so, or else those of whose name it is a part. */
static bool complain_of_unknown(const struct usage *usage, const char *argument) {
    enum { SHORTEST_PART = 3 };
    size_t count = 0;
    while (flag_at(usage, count))
        count++;
    const char **names = alloc_zeroed(count + 1, sizeof *names);
    for (size_t i = 0; i < count; i++)
        names[i] = flag_at(usage, i)->name;
    struct excerpt shown = excerpt_of(argument, strcspn(argument, "="));
    const char *word = shown.text + strspn(shown.text, "-"), *nearest = fields_nearest(word, names);
    free(names);
    struct text meant = {0};
    for (size_t i = 0; i < count; i++) {
        const struct flag *flag = flag_at(usage, i);
        if (nearest ? flag->name == nearest
                    : strlen(word) >= SHORTEST_PART && strstr(flag_name(flag).text, word))
            text_printf(&meant, "%s--%s", meant.length ? " or " : " Did you mean ",
                        flag_name(flag).text);
    }
    complain(usage, "There is no option %s.%s%s", shown.text, text_string(&meant),
             meant.length ? "?" : "");
    text_free(&meant);
    return false;
}

static const struct flag *find_flag(const struct usage *usage, const char *argument) {
    if (strncmp(argument, "--", 2) != 0)
        return NULL;
    size_t length = strcspn(argument + 2, "=");
    for (size_t i = 0; flag_at(usage, i); i++) {
        const struct flag *flag = flag_at(usage, i);
        if (strlen(flag->name) == length && !strncmp(flag_name(flag).text, argument + 2, length))
            return flag;
    }
    return NULL;
}

/* Takes argv[*at], and the argument after it if that is its value. */
static bool take_flag(json_t *values, const struct usage *usage, int argc, char **argv, int *at) {
    const struct flag *flag = find_flag(usage, argv[*at]);
    if (!flag)
        return complain_of_unknown(usage, argv[*at]);
    const char *value = strchr(argv[*at], '=');
    if (value && !flag->value)
        return complain(usage, "--%s takes no value.", flag_name(flag).text);
    if (value)
        value++;
    else if (flag->value && *at + 1 < argc && strncmp(argv[*at + 1], "--", 2) != 0)
        value = argv[++*at];
    else if (flag->value)
        return complain(usage, "--%s needs a value: --%s %s.", flag_name(flag).text,
                        flag_name(flag).text, flag->value);
    /* Unchecked, because a path need not be UTF-8. */
    json_object_set_new(values, field_name(flag).text,
                        value ? json_string_nocheck(value) : json_true());
    return true;
}

/* An argument too many is often the rest of the value of the flag before it, which may be NULL. */
static const char *advice_after(const struct flag *flag) {
    const char *value = flag && flag->value ? flag->value : "";
    if (!strcmp(value, "LIST"))
        return " Write a list with commas and no spaces.";
    return !strcmp(value, "COMMAND") ? " Put quotes around a command that has spaces." : "";
}

static bool take_arguments(json_t *values, const struct usage *usage, int argc, char **argv,
                           const char **operand) {
    const char *given = NULL;
    const struct flag *last = NULL;
    bool flags_ended = false;
    for (int at = 1; at < argc; at++) {
        if (!flags_ended && !strcmp(argv[at], "--")) {
            flags_ended = true;
        } else if (!flags_ended && argv[at][0] == '-' && argv[at][1]) {
            last = find_flag(usage, argv[at]);
            if (!take_flag(values, usage, argc, argv, &at))
                return false;
        } else if (usage->operand && !given) {
            given = *operand = argv[at];
        } else {
            return complain(usage, "\"%s\" is one argument too many.%s",
                            excerpt_string(argv[at]).text, advice_after(last));
        }
    }
    return !usage->operand || given || complain(usage, "Give the %s.", usage->operand);
}

static bool take_variable(json_t *values, const struct usage *usage, const struct flag *flag) {
    struct name field = field_name(flag);
    const char *value = getenv(variable_name(flag).text);
    if (!value || !*value || json_object_get(values, field.text))
        return true;
    json_object_set_new(values, field.text, json_string_nocheck(value));
    if (flag->value)
        return true;
    bool on = false;
    struct fault fault;
    if (!field_bool(values, field.text, &on, &fault))
        return complain(usage, "%s must be 1, 0, true or false.", variable_name(flag).text);
    if (on)
        json_object_set_new(values, field.text, json_true());
    else
        json_object_del(values, field.text);
    return true;
}

static bool asks_for_help(int argc, char **argv) {
    for (int at = 1; at < argc && strcmp(argv[at], "--") != 0; at++)
        if (!strcmp(argv[at], "--help") || !strcmp(argv[at], "-h"))
            return true;
    return false;
}

json_t *options_parse(const struct usage *usage, int argc, char **argv, const char **operand,
                      int *status) {
    if (asks_for_help(argc, argv)) {
        options_print_help(usage);
        *status = EXIT_DONE;
        return NULL;
    }
    json_t *values = json_object();
    bool ok = take_arguments(values, usage, argc, argv, operand);
    for (size_t i = 0; ok && usage->environment && flag_at(usage, i); i++)
        ok = take_variable(values, usage, flag_at(usage, i));
    if (ok)
        return values;
    json_decref(values);
    *status = EXIT_USAGE;
    return NULL;
}

/* The flag whose field `text` starts by naming in backquotes, or NULL. */
static const struct flag *flag_quoted_at(const struct usage *usage, const char *text) {
    for (size_t i = 0; *text == '`' && flag_at(usage, i); i++) {
        struct name field = field_name(flag_at(usage, i));
        size_t length = strlen(field.text);
        if (!strncmp(text + 1, field.text, length) && text[length + 1] == '`')
            return flag_at(usage, i);
    }
    return NULL;
}

/* The readers speak of `min_span`; here the user typed --min-span. */
static void print_message(const struct usage *usage, const char *prefix, const char *message) {
    struct text line = {0};
    for (const char *at = message; *at;) {
        const struct flag *flag = flag_quoted_at(usage, at);
        if (flag)
            text_printf(&line, "--%s", flag_name(flag).text);
        else
            text_add_char(&line, *at);
        at += flag ? strlen(flag->name) + 2 : 1;
    }
    fprintf(stderr, "barely %s: %s%s\n", usage->command, prefix, text_string(&line));
    text_free(&line);
}

int options_refuse(const struct usage *usage, const struct fault *fault) {
    print_message(usage, "", fault->detail);
    return EXIT_USAGE;
}

int options_fail(const struct usage *usage, const struct fault *fault) {
    /* A rule in this fault may be one that a file gave, so it keeps the name that it has there. */
    struct usage without_rules = *usage;
    without_rules.rule_flags = false;
    print_message(&without_rules, "", fault->detail);
    return EXIT_FAILED;
}

void options_warn(const struct usage *usage, const struct warnings *warnings) {
    for (size_t i = 0; i < warnings->count; i++)
        print_message(usage, "warning: ", warnings->sentences[i]);
}
