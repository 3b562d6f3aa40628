-- What hop.sh keeps: one row per simulation, with means per person as in docs/compare.md.
CREATE TABLE IF NOT EXISTS trials (
    study               TEXT NOT NULL,
    model               TEXT NOT NULL,
    series              TEXT NOT NULL,  -- the scene, the common speed or the training's seed
    x                   REAL NOT NULL,  -- what the study varies
    seed                INTEGER NOT NULL,
    arrived             REAL,
    flow                REAL,
    collisions          REAL,
    collision_magnitude REAL,
    seconds             REAL,
    acceleration        REAL,
    distance            REAL,
    kinetic_energy      REAL,
    nearest             REAL,           -- m to the nearest person, the mean over all moments
    closest             REAL            -- the least of those for each person, and their mean
);

-- Distances are taken five times a second from 2 s to 15 s: once people have left the places they
-- were given, and before the scene empties.
CREATE VIEW IF NOT EXISTS latest_trial AS
WITH moments AS MATERIALIZED (
    SELECT person, CAST(round(t * 25) AS INTEGER) AS tick, x, y FROM points
    WHERE dataset = 'latest' AND t BETWEEN 2 AND 15 AND round(t * 25) % 5 = 0
      AND (SELECT settings FROM datasets WHERE name = 'latest') LIKE '%personal_space%'),
gaps AS MATERIALIZED (
    SELECT a.person, sqrt(min((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y))) AS gap
    FROM moments a JOIN moments b ON a.tick = b.tick AND a.person != b.person
    GROUP BY a.person, a.tick)
SELECT seed, arrived, flow, collisions, collision_magnitude, seconds, acceleration, distance,
       kinetic_energy, (SELECT avg(gap) FROM gaps) AS nearest,
       (SELECT avg(least) FROM (SELECT min(gap) AS least FROM gaps GROUP BY person)) AS closest
FROM crowd_paths WHERE dataset = 'latest';

CREATE VIEW IF NOT EXISTS measured AS
SELECT study, model, series, x, seed, key AS measure, value, json_each.id AS place
FROM trials, json_each(json_object(
    'collisions', collisions, 'collision magnitude, m s', collision_magnitude, 'time, s', seconds,
    'acceleration, m/s', acceleration, 'distance, m', distance,
    'kinetic energy, J s/kg', kinetic_energy, 'nearest', nearest, 'closest', closest));

CREATE VIEW IF NOT EXISTS six AS SELECT * FROM measured WHERE measure NOT IN ('nearest', 'closest');
