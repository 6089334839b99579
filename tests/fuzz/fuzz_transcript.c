/* What `barely verify` reads, and the replay of whatever game it describes. */
#include "checks.h"

#include "format/audit.h"
#include "format/document.h"

enum { MOST_TICKS = 20 };

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc;
    (void)argv;
    check_set_up();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const uint8_t kept[COIN_COMMITMENT_BYTES] = {1};
    int ticks = MOST_TICKS;
    struct watch watch = check_impatient_watch(&ticks);
    struct fault fault = {0};
    json_t *session = document_parse((const char *)data, size, &fault);
    struct audit *audit =
        session ? audit_new(session, size % 2 ? kept : NULL, &watch, &fault) : NULL;
    json_decref(session);
    if (!audit) {
        check_fault(&fault);
        return 0;
    }
    for (size_t i = 0; i < audit->failure_count; i++)
        check_fault(&audit->failures[i].fault);
    for (enum check check = 0; check < CHECK_COUNT; check++)
        REQUIRE(audit->made[check] || audit->failure_count);
    REQUIRE(size % 2 == 0 || audit->failure_count);
    audit_free(audit);
    return 0;
}
