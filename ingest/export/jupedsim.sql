-- JuPedSim's trajectory file, version 2: the newest whose geometry PedPy reads.
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
BEGIN;

CREATE TABLE trajectory_data (
    frame INTEGER NOT NULL,
    id    INTEGER NOT NULL,
    pos_x REAL NOT NULL,
    pos_y REAL NOT NULL,
    ori_x REAL NOT NULL,
    ori_y REAL NOT NULL
);
CREATE INDEX frame_id_idx ON trajectory_data (frame, id);

CREATE TABLE metadata (key TEXT NOT NULL UNIQUE PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE geometry (hash INTEGER NOT NULL, wkt TEXT NOT NULL);
CREATE UNIQUE INDEX geometry_hash ON geometry (hash);

CREATE TABLE frame_data (frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);

-- Samples come person by person, and wait here to be put in the order of their frames.
CREATE TEMP TABLE staged (frame, id, pos_x, pos_y, ori_x, ori_y, t, person);
