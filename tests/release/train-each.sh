#!/bin/sh
# Usage: train-each.sh RECIPES. Trains every recipe of release 0.1.0, from its file in that folder,
# for one tiny iteration. The database must hold the dataset `few` and, for the physical walkers,
# which BODIES=no leaves out, the clips `step`.
set -eu
recipes=$1

learn() {
    name=$1
    shift
    footfall learn --recipe "$recipes/$name.ini" --name "small-$name" --steps 1 --threads 1 --quiet \
        --set hidden=4 --replace "$@" >/dev/null
}

# The large step gives the weights enough size for a change in any input to show in a walk.
by_trial() {
    learn "$@" --set learners=4 --set buffer_size=16 --set batch_size=16 --set learning_rate=0.05
}

learn natural --data few --set planning_hidden=4
by_trial cedrl --data few --set embedding=2 --set maps=1,1
for name in ccp hop perception; do
    by_trial "$name" --set scenes=circle:2 --set layouts=1 --set group=2
done
by_trial lee --set scenes=circle:2 --set layouts=1 --set group=2 --set replay_size=64 \
    --set updates=1 --set maps=1,1
by_trial ccp-density --data few --from small-ccp --set time_limit=5
[ "${BODIES:-yes}" = yes ] || exit 0
by_trial locomotion --data step
for name in humanoid pursuit; do
    by_trial "$name" --from small-locomotion --set layouts=1 --set maps=1,1 --set agents=2
done
by_trial flat --set layouts=1 --set maps=1,1 --set agents=2
