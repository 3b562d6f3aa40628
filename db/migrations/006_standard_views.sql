-- The same views in standard SQL, which other engines that read the file, such as DuckDB, can run.

DROP VIEW points;
-- CROSS JOIN makes SQLite go from datasets to samples, in the order that they are stored.
CREATE VIEW points AS
SELECT datasets.name AS dataset, person, t, x, y
FROM datasets CROSS JOIN tracks CROSS JOIN samples
WHERE tracks.dataset_id = datasets.id AND samples.track_id = tracks.id;

DROP VIEW crowd_paths;
CREATE VIEW crowd_paths AS
SELECT name AS dataset, count(*) AS people, avg(arrived) AS arrived, avg(energy) AS energy,
       sum(energy) / nullif(sum(least_energy), 0) AS energy_ratio,
       avg(collisions) AS collisions, avg(wall_collisions) AS wall_collisions,
       avg(collision_magnitude) AS collision_magnitude, avg(seconds) AS seconds,
       avg(acceleration) AS acceleration, avg(distance) AS distance,
       avg(kinetic_energy) AS kinetic_energy,
       sum(arrived) / nullif(max(t_start + duration) - min(t_start), 0) AS flow,
       max(radius) AS radius, synthetic, paced,
       coalesce(origin, CASE WHEN model IS NOT NULL THEN source END) AS scene, model, settings, seed
FROM datasets
JOIN tracks ON dataset_id = datasets.id
JOIN path_measures ON track_id = tracks.id
GROUP BY name, synthetic, paced, origin, source, model, settings, seed;
