#!/bin/sh
# Measures the shipped physical walkers, for docs/results.md. WALKER names another policy with a
# navigator, GAIT the one that heads straight, and SEEDS the runs of each small scene.
. evaluate/studies/common.sh
start_afresh_in humanoid
WALKER=${WALKER:-humanoid} GAIT=${GAIT:-locomotion} SEEDS=${SEEDS:-100}

# The area in m^2 in which the people of bottleneck-small wait.
WAITING_AREA=23.04

# outcomes PATTERN COLUMNS: what became of the walkers in the runs whose names match.
outcomes() {
    footfall sql "select $2, count(*) as walkers, printf('%.1f%%', 100 * avg(arrived)) as arrived,
            printf('%.1f%%', 100 * avg(fell)) as fell, printf('%.2f', avg(contacts)) as contacts
        from bodies join datasets on name = dataset where name like '$1' group by 1, 2 order by 1, 2"
}

simulate_seeds hallway alone 1 --model "$WALKER" --agents 1
footfall plot alone-1 --strip --from 4 --output "$OUT/strip.png" --quiet >/dev/null

heading "One walker on random footsteps, 100 trials of 30 s"
for push in 0 100 150 200; do
    footfall trial "$WALKER" --push $push --csv | if [ $push = 0 ]; then cat; else sed 1d; fi
done >"$OUT/trials.csv"
sqlite3 "$DB" ".import --csv /dev/stdin trials" <"$OUT/trials.csv"
footfall sql "select push, stayed_up, 1.0 * foot_error as foot_error, 1.0 * speed as speed,
        1.0 * turning as turning, 1.0 * clearance as clearance,
        1.0 * double_support as double_support, 1.0 * flight as flight from trials"

heading "The three small scenes"
for place in procedural-small bottleneck-small pursuit; do
    simulate_seeds $place "small-$place-own" "$SEEDS" --model "$WALKER" 2>/dev/null
    simulate_seeds $place "small-$place-straight" "$SEEDS" --model "$GAIT" 2>/dev/null
    simulate_seeds $place "small-$place-orca" "$SEEDS" --model "$WALKER" --navigator orca 2>/dev/null
done
outcomes 'small-%' "source as scene, model || coalesce(' ' || settings, '') as model"

heading "Falls against density in bottleneck-small"
for agents in 3 5 9 16 25 36; do
    runs=$(((SEEDS + agents - 1) / agents))
    for model in "$WALKER" "$GAIT"; do
        simulate_seeds bottleneck-small "dense-$agents-$(basename "$model")" $runs --model "$model" \
            --agents $agents --seconds 90 2>/dev/null
    done
done
density="round(cast(substr(settings, length('agents=') + 1) as integer) / $WAITING_AREA, 2)"
outcomes 'dense-%' "model, $density as density"
footfall plot "select model, $density as \"people per square metre\", avg(fell) as \"share who fall\"
    from bodies join datasets on name = dataset where name like 'dense-%' group by 1, 2" \
    --title "Falls at a 1.4 m door" --output "$OUT/falls.png" --quiet >/dev/null

heading "Replaying ped1"
if footfall ingest ped1 --quiet >/dev/null; then
    footfall characterize ped1 --quiet >/dev/null
    simulate_seeds ped1 ped1-own 1 --model "$WALKER"
    compare ped1
    for navigator in orca natural; do
        simulate_seeds ped1 ped1-$navigator 1 --model "$WALKER" --navigator $navigator
        compare ped1
    done
    outcomes 'ped1-%' "model, coalesce(settings, '') as settings"
    footfall sql "$RUN_SCORES select coalesce(settings, '') as settings
        $(columns "$MEAN" kld fd speed dnn) from runs group by 1"
fi

heading "Cost on one core, over 8 simulated seconds of 'infinite'"
echo agents,seconds,agent_steps >"$OUT/cost.csv"
for agents in 1 4 16 64 256; do
    began=$(date +%s.%N)
    steps=$(footfall simulate infinite --model "$WALKER" --agents $agents --seconds 8 --threads 1 \
        --name cost --json --quiet | sed -n 's/.*"agent_steps": *\([0-9]*\).*/\1/p')
    echo "$agents,$(echo "$began $(date +%s.%N)" | awk '{print $2 - $1}'),$steps" >>"$OUT/cost.csv"
done
sqlite3 "$DB" ".import --csv /dev/stdin cost" <"$OUT/cost.csv"
footfall sql "select agents, round(seconds, 2) as seconds, round(8 / seconds, 1) as times_real_time,
    round(1000 * seconds / (agent_steps / 25.0), 1) as ms_per_walker_second from cost"

echo
echo "Figures: $OUT/falls.png and $OUT/strip.png"
