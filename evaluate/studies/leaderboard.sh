#!/bin/sh
# Every model on the recordings, in the built-in scenes and against the clock, as Markdown tables.
# MODELS, DATASETS, SCENES and SEEDS narrow or widen it; docs/results.md has the method.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
set -f

names() {
    footfall list "$1" --csv | tail -n +2
}

# A build without MuJoCo may not list humanoid. Trying it gives the note that says what to install.
MODELS=${MODELS:-humanoid $(names --models | grep -vx humanoid)}
DATASETS=${DATASETS:-ped1 ped2 uc1 uc3 ped3 flock}
SCENES=${SCENES:-$(names --scenes)}
SEEDS=${SEEDS:-2}
NOTES="" ENTERED=""

case $SEEDS in *[!0-9]* | 0*)
    echo "leaderboard: SEEDS is '$SEEDS'; give a whole number from 1" >&2 && exit 2 ;;
esac

note() {
    echo "$*" >&2
    NOTES="$NOTES- $*
"
}

# clock SCENE OPTION...: times a whole run of $model, while nothing else runs.
clock() {
    silently remove timed
    started=$(date +%s%N)
    silently simulate "$@" --model "$model" --name timed
    query "insert into speeds select *, $(($(date +%s%N) - started)) / 1e9, $physical from latest_steps"
    silently remove timed
}

start_afresh_in leaderboard
if ! silently ingest $DATASETS; then
    note "The recordings could not be had, so realism is measured on the synthetic sample and says nothing of real crowds."
    DATASETS=sample
    silently ingest sample
fi
query <evaluate/studies/leaderboard.sql

for model in $MODELS; do
    if ! cause=$(silently simulate procedural-small --model "$model" --name timed --seconds 0.1 2>&1); then
        note "\`$model\` is left out: ${cause#footfall: }"
        continue
    fi
    physical=$(query "select exists (select * from bodies)")
    if [ "$physical" = 1 ]; then
        clock bottleneck-small --agents 5 --seconds 5
    else
        clock hallway --agents 2000 --seconds 5
    fi
    ENTERED="$ENTERED $model"
done
[ -n "$ENTERED" ] || { echo "leaderboard: no model could run; see 'footfall list --models'" >&2 && exit 1; }

export DB DATASETS SCENES SEEDS
printf '%s\0' $ENTERED | xargs -0 -n 1 -P "${JOBS:-$(nproc)}" evaluate/studies/leaderboard_model.sh

# table TITLE QUERY: nothing if the query gives no rows.
table() {
    rows=$(query -markdown -nullvalue - "$2")
    [ -z "$rows" ] || printf '### %s\n\n%s\n\n' "$1" "$rows"
}

# decimals DIGITS COLUMN...
decimals() {
    digits=$1
    shift
    for column; do printf ", iif($column is null, null, printf('%%.%sf', $column)) as $column" "$digits"; done
}

# by_model TITLE VIEW ROW CELL ORDER: a table with a column for each model of discs.
by_model() {
    cells=$(query "select group_concat(printf(', max(iif(model = %Q, %s, null)) as \"%w\"', model, '$4', model), '')
        from (select model from leaderboard where not physical order by model)")
    [ -z "$cells" ] || table "$1" "select $3 $cells from $2 where model not in (select model from leaderboard where physical) group by 1 order by $5"
}

REALISM=$(decimals 3 kld fd speed dnn pd replay_arrived)
NAVIGATION="$(decimals 3 arrived) $(decimals 1 energy) $(decimals 2 energy_ratio collisions wall_collisions)"
RATE="printf('%,d', cast(printf('%.2e', agent_steps_per_second) as real)) as agent_steps_per_second"
{
    table "Realism on $DATASETS" "select model $REALISM from leaderboard where not physical order by leaderboard.kld"
    table "Built-in scenes, and speed" "select model $NAVIGATION, $RATE from leaderboard where not physical
        order by round(leaderboard.arrived, 3) desc, leaderboard.energy_ratio"
    by_model "kld by dataset" by_dataset dataset "printf(''%.3f'', kld)" 1
    by_model "Per cent arrived / energy ratio / collisions per person, by scene" by_scene scene \
        "printf(''%.0f / %.2f / %.1f'', 100 * arrived, energy_ratio, collisions)" "min(place)"
    table "Physical walkers, by scene" "select model, scene, people $NAVIGATION from by_scene
        where model in (select model from leaderboard where physical) order by place"
    table "Physical walkers: realism on ped1, and speed" "select model $REALISM, $RATE from leaderboard where physical"
    printf '%s' "$NOTES"
} >"$OUT/leaderboard.md"
cat "$OUT/leaderboard.md"
echo "The tables are in $OUT/leaderboard.md, and every run's figures in $DB" >&2
