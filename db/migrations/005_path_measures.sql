-- What 'footfall paths' last measured. docs/paths.md has the definitions.
CREATE TABLE path_measures (
    track_id            INTEGER PRIMARY KEY REFERENCES tracks ON DELETE CASCADE,
    radius              REAL NOT NULL,      -- of the discs that collide
    collisions          INTEGER NOT NULL,
    wall_collisions     INTEGER NOT NULL,
    collision_magnitude REAL NOT NULL,      -- m s
    seconds             REAL NOT NULL,
    distance            REAL NOT NULL,
    shortest            REAL NOT NULL,      -- the shortest way between the track's ends
    acceleration        REAL NOT NULL,      -- m/s
    kinetic_energy      REAL NOT NULL,      -- J s/kg
    energy              REAL NOT NULL,      -- J/kg
    least_energy        REAL NOT NULL,      -- of the shortest way at 1.33 m/s
    run_id              INTEGER NOT NULL REFERENCES runs
);

CREATE VIEW person_paths AS
SELECT name AS dataset, person, arrived, energy, least_energy, collisions, wall_collisions,
       collision_magnitude, seconds, acceleration, distance, shortest, kinetic_energy, radius
FROM datasets
JOIN tracks ON dataset_id = datasets.id
JOIN path_measures ON track_id = tracks.id;

CREATE VIEW crowd_paths AS
SELECT name AS dataset, count(*) AS people, avg(arrived) AS arrived, avg(energy) AS energy,
       sum(energy) / nullif(sum(least_energy), 0) AS energy_ratio,
       avg(collisions) AS collisions, avg(wall_collisions) AS wall_collisions,
       avg(collision_magnitude) AS collision_magnitude, avg(seconds) AS seconds,
       avg(acceleration) AS acceleration, avg(distance) AS distance,
       avg(kinetic_energy) AS kinetic_energy,
       sum(arrived) / nullif(max(t_start + duration) - min(t_start), 0) AS flow,
       max(radius) AS radius, synthetic, paced,
       coalesce(origin, iif(model IS NULL, NULL, source)) AS scene, model, settings, seed
FROM datasets
JOIN tracks ON dataset_id = datasets.id
JOIN path_measures ON track_id = tracks.id
GROUP BY name;
