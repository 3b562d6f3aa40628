#!/bin/sh
# Models against open-air recordings, as docs/results.md describes. MODELS lists names or policy
# files. Each walks under all of PROTOCOLS, unless :told, :blind or :paced follows it. DATASETS lists
# recordings of the catalogue, and SEEDS is a number.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
MODELS=${MODELS:-lifelike natural}
PROTOCOLS=${PROTOCOLS:-told blind}
DATASETS=${DATASETS:-ped1 ped2 uc1 uc3 ped3 flock}
SEEDS=${SEEDS:-5}
check_seeds "$SEEDS"
for protocol in $PROTOCOLS; do
    case $protocol in
    told | blind | paced) ;;
    *) fail "PROTOCOLS holds '$protocol'; choose among told, blind and paced" ;;
    esac
done
start_afresh_in open-air

# re_enact DATASET MODEL PROTOCOL
re_enact() {
    echo "simulating $1 with $2, $3" >&2
    number=$((number + 1))
    case $3 in
    told) simulate_seeds "$1" "$1-$number" "$SEEDS" --model "$2" ;;
    blind) simulate_seeds "$1" "$1-$number" "$SEEDS" --model "$2" --w-comp "$1" ;;
    paced) simulate_seeds "$1" "$1-$number" "$SEEDS" --model "$2" --paced ;;
    esac
    footfall evaluate "$1" $RUNS --clues --resamples 0 --csv --quiet >"$OUT/clues.csv"
    query ".import --csv --skip 1 /dev/stdin clues" <"$OUT/clues.csv"
    rm "$OUT/clues.csv"
}

silently ingest $DATASETS
DATASETS=$(query "select name from datasets order by id")
silently characterize $DATASETS
query "create table clues (real text, other text, feature text, unit text, weight real, real_p10 real,
    real_median real, real_p90 real, other_p10 real, other_median real, other_p90 real);
    create view labels as select id, name, model, seed, origin as dataset,
        case when paced then 'paced' when settings is null then 'told' else 'blind' end as protocol
    from datasets where model not null;
    create view measured as select model, protocol, dataset, seed, measure, value
    from labels join evaluations on other_id = id"
for dataset in $DATASETS; do
    number=0
    for entry in $MODELS; do
        case $entry in
        *:told | *:blind | *:paced) re_enact "$dataset" "${entry%:*}" "${entry##*:}" ;;
        *) for protocol in $PROTOCOLS; do re_enact "$dataset" "$entry" "$protocol"; done ;;
        esac
    done
done

DISTANCES="kld fd speed dnn pd told_apart ground"
heading "Per dataset, ± the standard deviation over seeds"
footfall sql "select model, protocol, dataset $(columns "iif(count(@), $MEAN_AND_SPREAD, '-')" $DISTANCES)
    from measured group by 1, 2, 3"

heading "Arrival, collisions and smoothness"
footfall sql "select model, protocol, dataset $(columns "$MEAN" other_arrived)
    $(columns "printf('%.4f', avg(@))" other_collision_rate real_collision_rate)
    $(columns "$MEAN" duration_ratio speed_change_ratio heading_change_ratio) from measured group by 1, 2, 3"

heading "What gives each away, as means over datasets (the table 'clues' has them all)"
footfall sql "select model, protocol, feature, printf('%.2f', weight) as weight, real, simulated from (
    select model, protocol, feature, avg(weight) as weight,
        printf('%.2f (%.2f to %.2f)', avg(real_median), avg(real_p10), avg(real_p90)) as real,
        printf('%.2f (%.2f to %.2f)', avg(other_median), avg(other_p10), avg(other_p90)) as simulated,
        row_number() over (partition by model, protocol order by avg(weight) desc) as place
    from clues join labels on name = other group by 1, 2, 3) where place <= 5"

heading "Mean over the datasets, ± the standard deviation over seeds (lower is closer)"
footfall sql "with means as (
        select model, protocol, seed, measure, avg(value) as value from measured group by 1, 2, 3, 4)
    select model, protocol $(columns "$MEAN_AND_SPREAD" $DISTANCES) from means group by 2, 1"
