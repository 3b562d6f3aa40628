-- What `footfall fit` learned of a recording: the text of a scenario file. A place outlives the
-- dataset that it was fitted to.
CREATE TABLE places (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    dataset TEXT NOT NULL,
    people INTEGER NOT NULL, -- in the span that was fitted
    seconds REAL NOT NULL,   -- its length
    scenario TEXT NOT NULL,
    run_id INTEGER NOT NULL REFERENCES runs
);
