#!/bin/sh
# The experiments of the CEDRL paper, with the shipped policies. docs/results.md reads the results.
# BASELINES names other models in place of the paper's two.
# shellcheck disable=SC2086 # lists of names are split on purpose
. evaluate/studies/common.sh
start_afresh_in reproduce

MODELS="cedrl natural"
BASELINES=${BASELINES:-lee ccp-density}
BENCHMARKS="infinite hallway crossing circular"
footfall ingest ped1 ped2 uc1 uc3 ped3 flock --quiet >/dev/null

heading "Figures 2 and 4: w_comp and behaviour in the training sets"
footfall characterize ped1 ped2 uc1 uc3 --report "$OUT/complexity" --quiet >/dev/null
footfall sql "select min(cast(w_comp * 5 as integer), 4) / 5.0 as w_comp_from, count(*) as people,
        avg(stops > 0) as stopping, avg(accelerations > 0) as accelerating,
        avg(behaviour = 'wandering') as wandering, avg(partners > 0) as accompanied
    from scores group by 1"

heading "Table 4: cedrl on ped1, with and without ORCA ('make ablation' adds the retraining)"
simulate_seeds ped1 with-orca 5 --model cedrl
compare ped1
simulate_seeds ped1 without-orca 5 --model cedrl --no-avoidance
compare ped1
print_table_4

heading "Figure 14: ped3 crossed with a copy of itself, turned by a right angle"
footfall sql --csv "with middle as (select avg(x) as x0, avg(y) as y0 from points where dataset = 'ped3')
    select person as id, t, x, y from points where dataset = 'ped3' union all
    select person || '-turned', t, x0 - (y - y0), y0 + (x - x0) from points, middle where dataset = 'ped3'" |
    footfall ingest - --name ped3-doubled --unit m --synthetic --quiet >/dev/null

heading "Figures 9, 10 and 12 to 15: fundamental diagrams, distributions and paths"
for dataset in ped1 ped2 uc3 ped3 flock ped3-doubled; do
    all=""
    # Figures 14 and 15 compare with GREIL instead.
    case $dataset in ped2 | ped3-doubled) baselines="" ;; *) baselines=$BASELINES ;; esac
    for model in $MODELS $baselines orca; do
        # As in the paper, each of these two gets a controller of its own.
        case $model-$dataset in ccp-density-ped1 | ccp-density-uc3)
            model=$model-$dataset
            silently learn --recipe ccp-density --data $dataset --name $model ;;
        esac
        simulate_seeds $dataset $dataset-$model 3 --model $model
        all="$all $RUNS"
    done
    footfall evaluate $dataset $all --report "$OUT/$dataset" --quiet >/dev/null
done
footfall sql "$RUN_SCORES select dataset, model $(columns "$MEAN" kld fd speed density dnn pd)
    from runs where name like dataset || '-%' group by 1, 2"

heading "Figure 11: the benchmark scenes, with w_comp drawn from a dataset"
for dataset in ped1 uc3; do
    for model in $MODELS; do
        all=""
        for scene in $BENCHMARKS; do
            simulate_seeds $scene $scene-$model-as-$dataset 1 --model $model --w-comp $dataset
            all="$all $RUNS"
        done
        footfall evaluate $dataset $all --no-baseline --report "$OUT/benchmarks-$model-$dataset" --quiet >/dev/null
    done
done
footfall sql "$RUN_SCORES select dataset as w_comp_from, model, scene
        $(columns "$MEAN" real_mean_speed other_mean_speed real_mean_dnn other_mean_dnn real_mean_pd other_mean_pd)
    from runs where name like '%-as-%' group by 1, 2, 3"

heading "Figures 16 and 17: one w_comp for everyone"
mkdir -p "$OUT/sensitivity"
for scene in ped1 flock $BENCHMARKS; do
    for model in $MODELS; do
        for w in 0.1 0.2 0.3 0.4 0.5 0.6 0.7 0.8 0.9; do
            simulate_seeds $scene sweep-$scene-$model-$w 1 --model $model --w-comp $w
            compare ped1 # for the run's own means, which do not depend on what it is compared with
            case $scene-$w in ped1-0.[159] | hallway-0.[159])
                footfall env $RUNS --picture "$OUT/sensitivity/$scene-$model-$w.png" --quiet >/dev/null ;;
            esac
        done
    done
done
SWEEP="$RUN_SCORES, sweep as (select *, substr(settings, 8) + 0 as asked from runs where name like 'sweep-%')"
for measure in "speed (m/s)" "dnn (m)" "pd (m)"; do
    footfall plot "$SWEEP select scene, model, asked as \"w_comp asked for\", value as \"mean $measure\"
        from sweep where measure = 'other_mean_${measure% *}' order by 1, 2, 3" \
        --title "Sensitivity to w_comp" --output "$OUT/sensitivity/${measure% *}.png"
done
footfall sql "$SWEEP select model, asked $(columns "$MEAN" other_w_comp other_mean_speed other_mean_dnn other_mean_pd other_arrived)
    from sweep where scene = 'ped1' group by 1, 2"

echo
echo "The figures and reports are in $OUT"
