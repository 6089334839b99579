#include "cli/file_kind.h"

#include "format/excerpt.h"
#include "format/fields.h"

static enum file_kind kind_of(const json_t *file) {
    if (field_present(file, "instances"))
        return FILE_MIXTURE;
    if (field_present(file, "jobs"))
        return FILE_OTHER;
    if (field_present(file, "kind") &&
        (field_present(file, "moves") || field_present(file, "points")))
        return FILE_ALGORITHM;
    if (field_present(file, "kind") &&
        (field_present(file, "states") || field_present(file, "randomized")))
        return FILE_PROOF;
    return field_present(file, "code") && field_present(file, "detail") ? FILE_ERROR_REPLY
                                                                        : FILE_OTHER;
}

bool file_kind_check(const json_t *file, enum file_kind wanted, struct fault *fault) {
    static const char *const advice[] = {
        [FILE_MIXTURE] = "a mixture. `barely bound` works out the lower bound that it proves",
        [FILE_PROOF] = "a proof. `barely verify` checks it",
        [FILE_ALGORITHM] = "an algorithm. `barely solve --algorithm FILE` finds its worst case, "
                           "and `barely eval --algorithm FILE` plays it on an instance",
    };
    enum file_kind kind = kind_of(file);
    if (kind == wanted || kind == FILE_OTHER)
        return true;
    if (kind == FILE_ERROR_REPLY)
        return fault_set(
            fault, FAULT_INVALID_VALUE, NULL,
            "This is a server's error, with the code %s. Mend the request that fetched it.",
            excerpt_json(field_get(file, "code")).text);
    return fault_set(fault, FAULT_INVALID_VALUE, NULL, "This is %s.", advice[kind]);
}
