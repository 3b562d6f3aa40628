-- What sweep.sh adds to its own database.
CREATE TABLE IF NOT EXISTS variants (
    policy   TEXT PRIMARY KEY,
    scene    TEXT NOT NULL, -- with its number of agents
    senses   TEXT NOT NULL,
    frame    TEXT NOT NULL,
    dynamics TEXT NOT NULL,
    exponent REAL NOT NULL,
    steps    INTEGER NOT NULL,
    seed     INTEGER NOT NULL
);

-- A row per policy: means over its simulations, and an episode's reward late in its training.
CREATE VIEW IF NOT EXISTS sweep AS
SELECT variants.*, avg(arrived) AS arrived, avg(energy) AS energy, avg(energy_ratio) AS energy_ratio,
       avg(collisions) AS collisions,
       (SELECT avg(value) FROM curves WHERE curves.policy = variants.policy AND measure = 'reward'
                                        AND decisions > 0.8 * steps) AS reward
FROM variants JOIN crowd_paths ON model = policy
GROUP BY policy;
