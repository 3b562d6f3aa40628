#!/bin/sh
# The realism tables of docs/results.md and the README's diagram. With MODELS, only those models'
# scores on the six open-air datasets; each is told, unless :blind or :paced follows its name.
# ETH names a copy of that recording's obsmat.txt, to test on it too.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh

BLIND="lifelike natural cedrl collision-free-speed orca social-force power-law pam perception lee hop ccp ccp-density"
EVERY_MODEL="$(printf '%s:blind ' $BLIND) lifelike natural cedrl lifelike:paced natural:paced"
MODELS=${MODELS:-$EVERY_MODEL} PROTOCOLS=told evaluate/studies/open-air.sh
[ -z "${MODELS:-}" ] || exit 0

ROWS="test" evaluate/studies/laboratory.sh
cp "$REPORT/laboratory/diagram.png" docs/diagram.png
evaluate/studies/obedience.sh
evaluate/studies/places.sh

start_afresh_in results
heading "natural, retrained without the last quarter of each training set, on those quarters"
silently ingest ped1 ped2 uc1 uc3
footfall learn --recipe natural --name held-out --set holdout_start=0.75 --set holdout_share=0.25 --quiet >/dev/null
for dataset in ped1 ped2 uc1 uc3; do
    from=$(query "select min(t_start) from (
        select t_start, row_number() over (order by t_start) - 1 >= 0.75 * count(*) over () as is_late
        from trajectories where dataset = '$dataset') where is_late")
    for model in held-out natural orca; do
        simulate_seeds $dataset late-$dataset-$model "${SEEDS:-5}" --model $model
        compare $dataset --from "$from"
    done
done
footfall sql "$RUN_SCORES select model $(columns "$MEAN" kld fd speed dnn pd) from runs group by 1"

[ -n "${ETH:-}" ] || exit 0
heading "On the ETH recording"
footfall ingest "$ETH" --name eth --quiet >/dev/null
for model in orca cedrl natural lifelike; do
    simulate_seeds eth eth-$model "${SEEDS:-5}" --model $model
    compare eth
done
footfall sql "$RUN_SCORES select model $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd) from runs where dataset = 'eth' group by 1"
