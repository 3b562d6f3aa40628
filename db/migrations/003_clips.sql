-- Motion clips. They have no tracks, so they are not datasets.
CREATE TABLE clip_sets (
    id       INTEGER PRIMARY KEY,
    name     TEXT NOT NULL UNIQUE,
    source   TEXT,
    checksum TEXT NOT NULL,                 -- SHA-256 of the source
    credit   TEXT,
    run_id   INTEGER NOT NULL REFERENCES runs
);

CREATE TABLE clips (
    set_id   INTEGER NOT NULL REFERENCES clip_sets ON DELETE CASCADE,
    number   INTEGER NOT NULL,              -- from 1, in the order of the files' names
    name     TEXT NOT NULL,
    frames   INTEGER NOT NULL,
    interval REAL NOT NULL,
    poses    BLOB NOT NULL,                 -- 60 bytes a frame; see docs/bodies.md
    PRIMARY KEY (set_id, number)
);
