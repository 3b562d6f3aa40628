#!/bin/sh
# Whether cedrl's agents arrive in the paper's four benchmarks, and how far w_comp steers them.
# CEDRL names another policy, and SEEDS the number of runs for each figure.
. evaluate/studies/common.sh
start_afresh_in cedrl
CEDRL=${CEDRL:-cedrl} SEEDS=${SEEDS:-5}

footfall ingest ped1 ped2 uc1 uc3 --quiet >/dev/null
footfall characterize ped1 uc3 --quiet >/dev/null

for place in infinite hallway crossing circular; do
    for dataset in ped1 uc3; do
        simulate_seeds $place "$place-as-$dataset" "$SEEDS" --model "$CEDRL" --w-comp $dataset
        # shellcheck disable=SC2086 # a list of names
        silently paths $RUNS
    done
done
heading "The benchmarks, with w_comp drawn from ped1 and from uc3"
footfall sql "select scene, sum(people) as people, printf('%.1f%%', 100 * avg(arrived)) as arrived,
    avg(distance) / avg(seconds) as speed from crowd_paths group by 1"

# The same weights, sampled as in training: one iteration that does not move them.
silently learn --from "$CEDRL" --name plain --steps 1 --set learning_rate=0 --set final_learning_rate=0 \
    --set noise_period=0 --set speed_noise=1 --set turn_noise=1 --set noise_power=0 \
    --set homing_range=0 --set hurry_limit=0 --set patience=0

for w in 0.1 0.5 0.9; do
    for entry in "ruled:$CEDRL" plain:plain; do
        simulate_seeds ped1 "asked-$w-${entry%%:*}" "$SEEDS" --model "${entry#*:}" --w-comp $w
        # shellcheck disable=SC2086 # a list of names
        silently characterize $RUNS
    done
    silently env "asked-$w-ruled-1" --picture "$OUT/asked-$w.png"
done
heading "One w_comp for everyone in ped1, with the recipe's rules for the noise and with plain sampling"
footfall sql "select iif(dataset like '%-plain-%', 'plain', 'ruled') as noise,
        substr(dataset, length('asked-') + 1, 3) as asked, avg(w_comp) as achieved,
        avg(mds) as mds, avg(pds) as pds, avg(gds) as gds, avg(mean_speed) as speed
    from trajectories where dataset like 'asked-%' group by 1, 2"
