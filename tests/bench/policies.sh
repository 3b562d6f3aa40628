#!/bin/sh
# Times `footfall simulate` with the shipped policies, as a whole process with its database writes,
# against the clock of the simulation.
set -eu

footfall=${FOOTFALL:-build/footfall}
seconds=10
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Usage: row MODEL AGENTS RATE
row() {
    /usr/bin/time -f %e -o "$work/time" "$footfall" --db "$work/$1.db" simulate crossing --model "$1" \
        --agents "$2" --seconds $seconds --rate "$3" --name run --threads 2 --quiet >/dev/null
    awk -v model="$1" -v agents="$2" -v rate="$3" -v simulated=$seconds '{
        printf "simulate %d %s agents at %d Hz, 2 threads\t%.2f s\treal time: %d s\t%.1f x\tat least 1 x\n",
            agents, model, rate, $1, simulated, simulated / $1
    }' "$work/time"
}

row cedrl 5000 25
row natural 30000 25
row lifelike 80000 5
