/* What must hold after any input. A broken promise aborts, which libFuzzer records as a finding. */
#pragma once

#include "base/watch.h"
#include "engine/rules.h"

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerInitialize(int *argc, char ***argv);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : check_failed(#condition, __FILE__, __LINE__))
_Noreturn void check_failed(const char *condition, const char *file, int line);

/* What main() does before any command. */
void check_set_up(void);

/* A refusal has a code and a whole sentence that is safe to print. */
void check_fault(const struct fault *fault);

/* Every job is one that the engine may be handed under these rules. */
void check_instance(const struct rules *rules, const struct instance *instance);

/* The two have the same jobs, with weights of the same value. */
void check_same_jobs(const struct rules *rules, const struct instance *instance,
                     const struct rules *other_rules, const struct instance *other);

/* Stops the work after `*ticks` ticks, so that the time goes to parsing. */
struct watch check_impatient_watch(int *ticks);
