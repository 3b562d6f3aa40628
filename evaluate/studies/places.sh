#!/bin/sh
# The table of new crowds in docs/results.md: each recording is fitted and simulated anew for as
# long as it lasts, and then again from its first half alone. DATASETS and SEEDS choose others.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
start_afresh_in places

DATASETS=${DATASETS:-ped1 ped2 uc1 uc3 eth lyon1}
SEEDS=${SEEDS:-5}
DISTANCES="kld fd speed dnn pd ground"

value_of() {
    footfall sql --csv "$1" | tail -n 1 | tr -d '\r'
}

# keep_half DATASET NAME CONDITION: stores the samples that meet the condition as a dataset.
keep_half() {
    footfall sql --csv "select person as id, t, x, y from points
        where dataset = $(sql_text "$1") and $3" >"$OUT/half.csv"
    silently ingest "$OUT/half.csv" --name "$2" --unit m
    rm "$OUT/half.csv"
}

for dataset in $DATASETS; do
    echo "fitting and simulating $dataset" >&2
    silently ingest "$dataset"
    middle=$(value_of "select (min(t_start) + max(t_start + duration)) / 2 from trajectories
        where dataset = $(sql_text "$dataset")")
    keep_half "$dataset" "$dataset-first" "t < $middle"
    keep_half "$dataset" "$dataset-second" "t >= $middle"

    silently fit "$dataset" --output "$OUT/$dataset.scenario"
    simulate_seeds "$dataset-place" "$dataset-new" "$SEEDS" --threads 1
    silently evaluate "$dataset" $RUNS --resamples 0 --csv

    silently fit "$dataset" --to "$middle" --name "$dataset-early"
    simulate_seeds "$dataset-early" "$dataset-forecast" "$SEEDS" --threads 1
    RUNS="$RUNS $dataset-first"
    compare "$dataset-second" --threads 1
done

SCORES="$RUN_SCORES, scores as (
    select replace(dataset, '-second', '') as recording, measure, avg(value) as value,
           case when name like '%-first' then 'halves' when dataset like '%-second' then 'forecast'
                else 'new' end as crowd
    from runs group by recording, measure, crowd),
  extended as (
    select * from scores union all
    select recording, 'in_view', a.value / b.value, crowd from scores a join scores b using (recording, crowd)
    where a.measure = 'other_in_view' and b.measure = 'real_in_view'),
  rows as (select * from extended union all select 'mean', measure, value, crowd from extended)"

table_of() {
    crowd=$1
    shift
    footfall sql "$SCORES select recording $(columns "$MEAN" "$@") from rows where crowd = '$crowd'
        group by recording order by recording = 'mean', recording"
}

heading "A new crowd against its recording (lower is closer; in_view is a ratio)"
table_of new $DISTANCES told_apart in_view other_copied

heading "The recording's first half against its second"
table_of halves $DISTANCES

heading "A crowd fitted on the first half against the second"
table_of forecast $DISTANCES

heading "The last table's means as multiples of those before it"
footfall sql "$SCORES, ratios as (
        select measure, avg(a.value) / avg(b.value) as value
        from scores a join scores b using (recording, measure)
        where a.crowd = 'forecast' and b.crowd = 'halves' and instr(' $DISTANCES ', ' ' || measure || ' ')
        group by measure)
    select printf('%.3f', avg(value)) as mean $(columns "$MEAN" $DISTANCES) from ratios"
