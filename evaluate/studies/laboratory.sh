#!/bin/sh
# Models against the laboratory runs, as docs/results.md describes. MODELS lists names or policy
# files, ROWS is train or test, SETS picks among the four below, and SEEDS is a number.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
MODELS=${MODELS:-lifelike collision-free-speed natural}
SETS=${SETS:-one-way two-way corners doors}
ROWS=${ROWS:-test}
SEEDS=${SEEDS:-5}
check_seeds "$SEEDS"
case $ROWS in train | test) ;; *) fail "ROWS is '$ROWS'; give train or test" ;; esac
for set in $SETS; do
    case $set in
    one-way | two-way | corners | doors) ;;
    *) fail "SETS holds '$set'; choose among one-way, two-way, corners and doors" ;;
    esac
done
start_afresh_in laboratory

# box LEFT BOTTOM RIGHT TOP
box() {
    echo "POLYGON(($1 $2, $3 $2, $3 $4, $1 $4, $1 $2))"
}

# walk PART REAL SCENE [OPTION...]: every model walks the scene, told nothing that hints at a jam.
# With options, evaluate compares the runs with the real one.
walk() {
    part=$1 real=$2 place=$3 number=0 all=""
    shift 3
    echo "simulating $real ($part)" >&2
    silently ingest --if-missing "$real"
    for model in $MODELS; do
        number=$((number + 1))
        simulate_seeds "$place" "$real-$part-$number" "$SEEDS" --model "$model" --w-comp 0 --speed 1.4
        all="$all $RUNS"
    done
    for run in $all; do echo "insert into parts values ('$run', '$real', '$part');"; done | query
    RUNS=$all
    [ $# = 0 ] || compare "$real" "$@"
}

# 150 people leave a room of 8 m by 9 m by the passage of door-CENTIMETRES, which is 4 m long.
leave_room() {
    half=$(echo "$1" | awk '{ print $1 / 200 }')
    cat >"$OUT/room-$1.scenario" <<END
[scene]
walkable = POLYGON((-4 -9, 4 -9, 4 0, $half 0, $half 4, 4 4, 4 8, -4 8, -4 4, -$half 4, -$half 0, -4 0, -4 -9))
[goal out]
area = LINESTRING(-1 7, 1 7)
[source]
area = $(box -3.7 -8.7 3.7 -0.3)
goals = out
count = 150
END
    walk room "door-$1" "$OUT/room-$1.scenario" --region "$(box -9 -10 9 2)"
}

silently ingest sample
query "create table parts (name text primary key, dataset text, part text)"
for set in $SETS; do
    for dataset in $(footfall list --catalogue --csv | awk -F, -v set="$set" -v use="$ROWS" '$2 == set && $3 == use { print $1 }'); do
        case $dataset in
        uo-* | bo-* | bot-*)
            walk "$set" "$dataset" "$dataset" --region "$(box -9 -4 9 4)" --area "$(box -9 -2 9 2)"
            ;;
        eo-*) walk corners "$dataset" "$dataset" --region "$(box -4 -4 3 3)" ;;
        *) walk other "$dataset" "$dataset" ;;
        esac
    done
    [ "$set" = doors ] || continue
    for width in 090 120 160 200; do
        [ "$ROWS $width" = "train 120" ] || leave_room $width
    done
done
query <evaluate/studies/laboratory.sql

heading "Each run, as means over seeds: passage in seconds, flow in people a second"
footfall sql "select part, dataset, model $(columns "iif(count(@), printf('%.2f', avg(@)), '-')" \
    real_passage other_passage real_flow other_flow) from measured group by 1, 2, 3"

heading "Speed (m/s) by density (1/m²), pooled over runs"
footfall sql "select part, bin / 2.0 as density_from, points as real_points, printf('%.2f', real_speed) as real,
    model, printf('%.2f', avg(speed)) as simulated from gaps group by part, model, bin"

heading "Runs in which someone was stuck"
footfall sql "select model, dataset, part, seed, stuck from simulations where stuck > 0 order by 1, 2, 3, 4"

heading "Errors on the $ROWS rows, as means over $SEEDS seeds (lower is closer)"
footfall sql "select model $(columns "iif(count(@), printf('%.3f', avg(@)), '-')" passage flow one_way two_way doors corners)
    $(columns "cast(sum(@) as integer)" stuck) from errors group by 1"

case $SETS in *-way*) ;; *) exit 0 ;; esac
silently plot "select panel, line, density as [Density (1/m²)], speed as [Speed (m/s)] from picture" \
    --points "real, each 2 s" --black "real, mean" --same-axes \
    --title "Speed against density in laboratory corridors" --output "$OUT/diagram.png"
echo
echo "The fundamental diagram is $OUT/diagram.png"
