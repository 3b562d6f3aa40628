-- What leaderboard.sh adds to its database. The tables have a row per run.

CREATE TABLE realism (
    model TEXT, dataset TEXT, seed INTEGER, people INTEGER, arrived REAL,
    kld REAL, fd REAL, speed REAL, dnn REAL, pd REAL
);

CREATE TABLE navigation (
    model TEXT, scene TEXT, seed INTEGER, people INTEGER, arrived REAL, energy REAL,
    energy_ratio REAL, collisions REAL, wall_collisions REAL
);

CREATE TABLE speeds (
    model TEXT, scene TEXT, people INTEGER, agent_steps INTEGER, seconds REAL, physical INTEGER
);

CREATE VIEW latest AS SELECT * FROM datasets ORDER BY id DESC LIMIT 1;

-- Inserting one of the next three views into its table records the latest run.
CREATE VIEW latest_realism AS
SELECT model, origin, seed, (SELECT count(*) FROM tracks WHERE dataset_id = latest.id),
       max(iif(measure = 'other_arrived', value, NULL)), max(iif(measure = 'kld', value, NULL)),
       max(iif(measure = 'fd', value, NULL)), max(iif(measure = 'speed', value, NULL)),
       max(iif(measure = 'dnn', value, NULL)), max(iif(measure = 'pd', value, NULL))
FROM latest JOIN evaluations ON other_id = latest.id;

CREATE VIEW latest_navigation AS
SELECT model, scene, seed, people, arrived, energy, energy_ratio, collisions, wall_collisions
FROM crowd_paths WHERE dataset = (SELECT name FROM latest);

CREATE VIEW latest_steps AS
SELECT model, source, count(*), sum(samples - 1) FROM latest JOIN tracks ON dataset_id = latest.id;

CREATE VIEW by_dataset AS
SELECT model, dataset, avg(arrived) AS arrived, avg(kld) AS kld, avg(fd) AS fd,
       avg(speed) AS speed, avg(dnn) AS dnn, avg(pd) AS pd
FROM realism GROUP BY model, dataset;

CREATE VIEW by_scene AS
SELECT model, scene, min(rowid) AS place, sum(people) AS people,
       sum(arrived * people) / sum(people) AS arrived,
       sum(energy * people) / sum(people) AS energy,
       sum(energy_ratio * people) / sum(people) AS energy_ratio,
       sum(collisions * people) / sum(people) AS collisions,
       sum(wall_collisions * people) / sum(people) AS wall_collisions
FROM navigation GROUP BY model, scene;

-- Every dataset and every scene counts equally, but for pursuit, where arriving means catching.
CREATE VIEW leaderboard AS
SELECT model, physical, kld, fd, speed, dnn, pd, replay_arrived, arrived,
       energy, energy_ratio, collisions, wall_collisions,
       agent_steps / seconds AS agent_steps_per_second
FROM speeds
LEFT JOIN (SELECT model, avg(kld) AS kld, avg(fd) AS fd, avg(speed) AS speed, avg(dnn) AS dnn,
                  avg(pd) AS pd, avg(arrived) AS replay_arrived
           FROM by_dataset GROUP BY model) USING (model)
LEFT JOIN (SELECT model, avg(arrived) AS arrived, avg(energy) AS energy,
                  avg(energy_ratio) AS energy_ratio, avg(collisions) AS collisions,
                  avg(wall_collisions) AS wall_collisions
           FROM by_scene WHERE scene != 'pursuit' GROUP BY model) USING (model);
