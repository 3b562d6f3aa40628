#!/bin/sh
# Makes the shipped ccp and ccp-density. Whether the recipe alone learns to go round an oncoming
# crowd is a matter of luck, so a second, short training makes contacts three times as dear.
# With TRAININGS seeds, this keeps the one with the fewest collisions in scenes that it trained in,
# among those that get 95% of their people there. An interrupted run resumes.
. evaluate/studies/common.sh
work_in ccp-training
TRAININGS=${TRAININGS:-1}
CROWDED=rooms:6-20,rooms:10-24,rooms:16-40,circle:4-16,circle:10-20,crossway:8-40,bottleneck:6-40,random:4-20

for training in $(seq "$TRAININGS"); do
    first=ccp-$training policy=wary-$training
    echo "training $first and $policy" >&2
    silently learn --recipe ccp --name "$first" --seed "$training" --resume ${STEPS:+--steps "$STEPS"}
    silently learn --from "$first" --name "$policy" --seed "$training" --steps "${STEPS:-6000000}" \
        --set contact_penalty=3 --set touching_penalty=0.9 --set learning_rate=6e-4 \
        --set scenes=$CROWDED --resume
    for entry in rooms:40 crossway:40 circle:16 bottleneck:30; do
        # Other seeds than those of the studies that measure the choice.
        for seed in 101 102 103 104; do
            run=$policy-${entry%:*}-$seed
            silently simulate "${entry%:*}" --agents "${entry#*:}" --model "$policy" --name "$run" \
                --seed $seed --seconds 60
            silently paths "$run"
        done
    done
done

TRIALS="with trials as (
    select datasets.model as policy, avg(arrived) as arrived, avg(collisions) as collisions
    from crowd_paths join datasets on name = dataset group by 1)"
footfall sql "$TRIALS select * from trials"
best=$(query "$TRIALS select policy from trials order by arrived < 0.95, collisions limit 1")
heading "Keeping $best"
silently learn --name "$best" --output "$OUT/ccp.policy"
footfall ingest ped1 uc3 --if-missing --quiet >/dev/null
silently learn --recipe ccp-density --from "$best" --name ccp-density --replace \
    --output "$OUT/ccp-density.policy"
echo "The policies are $OUT/ccp.policy and $OUT/ccp-density.policy"
