/* Two names look alike if they have the same skeleton, in the sense of Unicode's UTS 39, either as
 * they are written or once their case is folded. The two are kept apart: "Ian" looks like "lan",
 * and "lan" is "Lan", but nobody takes "Ian" for "Lan". */
#include "game/look_alike.h"

#include "base/alloc.h"
#include "base/text.h"
#include "game/icu.h"
#include "game/player_name.h"
#include "store/name_shapes.h"

#include <stdlib.h>
#include <utf8proc.h>

/* UTS 39 leaves what draws nothing to its list of recommended characters. Names may use any script,
 * so only marks are held to that list, and the few blanks that are no marks are listed here. */
static bool may_draw_nothing(const struct icu *icu, UChar32 point) {
    static const UChar32 blanks[] = {0x303f, 0xfffc, 0x13441, 0x13442, 0x1d159};
    for (size_t i = 0; i < COUNT_OF(blanks); i++)
        if (point == blanks[i])
            return true;
    UErrorCode status = U_ZERO_ERROR;
    return icu->u_hasBinaryProperty(point, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) ||
           (icu->u_charType(point) == U_NON_SPACING_MARK &&
            !icu->uset_contains(icu->uspoof_getRecommendedSet(&status), point));
}

/* Adds what shows of the name, with no space at its ends or after another. */
static void add_visible(struct text *out, const struct icu *icu, const char *name) {
    bool space = false;
    int32_t point;
    for (utf8proc_ssize_t size;
         (size = utf8proc_iterate((const uint8_t *)name, -1, &point)) > 0 && point; name += size) {
        if (point == ' ') {
            space = out->length > 0;
        } else if (!may_draw_nothing(icu, point)) {
            text_add(out, " ", space);
            text_add(out, name, (size_t)size);
            space = false;
        }
    }
}

static char *skeleton_of(const struct icu *icu, const USpoofChecker *checker, const char *name) {
    struct text visible = {0};
    add_visible(&visible, icu, name);
    UErrorCode measured = U_ZERO_ERROR, written = U_ZERO_ERROR;
    int32_t size =
        icu->uspoof_getSkeletonUTF8(checker, 0, text_string(&visible), -1, NULL, 0, &measured) + 1;
    char *skeleton = alloc_zeroed((size_t)size, 1);
    icu->uspoof_getSkeletonUTF8(checker, 0, text_string(&visible), -1, skeleton, size, &written);
    text_free(&visible);
    return skeleton;
}

static struct name_shapes shapes_of(const struct icu *icu, const USpoofChecker *checker,
                                    const char *name) {
    char *key = name_key(name);
    struct name_shapes shapes = {skeleton_of(icu, checker, name), skeleton_of(icu, checker, key)};
    free(key);
    return shapes;
}

static void shapes_clear(struct name_shapes *shapes) {
    free(shapes->written);
    free(shapes->folded);
}

bool look_alike_check(struct store *store, const char *name, int64_t own, struct fault *fault) {
    struct icu icu;
    if (!icu_load(&icu, fault))
        return false;
    UErrorCode status = U_ZERO_ERROR;
    USpoofChecker *checker = icu.uspoof_open(&status);
    if (U_FAILURE(status))
        return fault_set(
            fault, FAULT_BUSY, NULL,
            "The server cannot compare names, as ICU did not start (%s). Tell the host.",
            icu.u_errorName(status));
    struct player other;
    while (name_shapes_find_missing(store, U_ICU_VERSION, &other)) {
        struct name_shapes shapes = shapes_of(&icu, checker, other.name);
        name_shapes_set(store, other.number, &shapes);
        shapes_clear(&shapes);
    }
    struct name_shapes shapes = shapes_of(&icu, checker, name);
    bool alike = name_shapes_find(store, &shapes, own, &other);
    shapes_clear(&shapes);
    icu.uspoof_close(checker);
    return !alike || fault_set(fault, FAULT_NAME_TAKEN, "player",
                               "This name looks like \"%s\", which is claimed already. Choose one "
                               "that can be told apart from it.",
                               other.name);
}
