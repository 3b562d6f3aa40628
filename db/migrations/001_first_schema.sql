-- Units are seconds and metres throughout.

CREATE TABLE runs (
    id      INTEGER PRIMARY KEY,
    stage   TEXT NOT NULL,
    command TEXT NOT NULL,                  -- quoted so that a shell can run it again
    version TEXT NOT NULL,
    seed    INTEGER,                        -- NULL for a stage without randomness
    at      TEXT NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%SZ', 'now'))
);

CREATE TABLE datasets (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    name      TEXT NOT NULL UNIQUE,
    kind      TEXT NOT NULL CHECK (kind IN ('real', 'simulated')),
    synthetic INTEGER NOT NULL,             -- 1 if no real recording stands behind it
    source    TEXT,
    checksum  TEXT,                         -- SHA-256 of the source
    credit    TEXT,
    format    TEXT,
    unit      TEXT,                         -- of the source's coordinates
    unit_from TEXT,
    rate      REAL,                         -- the source's frames per second
    rate_from TEXT,
    time_origin REAL NOT NULL DEFAULT 0,    -- the source's clock at t = 0, such as a Unix time
    origin    TEXT,                         -- the name of the dataset that was simulated
    model     TEXT,
    seed      INTEGER,
    paced     INTEGER NOT NULL,
    run_id    INTEGER NOT NULL REFERENCES runs
);

CREATE TABLE dropped_rows (
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    cause      TEXT NOT NULL,
    count      INTEGER NOT NULL,
    PRIMARY KEY (dataset_id, cause)
);

CREATE TABLE scenes (
    dataset_id INTEGER PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    walkable   TEXT,                        -- WKT; NULL for open ground
    obstacles  TEXT                         -- WKT
);

CREATE TABLE tracks (
    id           INTEGER PRIMARY KEY,
    dataset_id   INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    person       NOT NULL,                  -- an integer where the id is one, else text
    samples      INTEGER,
    t_start      REAL,
    duration     REAL,
    length       REAL,
    arrived      INTEGER,                   -- simulated people only, like the next
    asked_w_comp REAL,
    UNIQUE (dataset_id, person)
);

-- No foreign key: checking one for every row would halve the speed of ingest. A trigger cleans up.
CREATE TABLE samples (
    track_id INTEGER NOT NULL,
    t        REAL NOT NULL,
    x        REAL NOT NULL,
    y        REAL NOT NULL,
    PRIMARY KEY (track_id, t)
) WITHOUT ROWID;

CREATE TRIGGER samples_follow_tracks AFTER DELETE ON tracks BEGIN
    DELETE FROM samples WHERE track_id = old.id;
END;

-- How a dataset was last scored.
CREATE TABLE scorings (
    dataset_id           INTEGER PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    method               TEXT NOT NULL,
    max_speed_spread     REAL NOT NULL,     -- the two divisors of MDS
    max_direction_spread REAL NOT NULL,
    run_id               INTEGER NOT NULL REFERENCES runs
);

CREATE TABLE scores (
    track_id      INTEGER PRIMARY KEY REFERENCES tracks ON DELETE CASCADE,
    mds           REAL NOT NULL,
    pds           REAL NOT NULL,
    gds           REAL NOT NULL,
    w_raw         REAL NOT NULL,
    w_comp        REAL NOT NULL,
    behaviour     TEXT NOT NULL,
    stops         INTEGER NOT NULL,
    accelerations INTEGER NOT NULL,
    partners      INTEGER NOT NULL
);

-- A simulated crowd is scored on its origin's scale, so its scores go stale with that dataset.
CREATE TRIGGER scores_follow_origin AFTER DELETE ON datasets BEGIN
    DELETE FROM scores WHERE track_id IN (
        SELECT tracks.id FROM tracks JOIN datasets ON datasets.id = dataset_id
        WHERE origin = old.name);
    DELETE FROM scorings WHERE dataset_id IN (SELECT id FROM datasets WHERE origin = old.name);
END;

CREATE TABLE policies (
    id         INTEGER PRIMARY KEY,
    name       TEXT NOT NULL UNIQUE,
    recipe     TEXT NOT NULL,               -- in full, with every --set applied
    data       TEXT NOT NULL,               -- the datasets' names, joined by commas
    seed       INTEGER NOT NULL,
    decisions  INTEGER NOT NULL,
    updates    INTEGER NOT NULL,
    seconds    REAL NOT NULL,
    finished   INTEGER NOT NULL,
    checksum   TEXT NOT NULL,               -- SHA-256 of the weights
    inputs     TEXT NOT NULL,               -- SHA-256 of the tracks, scores and scenes trained on
    parent     TEXT,                        -- the checksum of the policy that was fine-tuned
    run_id     INTEGER NOT NULL REFERENCES runs,
    file       BLOB NOT NULL,               -- a policy file, byte for byte
    checkpoint BLOB                         -- what resuming needs besides
);

CREATE TABLE training_curves (
    policy_id INTEGER NOT NULL REFERENCES policies ON DELETE CASCADE,
    measure   TEXT NOT NULL,
    decisions INTEGER NOT NULL,
    value     REAL,
    PRIMARY KEY (policy_id, measure, decisions)
) WITHOUT ROWID;

CREATE TABLE evaluations (
    real_id  INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    other_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    measure  TEXT NOT NULL,
    value    REAL,
    run_id   INTEGER NOT NULL REFERENCES runs,
    PRIMARY KEY (real_id, other_id, measure)
) WITHOUT ROWID;

CREATE VIEW trajectories AS
SELECT datasets.name AS dataset, kind, person, t_start, duration, length,
       length / nullif(duration, 0) AS mean_speed,
       mds, pds, gds, w_raw, w_comp, behaviour, partners
FROM datasets
JOIN tracks ON tracks.dataset_id = datasets.id
LEFT JOIN scores ON scores.track_id = tracks.id;

CREATE VIEW curves AS
SELECT policies.name AS policy, measure, training_curves.decisions, value
FROM policies JOIN training_curves ON policy_id = policies.id;

CREATE VIEW points AS
SELECT datasets.name AS dataset, person, t, x, y
FROM datasets
CROSS JOIN tracks ON tracks.dataset_id = datasets.id
CROSS JOIN samples ON samples.track_id = tracks.id;
