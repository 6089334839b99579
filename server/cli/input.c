#include "cli/input.h"

#include "format/decode.h"
#include "format/document.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16, MOST_GIBIBYTES = 2 };

static const uint64_t most_bytes = (uint64_t)MOST_GIBIBYTES << 30;

static bool refuse_unreadable(const char *path, struct fault *fault) {
    return fault_set(fault, FAULT_UNREADABLE, NULL, "Cannot read %s: %s.", path, strerror(errno));
}

static bool refuse_large(const char *path, struct fault *fault) {
    return fault_set(fault, FAULT_OVER_LIMIT, NULL,
                     "%s holds more than %d GiB. Split it, or drop the columns that are not used.",
                     path, MOST_GIBIBYTES);
}

static bool read_stream(struct input *input, int file, const char *path, struct fault *fault) {
    if (isatty(file))
        fputs("Reading from the keyboard. End with Ctrl-D.\n", stderr);
    for (ssize_t count = 1; count;) {
        count = read(file, text_reserve(&input->buffer, CHUNK_BYTES), CHUNK_BYTES);
        if (count < 0 && errno != EINTR)
            return refuse_unreadable(path, fault);
        if (count > 0)
            text_advance(&input->buffer, (size_t)count);
        if (input->buffer.length > most_bytes)
            return refuse_large(path, fault);
    }
    input->bytes = input->buffer.data;
    input->length = input->buffer.length;
    return true;
}

static bool load(struct input *input, int file, const char *path, struct fault *fault) {
    struct stat status;
    if (fstat(file, &status))
        return refuse_unreadable(path, fault);
    /* A shell may hand over a file of which another program has read the start. */
    if (!S_ISREG(status.st_mode) || !status.st_size || lseek(file, 0, SEEK_CUR))
        return read_stream(input, file, path, fault);
    if ((uint64_t)status.st_size > most_bytes)
        return refuse_large(path, fault);
    void *mapping =
        mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
    if (mapping == MAP_FAILED)
        return read_stream(input, file, path, fault);
    input->bytes = input->mapping = mapping;
    input->length = (size_t)status.st_size;
    return true;
}

bool input_open(struct input *input, const char *path, struct fault *fault) {
    *input = (struct input){0};
    if (!strcmp(path, "-"))
        return load(input, STDIN_FILENO, "standard input", fault);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return refuse_unreadable(path, fault);
    bool ok = load(input, file, path, fault);
    close(file);
    return ok;
}

void input_close(struct input *input) {
    if (input->mapping)
        munmap(input->mapping, input->length);
    text_free(&input->buffer);
    *input = (struct input){0};
}

json_t *input_peek(const struct input *input, const char *sought, size_t most_bytes) {
    enum { LEAD_BYTES = 16 }; /* room for a byte-order mark and some white space */
    size_t lead = input->length < LEAD_BYTES ? input->length : LEAD_BYTES;
    if (!lead || input->length > most_bytes || !memchr(input->bytes, '{', lead))
        return NULL;
    struct decoded text;
    struct fault ignored;
    json_t *object = NULL;
    if (decode_text(&text, input->bytes, input->length, NULL, &ignored) &&
        memmem(text.bytes, text.length, sought, strlen(sought)))
        object = document_parse(text.bytes, text.length, &ignored);
    decoded_free(&text);
    return object;
}

json_t *input_read_document(const char *path, struct fault *fault) {
    struct input input;
    json_t *document = NULL;
    if (input_open(&input, path, fault))
        document = document_parse(input.bytes, input.length, fault);
    input_close(&input);
    return document;
}
