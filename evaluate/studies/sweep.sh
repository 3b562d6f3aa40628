#!/bin/sh
# Trains the perception recipe for every combination of the lists below, all at one budget, and
# walks each policy through its scene. Results add up from run to run, and an interrupted run
# resumes. docs/results.md has the method.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
set -f

SCENES=${SCENES:-circle:12}
SENSES=${SENSES:-rays agents hybrid}
FRAMES=${FRAMES:-absolute relative egocentric}
DYNAMICS=${DYNAMICS:-cartesian-velocity cartesian-acceleration polar-velocity polar-acceleration}
EXPONENTS=${EXPONENTS:-2}
SEEDS=${SEEDS:-2}
STEPS=${STEPS:-1000000}

for count in "$SEEDS" "$STEPS"; do
    case $count in *[!0-9]* | 0*)
        echo "sweep: SEEDS or STEPS is '$count'; give a whole number from 1" >&2 && exit 2 ;;
    esac
done
for crowd in $SCENES; do
    case $crowd in *:*-* | *:) ;; *:*) continue ;; esac
    echo "sweep: the scene '$crowd' needs one number of agents, as in circle:12" >&2 && exit 2
done

work_in sweep
prepared=""

# Walking backwards is allowed, so that no dynamics starts its training already under way.
variant() {
    policy="${crowd%:*}${crowd#*:}-$senses-$frame-$dynamics-e$exponent-$STEPS-$training"
    echo "$policy" >&2
    silently learn --recipe perception --name "$policy" --resume --steps "$STEPS" --seed "$training" \
        --set "scenes=$crowd" --set "senses=$senses" --set "frame=$frame" \
        --set "dynamics=$dynamics" --set "speed_exponent=$exponent" --set min_speed=-2 \
        --set learners=60 --set group=60 --set buffer_size=12000 --set batch_size=300
    simulate_seeds "${crowd%:*}" "$policy" 3 --model "$policy" --agents "${crowd#*:}" --seconds 40 \
        --threads 1
    silently paths $RUNS
    [ -n "$prepared" ] || query <evaluate/studies/sweep.sql
    prepared=yes
    query "insert or replace into variants values ($(sql_text "$policy"), $(sql_text "$crowd"),
        $(sql_text "$senses"), $(sql_text "$frame"), $(sql_text "$dynamics"),
        $(sql_text "$exponent"), $STEPS, $training)"
}

for training in $(seq "$SEEDS"); do
    for crowd in $SCENES; do
        for senses in $SENSES; do
            for frame in $FRAMES; do
                for dynamics in $DYNAMICS; do
                    for exponent in $EXPONENTS; do variant; done
                done
            done
        done
    done
done

# table TITLE COLUMNS CONDITION
table() {
    heading "$1"
    footfall sql "select scene, $2, count(*) as policies, printf('%.3f', avg(arrived)) as arrived,
        printf('%.1f', avg(energy)) as energy, printf('%.2f', avg(collisions)) as collisions,
        printf('%.1f', avg(reward)) as reward, printf('%.1f to %.1f', min(reward), max(reward)) as range
        from sweep where steps = $STEPS and $3 group by scene, $2"
}

for part in senses frame dynamics; do
    table "By $part, over all the other parts" $part true
done
table "Senses, with egocentric polar velocity" "senses, exponent" \
    "frame = 'egocentric' and dynamics = 'polar-velocity'"
table "Egocentric polar against absolute Cartesian" frame \
    "(frame, substr(dynamics, 1, 5)) in (values ('egocentric', 'polar'), ('absolute', 'carte'))"
echo "Each policy's figures are in the view 'sweep' of $DB" >&2
