#!/bin/sh
# One model's rows of the leaderboard, for leaderboard.sh. It works in a copy of the database, so
# that several models can run at once.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
set -f

: "${DATASETS:?}" "${SCENES:?}" "${SEEDS:?}"
LEAST_PEOPLE=30  # small scenes get more seeds, until this many have walked
SCENE_SECONDS=90 # after which a scene is cut off
GRACE_SECONDS=60 # by which a replay may outlast its recording

model=$1 RESULTS=$DB DB=$(mktemp "$DB.XXXXXX")
trap 'rm -f "$DB" "$DB-wal" "$DB-shm"' EXIT
trap 'exit 1' HUP INT TERM

# replay DATASET SEEDS
replay() {
    seconds=$(query "select max(t_start + duration) - min(t_start) + $GRACE_SECONDS
        from trajectories where dataset = $(sql_text "$1")")
    for seed in $(seq "$2"); do
        silently simulate "$1" --model "$model" --name run --seed "$seed" --seconds "$seconds"
        silently evaluate "$1" run --resamples 0 --csv
        query "insert into realism select * from latest_realism"
    done
}

navigate() {
    seed=0 people=0
    while [ $seed -lt "$SEEDS" ] || [ "$people" -lt $LEAST_PEOPLE ]; do
        seed=$((seed + 1))
        silently simulate "$1" --model "$model" --name run --seed $seed --seconds $SCENE_SECONDS
        silently paths run
        people=$(query "insert into navigation select * from latest_navigation returning people + $people")
    done
}

echo "running $model" >&2
query_in "$RESULTS" "vacuum into $(sql_text "$DB")"
query "delete from realism; delete from navigation"
if [ "$(query "select max(physical) from speeds where model = $(sql_text "$model")")" = 1 ]; then
    for dataset in $DATASETS; do [ "$dataset" != ped1 ] || replay ped1 1; done
    for scene in $SCENES; do case $scene in *-small | pursuit) navigate "$scene" ;; esac done
else
    for dataset in $DATASETS; do replay "$dataset" "$SEEDS"; done
    for scene in $SCENES; do navigate "$scene"; done
fi
query "attach $(sql_text "$RESULTS") as results;
    insert into results.realism select * from main.realism;
    insert into results.navigation select * from main.navigation"
