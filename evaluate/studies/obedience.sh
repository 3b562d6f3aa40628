#!/bin/sh
# Whether MODELS do as they are asked, in re-enactments of ped1 with SEEDS seeds.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
SEEDS=${SEEDS:-5}
check_seeds "$SEEDS"
start_afresh_in obedience
silently ingest ped1
silently characterize ped1

number=0
for model in ${MODELS:-lifelike natural}; do
    number=$((number + 1))
    simulate_seeds ped1 "told-$number" "$SEEDS" --model "$model"
    silently characterize $RUNS
    for w in 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9; do
        simulate_seeds ped1 "asked-$number-$w" "$SEEDS" --model "$model" --w-comp $w
        compare ped1
    done
done

heading "Correlation of each agent's asked and achieved w_comp"
footfall sql "with pairs as (
        select model, asked_w_comp as a, w_comp as b from datasets
        join tracks on dataset_id = datasets.id join scores on track_id = tracks.id where name like 'told-%')
    select model, (avg(a * b) - avg(a) * avg(b))
        / sqrt((avg(a * a) - avg(a) * avg(a)) * (avg(b * b) - avg(b) * avg(b))) as correlation
    from pairs group by 1"

heading "Achieved mean w_comp when everyone is given one value"
footfall sql "$RUN_SCORES select model, settings $(columns "$MEAN" other_w_comp) from runs group by 1, 2"
