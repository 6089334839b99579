/* The query that picks a board and a page of it. Each sets the call's fault if it fails. */
#pragma once

#include "api/call.h"
#include "game/board.h"

/* The board that `challenge` or `board` names; `classic` if neither is given. */
struct board *paging_board(struct call *call, struct store *store);

/* `*cursor` is "" for the first page. A cursor that `valid` does not take is refused. */
bool paging_read(struct call *call, int64_t *limit, const char **cursor,
                 bool (*valid)(const char *cursor));
