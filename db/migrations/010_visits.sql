-- Simulated people's calls at a scenario's stops. Times are seconds.
CREATE TABLE track_visits (
    track_id INTEGER NOT NULL REFERENCES tracks ON DELETE CASCADE,
    stop     TEXT NOT NULL,
    servers  INTEGER,          -- the stop's; NULL if it has no queue
    t_came   REAL NOT NULL,    -- joined the line, or began to stand
    t_called REAL,             -- NULL if their turn never came
    t_left   REAL NOT NULL,
    complete INTEGER NOT NULL, -- 0 if the run ended first, or they were removed
    server   INTEGER,
    ahead    INTEGER           -- people in the line when they joined
);
CREATE INDEX visits_by_track ON track_visits (track_id);

CREATE TABLE track_holdups (
    track_id INTEGER NOT NULL REFERENCES tracks ON DELETE CASCADE,
    kind     TEXT NOT NULL, -- 'outside', 'stalled' or 'removed'
    t        REAL NOT NULL,
    seconds  REAL NOT NULL,
    x        REAL NOT NULL,
    y        REAL NOT NULL
);
CREATE INDEX holdups_by_track ON track_holdups (track_id);

CREATE VIEW visits AS
SELECT name AS dataset, person, stop, servers, t_came, t_called, t_left,
       coalesce(t_called, t_left) - t_came AS waited, t_left - t_called AS stayed,
       complete, server, ahead
FROM datasets
JOIN tracks ON dataset_id = datasets.id
JOIN track_visits ON track_id = tracks.id;

-- One row whenever a line's length changes, which then holds until the next.
CREATE VIEW queue_lengths AS
SELECT dataset, stop, t,
       sum(sum(step)) OVER (PARTITION BY dataset, stop ORDER BY t) AS people
FROM (SELECT dataset, stop, t_came AS t, 1 AS step FROM visits WHERE servers > 0 AND waited > 0
      UNION ALL
      SELECT dataset, stop, t_called, -1 FROM visits
      WHERE servers > 0 AND waited > 0 AND t_called IS NOT NULL) AS changes
GROUP BY dataset, stop, t;

CREATE VIEW stops AS
SELECT v.dataset, v.stop, max(servers) AS servers, count(*) AS people, sum(complete) AS served,
       avg(waited) AS mean_wait, max(waited) AS longest_wait,
       avg(CASE WHEN complete = 1 THEN stayed END) AS mean_stay,
       coalesce(max(longest.people), 0) AS longest_queue
FROM visits AS v
LEFT JOIN (SELECT dataset, stop, max(people) AS people FROM queue_lengths GROUP BY dataset, stop)
    AS longest ON longest.dataset = v.dataset AND longest.stop = v.stop
GROUP BY v.dataset, v.stop;

CREATE VIEW holdups AS
SELECT name AS dataset, person, track_holdups.kind AS kind, t, seconds, x, y
FROM datasets
JOIN tracks ON dataset_id = datasets.id
JOIN track_holdups ON track_id = tracks.id;
