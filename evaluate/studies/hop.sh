#!/bin/sh
# The studies of the HOP-RL paper. STUDIES picks among them, and docs/results.md has the method.
# shellcheck disable=SC2086 # lists of names and options are split on purpose
. evaluate/studies/common.sh
work_in hop
set -f

ALL="speed space paths density heterogeneity stacking"
STUDIES=${STUDIES:-$ALL}
HOP=${HOP:-hop}                 # the policy under study
MODELS=${MODELS:-hop orca pam}  # those to run again where they are compared
SEEDS=${SEEDS:-10}              # of each simulation; a quarter as many at the bottleneck
STACKS=${STACKS:-1 2 4 8}
STEPS=${STEPS:-5000000}         # of each training in the stacking study
TRAININGS=${TRAININGS:-2}       # seeds of each of those
RADIUS=0.245                    # bodies of 0.25 m then collide at 2 cm of overlap
MIXED_SPEEDS=speed=0.5..1.6
LONGEST=300                     # s

refuse() {
    echo "hop: $*" >&2
    exit 2
}

for study in $STUDIES; do
    case " $ALL " in *" $study "*) ;; *) refuse "there is no study '$study'; choose among $ALL" ;; esac
done
for model in $MODELS; do
    case $model in hop | orca | pam) ;; *) refuse "'$model' is not compared; choose among hop orca pam" ;; esac
done
for count in "$SEEDS" "$STEPS" "$TRAININGS" $STACKS; do
    case $count in *[!0-9]* | 0*)
        refuse "'$count' cannot be used; SEEDS, STEPS, TRAININGS and STACKS are whole numbers from 1" ;;
    esac
done

query() {
    sqlite3 -init /dev/null -batch -bail "$DB" "$@"
}

# walk SCENE OPTION...: simulates and measures the dataset `latest`, which the next one replaces.
walk() {
    footfall simulate "$@" --name latest --seconds $LONGEST --threads 1 --quiet >/dev/null
    footfall paths latest --radius $RADIUS --quiet >/dev/null
}

# trial MODEL SERIES X SCENE OPTION...: a row of `trials` for each seed, in place of earlier ones.
trial() {
    label=$1 series=$2 x=$3
    shift 3
    case $label in
    hop) set -- "$@" --model "$HOP" ;;
    hop-no-contact) set -- "$@" --model "$HOP" --no-avoidance ;;
    straight) set -- "$@" --model orca --no-avoidance ;;
    *) set -- "$@" --model "$label" ;;
    esac
    seeds=$SEEDS
    [ "$1" != bottleneck ] || seeds=$(((SEEDS + 3) / 4))
    query "delete from trials where (study, model, series, x) = ('$study', '$label', '$series', $x)"
    for seed in $(seq "$seeds"); do
        walk "$@" --seed "$seed"
        query "insert into trials select '$study', '$label', '$series', $x, * from latest_trial"
    done
}

# draw FILE TITLE QUERY
draw() {
    footfall plot "$3" --title "$2" --output "$OUT/$1.png" --quiet >/dev/null
}

# table QUERY
table() {
    query -markdown "$1" | tee "$OUT/$study.md"
}

# means DIGITS COLUMN...
means() {
    digits=$1
    shift
    for column; do printf ", printf('%%.%sf', avg(%s)) as %s" "$digits" "$column" "$column"; done
}

SIX="$(means 3 arrived) $(means 2 collisions) $(means 4 collision_magnitude)
     $(means 1 seconds acceleration distance kinetic_energy)"

study_speed() {
    for speed in 0.6 0.8 1.0 1.2 1.4 1.6; do
        trial hop "" $speed circular --agents 1 --speed $speed
    done
    table "select x as asked, printf('%.3f', avg(distance / seconds)) as walked,
        printf('%+.1f%%', 100 * (avg(distance / seconds) / x - 1)) as error from trials where study = 'speed' group by x"
    draw speed "Free walking speed, m/s" "select 'hop', x as asked, avg(distance / seconds) as walked
        from trials where study = 'speed' group by x
        union all select distinct 'asked', x, x from trials where study = 'speed'"
}

