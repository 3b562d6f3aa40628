#!/bin/sh
# Peak memory of ingesting and then scoring a long recording. At the default size this takes minutes
# and 2 GB of disk, so `make bench` leaves it out. Needs GNU time.
# Usage: memory.sh [ROWS]
set -eu

footfall=${FOOTFALL:-build/footfall}
rows=${1:-50000000}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

measure() {
    env time -f '%M %U %S' -o "$work/usage" "$footfall" --db "$work/db" --quiet "$@" >/dev/null
    awk -v stage="$1" -v rows="$rows" '{
        printf "%s, %g M rows, peak memory\t%.0f MB in %.0f s of CPU\t2000 MB\t%.2f\tat most 1\n",
            stage, rows / 1e6, $1 * 1024 / 1e6, $2 + $3, $1 * 1024 / 2e9
    }' "$work/usage"
}

awk -v rows="$rows" -f "$(dirname "$0")/../make_crowd.awk" | measure ingest - --name long
measure characterize long
