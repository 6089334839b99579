-- Times are milliseconds since 1970, UTC.

-- The record: everything else can be rebuilt from these tables.

CREATE TABLE players (
    number     INTEGER PRIMARY KEY,
    name       TEXT NOT NULL,
    name_key   TEXT NOT NULL,      -- NFKC and case-folded, so that twins collide
    guest      INTEGER NOT NULL,
    token_hash TEXT UNIQUE,        -- SHA-256 in hex; NULL for a guest
    hidden     INTEGER NOT NULL DEFAULT 0,
    UNIQUE (name_key, guest)
) STRICT;

CREATE TABLE sessions (
    number      INTEGER PRIMARY KEY,
    id          TEXT NOT NULL UNIQUE,
    player      INTEGER REFERENCES players,
    rules       TEXT NOT NULL,     -- JSON, as the API echoes it
    server_seed TEXT NOT NULL,     -- hex; a secret until the finish
    client_seed TEXT NOT NULL,
    created_at  INTEGER NOT NULL,
    played_at   INTEGER NOT NULL,  -- this and last_post may lag: see `settled`
    last_post   INTEGER,
    finish      INTEGER            -- a row of finishes; NULL while open
) STRICT;
CREATE INDEX open_sessions ON sessions (created_at) WHERE finish IS NULL;

-- Appended to and never indexed, so that a commit of many posts writes a page or two. A session's
-- posts are a chain from its last_post through `previous`.
CREATE TABLE posts (
    number    INTEGER PRIMARY KEY,
    session   INTEGER NOT NULL,
    previous  INTEGER,
    slot      INTEGER,             -- NULL for a game played in one call
    jobs      TEXT NOT NULL,       -- JSON: [[release, deadline, index into the weights], ...]
    posted_at INTEGER NOT NULL
) STRICT;

-- One row. A session's last post is its newest after this one, or else the one that its row names.
CREATE TABLE settled (
    post   INTEGER NOT NULL,
    probes INTEGER NOT NULL        -- counts the health check's trial writes
) STRICT;
INSERT INTO settled VALUES (0, 0);

CREATE TABLE mixtures (
    number   INTEGER PRIMARY KEY,
    id       TEXT NOT NULL UNIQUE,
    document TEXT NOT NULL,        -- JSON: rules and instances
    finish   INTEGER NOT NULL REFERENCES finishes
) STRICT;

