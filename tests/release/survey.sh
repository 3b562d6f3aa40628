#!/bin/sh
# Usage: survey.sh SOURCE. Prints a line for each name that users' scripts may depend on: commands,
# flags, make targets, models, scenes, the views' columns and the keys of JSON output. It runs the
# `footfall` on the PATH, on a copy of the fixtures' database in the working folder.
# BODIES=no leaves out what needs MuJoCo.
set -eu
source=$1

query() {
    sqlite3 footfall.db "$1"
}

# keys LABEL ARGUMENT...
keys() {
    label=$1
    shift
    footfall "$@" --json --quiet --threads 1 >answer.json
    query "select distinct 'key $label: ' || key from json_tree(cast(readfile('answer.json') as text))
           where typeof(key) = 'text'"
}

# names LABEL ARGUMENT...
names() {
    label=$1
    shift
    footfall "$@" --csv >answer.csv
    sed "1d; s/,.*//; s/^/$label /" answer.csv
}

for command in $(footfall --help | awk '/^  [a-z]+  +[A-Z]/ { print $1 }'); do
    footfall "$command" --usage | grep -oE -- '--[a-z-]+' | sed "s/^/flag $command /"
done
MAKEFLAGS='' make -C "$source" -npq clean | sed -n 's/^\.PHONY: //p' | tr ' ' '\n' | sed 's/^/make /'
names model list --models
names scene list --scenes

area='POLYGON ((5 0, 20 0, 20 14, 5 14, 5 0))'
line='LINESTRING (12 -1, 12 14)'
keys list list
keys 'list --models' list --models
keys 'list --scenes' list --scenes
for format in csv petrack jupedsim trajnet; do
    footfall export few --format "$format" --output "few.$format" --quiet >/dev/null
    echo "export $format"
done
keys ingest ingest few.csv --name again
keys characterize characterize again
keys env env few
keys 'env of a scenario' env square
keys learn learn --recipe natural --data few --name again --steps 1 --set hidden=4 \
    --set planning_hidden=4
keys 'learn --show-inputs' learn --recipe natural --name again --show-inputs
keys simulate simulate few --model orca --name run
keys evaluate evaluate few run --resamples 2
keys 'evaluate --summary' evaluate few run --resamples 2 --summary
keys measure measure few --area "$area"
keys 'measure --line' measure few --line "$line"
keys 'measure --summary' measure few --area "$area" --line "$line" --summary
keys paths paths run
keys 'paths --per-person' paths run --per-person
[ "${BODIES:-yes}" = no ] || keys trial trial small-locomotion --trials 1 --seconds 1
keys sql sql 'select count(*) as people from trajectories'
query "select 'view ' || views.name || ': ' || columns.name
       from sqlite_master as views, pragma_table_info(views.name) as columns
       where views.type = 'view'"
