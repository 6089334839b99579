/* What the routes of a course share. Those that find something set the call's fault if it is not
 * there. */
#pragma once

#include "api/call.h"
#include "game/course/gradebook.h"

/* The assignment in the call's path. */
bool course_find_assignment(struct call *call, struct store *store, struct assignment *assignment);

/* The student whom the call's field `student` names. */
const struct student *course_find_student(struct call *call, const struct student_list *roster);

/* Whether students may see its problems. */
bool course_has_opened(const struct assignment *assignment, int64_t now);

/* These add fields to an open object. */

void course_emit_student(struct text *out, const struct student *student);

/* Its state and `closes_at` are those of somebody with this deadline. Its problems are left out if
 * the caller may not see them yet. */
void course_emit_assignment(struct call *call, struct store *store,
                            const struct assignment *assignment, int64_t deadline);

/* A student's totals, and `cells`: how they stand on each problem. */
void course_emit_marks(struct text *out, const struct gradebook *book,
                       const struct gradebook_row *row);
