/* ICU, which is loaded when a name is first claimed. Linked in the usual way, it and the C++
 * library would add about 2 ms and 3 MB to every start of the program. */
#pragma once

#include "base/fault.h"

#include <unicode/uchar.h>
#include <unicode/uspoof.h>

/* ICU's headers add its version to each of these names. */
#define ICU_FUNCTIONS(EACH)                                                                        \
    EACH(u_charType)                                                                               \
    EACH(u_errorName)                                                                              \
    EACH(u_hasBinaryProperty)                                                                      \
    EACH(uset_contains)                                                                            \
    EACH(uspoof_close)                                                                             \
    EACH(uspoof_getRecommendedSet)                                                                 \
    EACH(uspoof_getSkeletonUTF8)                                                                   \
    EACH(uspoof_open)

#define ICU_POINTER(name) __typeof__(name) *(name);

struct icu {
    ICU_FUNCTIONS(ICU_POINTER)
};

/* The library stays loaded, so only the first call is slow. */
bool icu_load(struct icu *icu, struct fault *fault);
