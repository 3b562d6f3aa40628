#!/bin/sh
# The table of docs/results.md: a policy in the scenes of Lee, Won and Lee (2018), beside people who
# walk their routes heeding nobody. LEE names another policy.
. evaluate/studies/common.sh
start_afresh_in lee

LEE=${LEE:-lee}
PEOPLE=${PEOPLE:-200} # each scene gets more seeds, until this many have walked; 10 at least
SCENE_SECONDS=120     # after which a scene is cut off

# walk SCENE AGENTS WHO OPTION...
walk() {
    scene=$1 agents=$2 who=$3
    shift 3
    seeds=$(((PEOPLE + agents - 1) / agents))
    simulate_seeds "$scene" "$who-$scene-$agents" $((seeds < 10 ? 10 : seeds)) \
        --agents "$agents" --threads 1 --seconds $SCENE_SECONDS "$@"
    # shellcheck disable=SC2086 # a list of names
    footfall paths $RUNS --quiet >/dev/null
}

for entry in obstacle:1 hallway:40 crossway:50 circle:12 circle-wide:8 circle-wide:16 \
    circle-wide:24 circle-obstacles:12 double-crossway:100; do
    walk "${entry%:*}" "${entry#*:}" policy --model "$LEE"
    walk "${entry%:*}" "${entry#*:}" heedless --model orca --no-avoidance --speed 1.5
done

footfall sql "with runs as (
    select id, crowd_paths.*, dataset glob 'policy-*' as own
    from crowd_paths join datasets on name = dataset)
select scene, people, sum(own) as seeds,
       printf('%.1f%%', 100 * avg(arrived) filter (where own)) as arrived,
       printf('%.0f%%', 100 * min(arrived) filter (where own)) as worst_seed,
       printf('%.2f', avg(collisions) filter (where own)) as collisions,
       printf('%.2f', avg(collisions) filter (where not own)) as heedless_collisions,
       printf('%.2f', avg(wall_collisions) filter (where own)) as wall_collisions,
       printf('%.1f', avg(seconds) filter (where own)) as seconds,
       printf('%.1f', avg(seconds) filter (where not own)) as heedless_seconds
from runs group by scene, people order by min(id)"
