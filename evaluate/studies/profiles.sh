#!/bin/sh
# What each of CCP's four weights does in the scene `rooms`, while the other three keep their usual
# values. CCP names another policy, and SEEDS the number of runs for each value. See docs/results.md.
. evaluate/studies/common.sh
start_afresh_in profiles

: >"$OUT/runs.csv"
# sweep WEIGHT AGENTS VALUE...
sweep() {
    weight=$1 agents=$2
    shift 2
    echo "varying the $weight weight" >&2
    for value; do
        simulate_seeds rooms "$weight=$value" "${SEEDS:-10}" --model "${CCP:-ccp}" \
            --agents "$agents" --seconds 40 --trait "${weight}_weight=$value"
        # shellcheck disable=SC2086 # a list of names
        footfall paths $RUNS --quiet >/dev/null
        for run in $RUNS; do echo "$run,$weight,$value"; done >>"$OUT/runs.csv"
    done
}

# Company and objects are worth nothing in a crowd, while collisions need one.
sweep goal 20 0.1 0.5 1 1.4 1.8
sweep collision 40 0.5 1 1.5 2.5 3.5
sweep group 20 -3 -1.5 0 2.5 5
sweep interaction 20 -5 -2.5 0 2.5 5

sqlite3 -bail "$DB" "create table profile_runs (dataset text primary key, weight text, value real)" \
    ".import --csv /dev/stdin profile_runs" ".read evaluate/studies/profiles.sql" <"$OUT/runs.csv"

heading "Per person: the mean ± the standard deviation over seeds"
footfall sql "select weight, setting
    $(columns "$MEAN_AND_SPREAD" arrived seconds speed collisions near_others near_objects)
    from profile_effects group by 1, 2 order by min(rowid)"

footfall plot --title "What each weight of a profile changes" --output "$OUT/profiles.png" "
    with shown(weight, measure, label) as (values
        ('goal', 'seconds', 'goal: seconds under way'), ('goal', 'arrived', 'goal: share arrived'),
        ('collision', 'collisions', 'collision: contacts'),
        ('group', 'near_others', 'group: share near others'),
        ('interaction', 'near_objects', 'interaction: share near objects')),
    lines(line) as (values ('mean'), ('lowest seed'), ('highest seed'))
    select label, line, setting as weight,
           case line when 'mean' then avg(value) when 'lowest seed' then min(value)
                else max(value) end as 'mean per person'
    from shown join profile_effects using (weight, measure), lines group by 1, 2, 3"

for run in goal=0.1 goal=1 collision=0.5 collision=3.5 group=-3 group=5 interaction=-5 interaction=5; do
    footfall env "$run-1" --picture "$OUT/$run.png" --quiet >/dev/null
done
echo "The figure and each extreme's paths are in $OUT, and the numbers in its table profile_effects."
