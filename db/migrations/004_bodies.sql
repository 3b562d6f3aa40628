-- One row for each person who was simulated with a body.
CREATE TABLE track_bodies (
    track_id INTEGER PRIMARY KEY REFERENCES tracks ON DELETE CASCADE,
    fell     INTEGER NOT NULL,
    contacts INTEGER NOT NULL
);

-- A body's poses, 25 a second, in consecutive pieces.
CREATE TABLE track_poses (
    track_id INTEGER NOT NULL REFERENCES tracks ON DELETE CASCADE,
    t        REAL NOT NULL,                 -- of the piece's first pose
    x        REAL NOT NULL,                 -- the point on the ground that its positions count from
    y        REAL NOT NULL,
    poses    BLOB NOT NULL,                 -- 60 bytes a frame; see docs/bodies.md
    PRIMARY KEY (track_id, t)
);

CREATE VIEW bodies AS
SELECT datasets.name AS dataset, person, arrived, fell, contacts
FROM datasets
JOIN tracks ON tracks.dataset_id = datasets.id
JOIN track_bodies ON track_id = tracks.id;
