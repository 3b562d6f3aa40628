-- The latest fundamental diagram that 'evaluate --region' measured of each dataset: a row for every
-- two seconds, from t on, in which someone was in the area.
CREATE TABLE diagram_points (
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    t          REAL NOT NULL,
    density    REAL NOT NULL,
    speed      REAL NOT NULL,
    PRIMARY KEY (dataset_id, t)
);

CREATE VIEW diagrams AS
SELECT datasets.name AS dataset, t, density, speed
FROM datasets JOIN diagram_points ON diagram_points.dataset_id = datasets.id;

-- Each sample's velocity, from the sample before it to the one after, and its heading in degrees
-- anticlockwise from the x axis. Many builds of SQLite have no sqrt or atan2, so both come from
-- arithmetic on the ratio of the velocity's smaller part to its larger: two Newton steps, and the
-- polynomial 4.4.47 of Abramowitz and Stegun, which is right to 0.001 degrees.
CREATE VIEW motion AS
WITH velocities AS (
    SELECT datasets.name AS dataset, person, t, x, y,
           (last_value(x) OVER beside - first_value(x) OVER beside)
               / nullif(last_value(t) OVER beside - first_value(t) OVER beside, 0) AS vx,
           (last_value(y) OVER beside - first_value(y) OVER beside)
               / nullif(last_value(t) OVER beside - first_value(t) OVER beside, 0) AS vy
    FROM datasets
    JOIN tracks ON tracks.dataset_id = datasets.id
    JOIN samples ON samples.track_id = tracks.id
    WINDOW beside AS (PARTITION BY datasets.name, person ORDER BY t
                      ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING)
), ratios AS (
    SELECT *, CASE WHEN abs(vx) < abs(vy) THEN abs(vy) ELSE abs(vx) END AS larger,
           CASE WHEN abs(vx) < abs(vy) THEN abs(vx / vy) ELSE abs(vy / nullif(vx, 0)) END AS r
    FROM velocities
), guesses AS (
    SELECT *, (1 + 0.43 * r * r + (1 + r * r) / (1 + 0.43 * r * r)) / 2 AS root,
           57.29577951 * r * (0.999866 + r * r * (-0.3302995 + r * r * (0.180141
               + r * r * (-0.085133 + r * r * 0.0208351)))) AS angle
    FROM ratios
), quadrants AS (
    SELECT *, larger * coalesce((root + (1 + r * r) / root) / 2, 0) AS speed,
           CASE WHEN abs(vx) < abs(vy) THEN 90 - angle ELSE angle END AS acute
    FROM guesses
)
SELECT dataset, person, t, x, y, vx, vy, speed,
       CASE WHEN vx < 0 THEN 180 - acute ELSE acute END * CASE WHEN vy < 0 THEN -1 ELSE 1 END
           AS heading
FROM quadrants;
