#include "cli/program/diagnosis.h"

#include "cli/program/guard.h"
#include "format/excerpt.h"

#include <stdio.h>
#include <string.h>

enum { SHOWN_BYTES = 1200, SHOWN_LINES = 3 };

/* The shell's own statuses. */
enum { NOT_EXECUTABLE = 126, NOT_FOUND = 127, LAST_SIGNAL = 64 };

/* How long a program has to end, or to print what it holds, once its input is closed. */
static const double last_words_seconds = 1.5;

static void diagnose_end(struct text *cause, const struct child *child) {
    int code = child->status;
    if (!child->ended)
        text_add_string(cause, "It closed its standard output, which is where answers go.");
    else if (code == NOT_FOUND)
        text_add_string(cause, "The shell did not find the command (exit status 127). Check its "
                               "spelling. For a file in this folder, put its interpreter first, as "
                               "in \"python3 mine.py\", or write it as ./NAME.");
    else if (code == NOT_EXECUTABLE)
        text_add_string(cause, "The shell could not run the command (exit status 126). Put its "
                               "interpreter first, as in \"python3 mine.py\".");
    else if (code > GUARD_SIGNALLED && code <= GUARD_SIGNALLED + LAST_SIGNAL)
        text_printf(cause, "It crashed: signal %d (%s) ended it.", code - GUARD_SIGNALLED,
                    strsignal(code - GUARD_SIGNALLED));
    else if (code)
        text_printf(cause,
                    "It crashed, and exited with status %d. Its own message, if any, is above.",
                    code);
    else
        text_add_string(cause, "It exited without answering. It is started only once, so it must "
                               "answer line after line until its input ends.");
}

void diagnose_silence(struct text *cause, struct child *child, enum hearing hearing,
                      double seconds) {
    if (hearing == HEARD_TOO_MUCH) {
        text_printf(cause, "It printed more than %d bytes without a line break. %s",
                    CHILD_LINE_BYTES, DIAGNOSIS_GROWING);
        return;
    }
    bool partial = child->heard.length;
    child_hang_up(child, last_words_seconds);
    if (hearing == HEARD_END) {
        diagnose_end(cause, child);
        return;
    }
    text_printf(cause, "No answer came in %g second%s. ", seconds, seconds == 1 ? "" : "s");
    if (partial)
        text_add_string(cause, "It printed no line break. End each answer with one, and flush.");
    else if (child->heard.length)
        text_add_string(cause,
                        "It printed only once its input was closed, so it probably does not flush "
                        "its output, or reads all its input first. Answer each line as it comes, "
                        "and flush: print(..., flush=True) in Python, fflush(stdout) in C.");
    else
        text_add_string(cause, "It hangs: look for a loop that never ends, or a question that it "
                               "reads and does not answer or flush. If it is only slow, raise "
                               "--patience.");
}

void diagnose_line(struct text *cause, const struct text *answer) {
    json_error_t error;
    json_t *first = json_loadb(answer->data, answer->length,
                               JSON_DISABLE_EOF_CHECK | JSON_REJECT_DUPLICATES, &error);
    const char *start = answer->data + strspn(answer->data, " \t");
    if (json_is_object(first))
        text_add_string(cause,
                        "It printed more than one line for one question. " DIAGNOSIS_DEBUGGING);
    else if (json_error_code(&error) == json_error_numeric_overflow)
        text_add_string(cause, "A number in it is too large for JSON. " DIAGNOSIS_GROWING);
    else if (json_error_code(&error) == json_error_stack_overflow)
        text_add_string(cause, "It is nested too deeply. " DIAGNOSIS_GROWING);
    else if (*start == '{')
        text_add_string(
            cause, "This is not valid JSON on one line. Print the answer with "
                   "json.dumps() or JSON.stringify(), without indenting. " DIAGNOSIS_DEBUGGING);
    else
        text_add_string(cause, "This is not a JSON object, and standard output is only for "
                               "answers. " DIAGNOSIS_DEBUGGING);
    json_decref(first);
}

void diagnose_run(struct text *cause, const json_t *run, size_t count) {
    if (!run)
        text_add_string(cause, "The answer has no `run`.");
    else
        text_printf(cause, "`run` is %s, which picks a job that is not there.",
                    excerpt_json(run).text);
    text_printf(cause, " It must be a position in `pending`, counted from 0: ");
    if (count == 1)
        text_add_string(cause, "here only 0.");
    else
        text_printf(cause, "here from 0 to %zu.", count - 1);
    if (json_is_null(run))
        text_add_string(cause, " An algorithm cannot stay idle while a job is pending.");
}

/* Control characters could steer the terminal, so they are shown as question marks. */
static void print_lines(const char *label, const struct text *text) {
    size_t length = text->length, lines = 1, at = 0;
    while (length && strchr("\r\n", text->data[length - 1]))
        length--;
    fprintf(stderr, "  %-10s%s", label, length ? "" : text->length ? "(an empty line)" : "(none)");
    for (; at < length && at < SHOWN_BYTES && lines <= SHOWN_LINES; at++) {
        unsigned char byte = (unsigned char)text->data[at];
        lines += byte == '\n';
        if (byte == '\n')
            fprintf(stderr, "\n  %-10s", "");
        else
            fputc(byte < ' ' || byte == 127 ? '?' : byte, stderr);
    }
    fputs(at < length ? "...\n" : "\n", stderr);
}

void diagnosis_print(const char *command, const struct text *question, const struct text *answer,
                     const struct text *cause) {
    fprintf(stderr, "barely %s: The program did not give an answer that can be used.\n", command);
    print_lines("question:", question);
    print_lines("answer:", answer);
    fprintf(stderr, "  %-10s%s\n", "cause:", cause->data);
}
