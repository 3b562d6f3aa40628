#!/bin/sh
# Trains cedrl-paper two ways at one budget: as it is, and with a collision reward instead of ORCA
# (the paper's Table 4). An interrupted run resumes.
. evaluate/studies/common.sh
work_in ablation

footfall ingest ped1 ped2 uc1 uc3 --quiet >/dev/null

# variant NAME OPTION...
variant() {
    policy=$1
    shift
    heading "Training $policy"
    footfall learn --recipe cedrl-paper --name "$policy" --steps "${STEPS:-3000000}" --resume "$@" >/dev/null
    simulate_seeds ped1 "$policy" 5 --model "$policy"
    compare ped1
}

variant with-orca
variant collision-reward --set avoidance=none --set contact_penalty=0.05

heading "On ped1, over five seeds"
print_table_4
footfall sql "$RUN_SCORES select model $(columns "$MEAN_AND_SPREAD" kld fd speed dnn pd ade) from runs group by 1"

heading "The last tenth of training, with no guide"
footfall sql "select policy $(columns "$MEAN" reward success) from curves
    where decisions > 0.9 * (select max(decisions) from curves) group by 1"
footfall plot "select policy, decisions / 1e6 as \"decisions (millions)\", value as \"reward per episode\"
    from curves where measure = 'reward' order by 1, 2" --title "Training cedrl" --output "$OUT/reward.png"
