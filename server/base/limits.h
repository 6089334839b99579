/* The stated limits on input. GET /limits reports them. */
#pragma once

enum {
    LIMIT_BODY_BYTES = 1 << 20, /* the default of --max-body */
    LIMIT_HEADER_BYTES = 12000,
    LIMIT_HEADER_FIELDS = 100, /* headers, cookies and parts of the query */
    LIMIT_SESSION_JOBS = 100000,
    LIMIT_SESSION_POSTS = 100000,
    LIMIT_FILE_JOBS = 10000000,
    LIMIT_DEADLINE = 2147483647,
    LIMIT_DIGITS = 24,
    LIMIT_SESSION_WEIGHTS = 1024,
    LIMIT_NAME_CHARACTERS = 40,
    LIMIT_CLIENT_SEED_BYTES = 64,
    LIMIT_CHALLENGE_ID = 40,
    LIMIT_PAGE_ENTRIES = 200,
};
