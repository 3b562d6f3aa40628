#!/bin/sh
# The two experiments of docs/results.md that need training: the pursuit, and flat policies, with and
# without clips, against two levels. BUDGET is the samples that each of these gets. A second run resumes.
. evaluate/studies/common.sh
work_in humanoid-training
BUDGET=${BUDGET:-3000000} SEEDS=${SEEDS:-50}

train() {
    footfall learn --resume --threads "${THREADS:-2}" "$@" >/dev/null
}

heading "Pursuit, with a navigator for each walker"
train --recipe pursuit --name pursuers
footfall plot "select iif(measure = 'reward_1', 'quarry', 'chaser ' || (substr(measure, 8) - 1)),
        max(decisions) as steps, avg(value) as \"reward per step\"
    from curves where policy = 'pursuers' and measure like 'reward\_%' escape '\\'
    group by measure, decisions / 30000" \
    --title "Learning to chase and to get away" --output "$OUT/pursuit.png" --quiet >/dev/null
footfall sql "select max(decisions) as steps $(columns "$MEAN" reward_1 reward_2 reward_3 success)
    from curves where policy = 'pursuers' group by (decisions - 1) / 46080"
simulate_seeds pursuit pursuit "$SEEDS" --model pursuers 2>/dev/null
footfall sql "select iif(person = 1, 'quarry', 'chaser') as role, count(*) as walkers,
    avg(arrived) as arrived, avg(fell) as fell from bodies where dataset like 'pursuit-%' group by 1"

# A sample is one control of one body, or one sketched step. The gait gets two thirds. The
# navigator's physical steps, of 15 controls each, and its sketched ones get a sixth each.
heading "Flat against hierarchical, with $BUDGET samples each"
footfall ingest walk --if-missing --quiet >/dev/null
train --recipe locomotion --name gait --steps $((BUDGET * 2 / 3))
train --recipe humanoid --from gait --name hierarchical --steps $((BUDGET * 16 / 90)) \
    --set physical_from=0.9375 --set scenes=procedural-small --set agents=4
train --recipe flat --name flat --steps "$BUDGET"
train --recipe flat-clips --name flat-clips --steps "$BUDGET"
for model in hierarchical flat flat-clips; do
    simulate_seeds procedural-small "levels-$model" "$SEEDS" --model $model --seconds 60 2>/dev/null
done
footfall sql "select model, count(*) as walkers, avg(arrived) as arrived, avg(fell) as fell,
        avg(contacts) as contacts
    from bodies join datasets on name = dataset where name like 'levels-%' group by 1"
echo
echo "Figure: $OUT/pursuit.png"
