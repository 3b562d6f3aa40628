#!/bin/sh
# Our models in three laboratory experiments of Forschungszentrum Jülich. JUELICH names the folder
# with the three files; docs/results.md says where to get them.
. evaluate/studies/common.sh
start_afresh_in dense

# experiment NAME FILE WALKABLE AREA LINE INGEST-OPTION...
experiment() {
    real=$1 file="${JUELICH:?name the folder with the recordings}/$2" area=$4 line=$5
    echo "$3" >"$OUT/$real.wkt"
    shift 5
    footfall ingest "$file" --name "$real" --scene "$OUT/$real.wkt" --quiet "$@" >/dev/null
    all=""
    for model in lifelike natural cedrl orca; do
        simulate_seeds "$real" "$real-$model" 1 --model $model
        all="$all $RUNS"
    done
    # shellcheck disable=SC2086 # a list of names
    footfall evaluate "$real" $all --report "$OUT/$real" --quiet >/dev/null
    for run in "$real" $all; do
        footfall measure "$run" --area "$area" --line "$line" --summary --csv --quiet |
            sed "1s/^/crowd,/; 2s/^/$run,/"
    done >>"$OUT/measured.csv"
}

: >"$OUT/measured.csv"
experiment corridor uo-050-180-180.txt \
    'POLYGON((2.8 -6.5, 2.8 -4, 1.8 -4, 1.8 4, 2.8 4, 2.8 8, -1 8, -1 4, 0 4, 0 -4, -1 -4, -1 -6.5, 2.8 -6.5))' \
    'POLYGON((0 -2, 1.8 -2, 1.8 0, 0 0, 0 -2))' 'LINESTRING(0 0, 1.8 0)' --fps 16 --unit cm
experiment corner corner.txt \
    'POLYGON((0 0, 0 5, -3 5, -3 -3, 5 -3, 5 0, 0 0))' \
    'POLYGON((-3 0, 0 0, 0 2, -3 2, -3 0))' 'LINESTRING(-3 0, 0 0)' --unit m
experiment bottleneck bottleneck-040.txt \
    'POLYGON((-2.8 6.7, -2.8 0, -0.4 0, -0.25 -0.15, -0.25 -1.1, -3.5 -1.1, -3.5 -2.5, 3.5 -2.5, 3.5 -1.1,
              0.25 -1.1, 0.25 -0.15, 0.4 0, 2.8 0, 2.8 6.7, -2.8 6.7))' \
    'POLYGON((-0.4 0.5, 0.4 0.5, 0.4 1.3, -0.4 1.3, -0.4 0.5))' 'LINESTRING(-0.4 0, 0.4 0)'

heading "In the measurement area and at the line"
sqlite3 -column -header :memory: ".import --csv /dev/stdin measured" \
    "select crowd, round(mean_density, 2) as density, round(mean_speed, 2) as speed, crossed,
            round(mean_flow, 2) as flow from measured where crowd != 'crowd'" <"$OUT/measured.csv"

heading "Distances from the real crowd"
footfall sql "$RUN_SCORES select dataset, model $(columns "$MEAN" fd speed density dnn other_arrived) from runs group by 1, 2"
