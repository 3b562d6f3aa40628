#!/bin/sh
# The tables of docs/results.md, over five seeds. With MODELS, only those models' scores on the six
# datasets; each is told, unless :blind or :paced follows its name.
# ETH names that recording's obsmat.txt, to test on it too.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
start_afresh_in results

DATASETS="ped1 ped2 uc1 uc3 ped3 flock"
footfall ingest $DATASETS --quiet >/dev/null
footfall characterize $DATASETS --quiet >/dev/null

BLIND="orca social-force power-law pam perception lee hop ccp ccp-density cedrl natural"
for dataset in $DATASETS; do
    for model in ${MODELS:-$(printf '%s:blind ' $BLIND) cedrl natural natural:paced}; do
        echo "simulating $dataset with $model" >&2
        case $model in
        *:blind) simulate_seeds "$dataset" "$dataset-$model" 5 --model "${model%:blind}" --w-comp "$dataset" ;;
        *:paced) simulate_seeds "$dataset" "$dataset-$model" 5 --model "${model%:paced}" --paced ;;
        *) simulate_seeds "$dataset" "$dataset-$model" 5 --model "$model" ;;
        esac
        compare "$dataset"
    done
done

BY_PROTOCOL="$RUN_SCORES, labelled as (
    select dataset, seed, measure, value, replace(model, ' --paced', '') || ', ' ||
           case when model like '% --paced' then 'paced' when settings is null then 'told' else 'blind' end as model
    from runs)"

heading "Mean over the six datasets, ± the standard deviation over seeds (lower is closer)"
footfall sql "$BY_PROTOCOL,
    means as (select model, seed, measure, avg(value) as value from labelled group by 1, 2, 3)
    select model $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd) from means group by model"

heading "Per dataset"
footfall sql "$BY_PROTOCOL
    select model, dataset, iif(dataset in ('ped3', 'flock'), 'unseen', 'seen') as training
           $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd)
    from labelled group by model, dataset order by model, training, dataset"

heading "Arrival, collisions and smoothness"
footfall sql "$BY_PROTOCOL
    select model, dataset $(columns "$MEAN" other_arrived)
           $(columns "printf('%.4f', avg(@))" other_collision_rate real_collision_rate)
           $(columns "$MEAN" speed_change_ratio heading_change_ratio)
    from labelled group by model, dataset"

[ -z "${MODELS:-}" ] || exit 0

heading "natural: correlation of each agent's asked and achieved w_comp"
for dataset in $DATASETS; do
    for seed in 1 2 3 4 5; do footfall characterize $dataset-natural-$seed --quiet >/dev/null; done
done
footfall sql "with pairs as (
        select origin, asked_w_comp as a, w_comp as b from datasets
        join tracks on dataset_id = datasets.id join scores on track_id = tracks.id
        where model = 'natural' and settings is null and not paced)
    select origin as dataset, (avg(a * b) - avg(a) * avg(b))
        / sqrt((avg(a * a) - avg(a) * avg(a)) * (avg(b * b) - avg(b) * avg(b))) as correlation
    from pairs group by 1"

heading "natural: achieved mean w_comp on ped1 when everyone is given one value"
for w in 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9; do
    simulate_seeds ped1 asked-$w 5 --model natural --w-comp $w
    compare ped1
done
footfall sql "$RUN_SCORES select settings $(columns "$MEAN" other_w_comp) from runs where name like 'asked-%' group by 1"

heading "natural, retrained without the last quarter of each training set, on those quarters"
footfall learn --recipe natural --name held-out --set holdout_start=0.75 --set holdout_share=0.25 --quiet >/dev/null
for dataset in ped1 ped2 uc1 uc3; do
    from=$(footfall sql --csv "select min(t_start) from (
        select t_start, row_number() over (order by t_start) - 1 >= 0.75 * count(*) over () as is_late
        from trajectories where dataset = '$dataset') where is_late" | tail -n 1)
    for model in held-out natural orca; do
        simulate_seeds $dataset late-$dataset-$model 5 --model $model
        compare $dataset --from "$from"
    done
done
footfall sql "$RUN_SCORES select model $(columns "$MEAN" kld fd speed dnn pd) from runs where name like 'late-%' group by 1"

[ -n "${ETH:-}" ] || exit 0
heading "On the ETH recording"
footfall ingest "$ETH" --name eth --quiet >/dev/null
for model in orca cedrl natural; do
    simulate_seeds eth eth-$model 5 --model $model
    compare eth
done
footfall sql "$RUN_SCORES select model $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd) from runs where dataset = 'eth' group by 1"
