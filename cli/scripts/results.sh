#!/bin/sh
# The results table: every model on the six datasets, over five seeds. MODELS picks others.
. cli/scripts/common.sh
start_afresh_in results

DATASETS="ped1 ped2 uc1 uc3 ped3 flock"
# shellcheck disable=SC2086
footfall ingest $DATASETS --quiet >/dev/null

for dataset in $DATASETS; do
    for model in ${MODELS:-orca cedrl natural natural:paced}; do
        echo "simulating $dataset with $model" >&2
        case $model in
        *:paced) simulate_seeds "$dataset" "$dataset-$model" 5 --model "${model%:paced}" --paced ;;
        *) simulate_seeds "$dataset" "$dataset-$model" 5 --model "$model" ;;
        esac
        compare "$dataset"
    done
done

heading "Mean over the six datasets, ± the standard deviation over seeds (lower is closer)"
footfall sql "$RUN_SCORES,
    means as (select model, seed, measure, avg(value) as value from runs group by 1, 2, 3)
    select model $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd) from means group by model"

heading "Per dataset"
footfall sql "$RUN_SCORES
    select model, dataset, iif(dataset in ('ped3', 'flock'), 'unseen', 'seen') as training
           $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd)
    from runs group by model, dataset order by model, training, dataset"

heading "Arrival, collisions and smoothness"
footfall sql "$RUN_SCORES
    select model, dataset $(columns "$MEAN" other_arrived)
           $(columns "printf('%.4f', avg(@))" other_collision_rate real_collision_rate)
           $(columns "$MEAN" speed_change_ratio heading_change_ratio)
    from runs group by model, dataset"