study_space() {
    for crowd in circle:2 circle:12 hallway:40 procedural:100; do
        for space in 0 0.25 0.5 0.75 1; do
            trial hop $crowd $space ${crowd%:*} --agents ${crowd#*:} --trait personal_space=$space
        done
    done
    table "select series as scene, x as personal_space $(means 3 arrived)
        $(means 2 nearest closest collisions) $(means 1 seconds) from trials where study = 'space' group by 1, 2"
    draw space "Distance to the nearest person" "select series, measure, x as 'personal space, m',
        avg(value) as 'between centres, m' from measured
        where study = 'space' and measure in ('nearest', 'closest') group by 1, 2, 3"
}

study_paths() {
    for model in $MODELS hop-no-contact straight; do
        trial $model "" 0 procedural --trait $MIXED_SPEEDS
    done
    table "select model $SIX from trials where study = 'paths' group by 1"
    draw paths "The six path measures, per person" "select measure, model,
        rank() over (partition by measure, model order by value, seed) as 'run, from least to most',
        value from six where study = 'paths' and model in ('hop', 'orca', 'pam') order by place, 2, 3"
}

# The crowd starts on 100 square metres.
study_density() {
    for model in $MODELS; do
        for agents in 25 50 100 150 200 300; do
            trial $model "" "$agents / 100.0" bottleneck --agents $agents --speed 1.33
        done
    done
    table "select x as density $(flows) from trials where study = 'density' group by 1"
    draw density "Flow against density at the bottleneck" "select model, x as 'people per m²',
        avg(flow) as 'people per second' from trials where study = 'density' group by 1, 2"
}

study_heterogeneity() {
    for model in $MODELS; do
        for speed in 0.6 1.3 1.8; do
            for share in 0 0.25 0.5 0.75 1; do
                trial $model $speed $share bottleneck --agents 190 --speed $speed \
                    --trait $MIXED_SPEEDS@$share
            done
        done
    done
    table "select series as speed, x as mixed_share $(flows) from trials where study = 'heterogeneity' group by 1, 2"
    draw heterogeneity "Flow against heterogeneity at the bottleneck" "select model,
        'the rest at ' || series || ' m/s', x as 'share with mixed speeds',
        avg(flow) as 'people per second' from trials where study = 'heterogeneity' group by 1, 2, 3"
}

flows() {
    for model in hop orca pam; do
        printf ", round(avg(iif(model = '%s', flow, null)), 2) as %s" $model $model
    done
    printf ", printf('%%.3f', min(arrived)) as least_arrived"
}

study_stacking() {
    query "delete from trials where study = 'stacking'"
    for stack in $STACKS; do
        for training in $(seq "$TRAININGS"); do
            policy=stack-$stack-$training
            footfall remove "$policy" >/dev/null 2>&1 || true
            footfall learn --recipe hop --name "$policy" --set stack="$stack" --steps "$STEPS" \
                --seed "$training" --threads 1 >/dev/null
            trial "$policy" "$training" "$stack" procedural --trait $MIXED_SPEEDS
        done
    done
    table "select x as stack $SIX from trials where study = 'stacking' group by 1"
    draw stacking "Stacked frames: the six path measures, per person" "select measure,
        'training ' || series, x as frames, avg(value) as value from six where study = 'stacking'
        group by 1, 2, 3 order by place, 2, 3"
    draw stacking-curves "Stacked frames: training" "select policy,
        max(decisions) / 1e6 as 'million decisions', avg(value) as 'reward per decision' from curves
        where measure = 'decision_reward' and policy in (select model from trials where study = 'stacking')
        group by 1, min((decisions - 1) * 10 / $STEPS, 9)"
}

walk circle --model orca # creates the database
query <evaluate/studies/hop.sql
for study in $STUDIES; do
    heading "$study"
    "study_$study"
done
echo "The tables and figures are in $OUT, and every run's measures in $DB" >&2
