-- Measures the runs that profiles.sh lists in profile_runs, and leaves the table profile_effects.
-- Near is within 1.5 m: of another person's centre, or of an object's edge.

-- Every obstacle of `rooms` is a box, and its corners read as a JSON array of x and y in turn.
CREATE TEMP TABLE objects AS
WITH numbers AS (
    SELECT dataset_id, box.key AS box, number.key % 2 AS is_y, number.value
    FROM scenes,
         json_each(replace(replace(replace(replace(replace(replace(
             substr(obstacles, length('GEOMETRYCOLLECTION') + 1),
             'POLYGON((', '['), '))', ']'), '(', '['), ')', ']'), ', ', ','), ' ', ',')) box,
         json_each(box.value) number)
SELECT dataset_id,
       min(value) FILTER (WHERE NOT is_y) AS west, max(value) FILTER (WHERE NOT is_y) AS east,
       min(value) FILTER (WHERE is_y) AS south, max(value) FILTER (WHERE is_y) AS north
FROM numbers GROUP BY dataset_id, box HAVING max(east - west, north - south) <= 1.5;
CREATE INDEX temp.objects_by_dataset ON objects (dataset_id);

-- Every tenth tick.
CREATE TEMP TABLE places AS
SELECT dataset_id, track_id, CAST(round(t * 25) AS INTEGER) AS tick, x, y
FROM tracks JOIN samples ON track_id = tracks.id WHERE tick % 10 = 0;
CREATE INDEX temp.places_by_moment ON places (dataset_id, tick, x, y, track_id);

CREATE TEMP TABLE nearness AS
SELECT name AS dataset,
       avg(EXISTS (SELECT 1 FROM places other
                   WHERE other.dataset_id = own.dataset_id AND other.tick = own.tick
                     AND other.x BETWEEN own.x - 1.5 AND own.x + 1.5
                     AND other.track_id != own.track_id
                     AND pow(other.x - own.x, 2) + pow(other.y - own.y, 2) <= 1.5 * 1.5)) AS others,
       avg(EXISTS (SELECT 1 FROM objects
                   WHERE objects.dataset_id = own.dataset_id
                     AND pow(max(west - x, x - east, 0), 2) + pow(max(south - y, y - north, 0), 2)
                         <= 1.5 * 1.5)) AS objects
FROM places own JOIN datasets ON datasets.id = own.dataset_id GROUP BY name;

CREATE TABLE profile_effects AS
SELECT weight, profile_runs.value AS setting, seed, key AS measure, measures.value
FROM profile_runs JOIN crowd_paths USING (dataset) JOIN nearness USING (dataset),
     json_each(json_object('arrived', arrived, 'seconds', seconds, 'speed', distance / seconds,
                           'collisions', collisions, 'near_others', others,
                           'near_objects', objects)) measures
ORDER BY profile_runs.rowid;
