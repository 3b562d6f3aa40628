#!/bin/sh
# What cedrl's fading guide buys: TRAININGS seeds with it and as many without, of STEPS decisions
# each, judged on the four recordings that they learned from. An interrupted run resumes.
. evaluate/studies/common.sh
work_in fade
STEPS=${STEPS:-3000000} TRAININGS=${TRAININGS:-3} SEEDS=${SEEDS:-2}
DATASETS="ped1 ped2 uc1 uc3"

# shellcheck disable=SC2086 # a list of names
footfall ingest $DATASETS --if-missing --quiet >/dev/null

for training in $(seq "$TRAININGS"); do
    for side in guided:0.75 unguided:0; do
        policy=${side%:*}-$training
        echo "training $policy" >&2
        silently learn --recipe cedrl --name "$policy" --seed "$training" --steps "$STEPS" \
            --set "fade=${side#*:}" --resume
        for dataset in $DATASETS; do
            simulate_seeds "$dataset" "$dataset-$policy" "$SEEDS" --model "$policy" --threads 1
            compare "$dataset" --no-classifier --threads 1
        done
    done
done

# The reward is from the end of the training, when neither side has a guide.
SCORES="$RUN_SCORES, scores as (
    select model as policy, replace(measure, 'other_', '') as measure, avg(value) as value
    from runs where measure not like 'real%' group by 1, 2
    union all
    select policy, measure, avg(value) from curves
    where measure = 'reward' and decisions > 0.9 * $STEPS group by 1)"
MEASURES="reward ade kld fd speed dnn pd arrived"

heading "Each training, told"
# shellcheck disable=SC2086 # a list of names
footfall sql "$SCORES select policy $(columns "$MEAN" $MEASURES) from scores group by 1"
heading "The mean ± the standard deviation over trainings"
# shellcheck disable=SC2086 # a list of names
footfall sql "$SCORES select rtrim(policy, '-0123456789') as side
    $(columns "$MEAN_AND_SPREAD" $MEASURES) from scores group by 1"
footfall plot "select rtrim(policy, '-0123456789'), max(decisions) / 1e6 as \"decisions (millions)\",
        avg(value) as \"reward per episode\"
    from curves where measure = 'reward' group by 1, decisions * 40 / $STEPS order by 1, 2" \
    --title "Training cedrl with and without a guide" --output "$OUT/reward.png"
