#!/bin/sh
# The comparison of Haworth et al. (2020): PPO, TD3 and MADDPG as the trainer of the physical
# walkers' navigator, shared and separate. Each gets STEPS steps, all sketched, over the shipped
# gait, and is then tried in the physics. An interrupted run resumes.
. evaluate/studies/common.sh
work_in navigators
STEPS=${STEPS:-60000} TRAININGS=${TRAININGS:-2} SEEDS=${SEEDS:-15}

# try SCENE NAVIGATORS TRAINER SEED
try() {
    place=$1 policy=$1.$2.$3.$4 training=$4
    set -- --set "scenes=$1" --set "navigators=$2" --set "trainer=$3"
    # Every design learns after each 960 steps of the team, and from four samples for each step.
    case $policy in
    *.shared.ppo.*) set -- "$@" --recipe humanoid --set buffer_size=960 --set learners=24 ;;
    *.separate.ppo.*) set -- "$@" --recipe humanoid --set buffer_size=320 --set learners=8 ;;
    *.shared.*) set -- "$@" --recipe humanoid-td3 --set updates=60 ;;
    *) set -- "$@" --recipe humanoid-td3 --set updates=20 ;;
    esac
    case $policy in *.ppo.*) set -- "$@" --set batch_size=64 --set epochs=4 ;; esac
    echo "training $policy" >&2
    silently learn "$@" --name "$policy" --seed "$training" --steps "$STEPS" --resume \
        --set agents=3 --set closeness_reward=4 --set physical_from=1
    simulate_seeds "$place" "$policy" "$SEEDS" --model "$policy" --agents 3 --seconds 30 \
        --threads 1 2>/dev/null
}

for training in $(seq "$TRAININGS"); do
    for place in procedural-small pursuit; do
        for navigators in shared separate; do
            for trainer in ppo td3 maddpg; do
                try "$place" "$navigators" "$trainer" "$training"
            done
        done
    done
    # MADDPG without its view of the others, which tells whether that view is what it fails by.
    try procedural-small shared ddpg "$training"
done

# Each walker's reward per step; a shared navigator's curve is already the mean over walkers.
REWARDS="with rewards as (
    select rtrim(rtrim(policy, '0123456789'), '.') as design, policy, decisions, value from curves
    where iif(policy like '%.shared.%', measure = 'decision_reward', measure glob 'reward_[0-9]'))"

heading "Reward per step over the last tenth of training, and the walkers in the physics"
footfall sql "$REWARDS, trainings as (
    select design, policy, avg(value) as reward from rewards where decisions > 0.9 * $STEPS
    group by 1, 2), outcomes as (
    select model as policy, avg(arrived) as arrived, avg(fell) as fell, avg(contacts) as contacts
    from bodies join datasets on name = dataset group by 1)
select design, printf('%.2f', avg(reward)) as reward,
       printf('%.2f to %.2f', min(reward), max(reward)) as over_trainings,
       printf('%.0f%%', 100 * avg(arrived)) as arrived, printf('%.0f%%', 100 * avg(fell)) as fell,
       printf('%.2f', avg(contacts)) as contacts
from trainings join outcomes using (policy) group by 1"
for place in procedural-small pursuit; do
    footfall plot "$REWARDS select substr(design, length('$place.') + 1), max(decisions) as steps,
            avg(value) as \"reward per step\"
        from rewards where design like '$place.%' group by 1, decisions * 20 / $STEPS order by 1, 2" \
        --title "Training navigators in $place" --output "$OUT/$place.png"
done