-- Finished games and submitted mixtures, in the order that breaks ties.
CREATE TABLE finishes (
    number      INTEGER PRIMARY KEY,
    kind        TEXT NOT NULL CHECK (kind IN ('game', 'bound')),
    id          TEXT NOT NULL,     -- of the session or mixture
    player      INTEGER REFERENCES players,
    finished_at INTEGER NOT NULL,
    late        INTEGER NOT NULL,  -- its challenge had closed
    hidden      INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX finishes_by_player ON finishes (player) WHERE player IS NOT NULL;
CREATE INDEX late_finishes ON finishes (number) WHERE late;
CREATE INDEX hidden_finishes ON finishes (number) WHERE hidden;

-- The host's challenges. The built-in ones are in the program.
CREATE TABLE challenges (
    number         INTEGER PRIMARY KEY,
    id             TEXT NOT NULL UNIQUE,
    definition     TEXT NOT NULL,  -- JSON
    opens_at       INTEGER,
    closes_at      INTEGER,
    hide_solutions INTEGER NOT NULL
) STRICT;

-- Derived tables: `barely rebuild` empties and refills them.

CREATE TABLE boards (
    number INTEGER PRIMARY KEY,
    id     TEXT NOT NULL UNIQUE,
    kind   TEXT NOT NULL,
    title  TEXT NOT NULL,          -- made from the rules; a challenge's board shows its own
    rules  TEXT NOT NULL
) STRICT;

-- The finishes that can be ranked, even if late or hidden. A place is a string of digits that sorts
-- from the best down: by ratio to 9 decimals, then by jobs, then by finish.
CREATE TABLE scores (
    finish         INTEGER PRIMARY KEY,
    board          INTEGER NOT NULL,
    alpha_board    INTEGER,        -- a classic game also stands on the board of its alpha
    alpha          TEXT,
    job_count      INTEGER NOT NULL,
    ratio          TEXT NOT NULL,  -- JSON: {"exact": ..., "value": ...}
    place          TEXT NOT NULL,
    realized_ratio TEXT,
    realized_place TEXT
) STRICT;

-- Each player's best on each board, by the expected ratio (realized = 0) and the realized one.
-- A row repeats all that an entry shows, so that a page of a board is a few pages of the file.
CREATE TABLE bests (
    board          INTEGER NOT NULL,
    realized       INTEGER NOT NULL,
    place          TEXT NOT NULL,
    player         INTEGER NOT NULL,
    finish         INTEGER NOT NULL,
    games          INTEGER NOT NULL,
    name           TEXT NOT NULL,
    guest          INTEGER NOT NULL,
    id             TEXT NOT NULL,
    alpha          TEXT,
    job_count      INTEGER NOT NULL,
    ratio          TEXT NOT NULL,
    realized_ratio TEXT,
    finished_at    INTEGER NOT NULL,
    PRIMARY KEY (board, realized, place)
) STRICT, WITHOUT ROWID;
CREATE UNIQUE INDEX bests_by_player ON bests (board, player, realized);

-- How many bests lie from one place up to the next block's, so that a rank is a sum over blocks
-- and a count inside one, where a plain count would read the whole board above it.
CREATE TABLE blocks (
    board    INTEGER NOT NULL,
    realized INTEGER NOT NULL,
    first    TEXT NOT NULL,
    size     INTEGER NOT NULL,
    PRIMARY KEY (board, realized, first)
) STRICT, WITHOUT ROWID;

CREATE TRIGGER best_added AFTER INSERT ON bests BEGIN
    INSERT OR IGNORE INTO blocks VALUES (new.board, new.realized, '', 0);
    UPDATE blocks SET size = size + 1
    WHERE board = new.board AND realized = new.realized AND first = (
        SELECT max(first) FROM blocks
        WHERE board = new.board AND realized = new.realized AND first <= new.place);
END;

CREATE TRIGGER best_removed AFTER DELETE ON bests BEGIN
    UPDATE blocks SET size = size - 1
    WHERE board = old.board AND realized = old.realized AND first = (
        SELECT max(first) FROM blocks
        WHERE board = old.board AND realized = old.realized AND first <= old.place);
END;

CREATE TRIGGER block_filled AFTER UPDATE OF size ON blocks WHEN new.size >= 256 BEGIN
    INSERT INTO blocks
    SELECT board, realized, place, new.size - 128 FROM bests
    WHERE board = new.board AND realized = new.realized AND place >= new.first
    ORDER BY place LIMIT 1 OFFSET 128;
    UPDATE blocks SET size = 128
    WHERE board = new.board AND realized = new.realized AND first = new.first;
END;

-- For people with the sqlite3 shell.

CREATE VIEW jobs AS
SELECT sessions.id AS session,
       json_extract(job.value, '$[0]') AS release,
       json_extract(job.value, '$[1]') AS deadline,
       json_extract(sessions.rules, '$.weights[' || json_extract(job.value, '$[2]') || ']') AS weight
FROM posts JOIN sessions ON sessions.number = posts.session, json_each(posts.jobs) AS job
ORDER BY posts.number, job.key;

CREATE VIEW results AS
SELECT boards.id AS board, players.name AS player, players.guest, finishes.id, scores.job_count,
       json_extract(scores.ratio, '$.exact') AS exact_ratio,
       json_extract(scores.ratio, '$.value') AS ratio,
       datetime(finishes.finished_at / 1000, 'unixepoch') AS finished_at,
       finishes.late, finishes.hidden OR players.hidden AS hidden
FROM scores
JOIN finishes ON finishes.number = scores.finish
JOIN players ON players.number = finishes.player
JOIN boards ON boards.number = scores.board;
