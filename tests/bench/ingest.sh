#!/bin/sh
# Ingest of a 2 M-row CSV against sqlite3's .import of the same file into a table with the same key,
# and against ingest of a tenth of it. Each time is the best of three whole processes.
set -eu

footfall=${FOOTFALL:-build/footfall}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
awk -v rows=2000000 -f "$(dirname "$0")/make_crowd.awk" >"$work/large.csv"
head -n 200001 "$work/large.csv" >"$work/small.csv"

best_seconds() {
    for _ in 1 2 3; do
        rm -f "$work/db"
        start=$(date +%s.%N)
        "$@" >/dev/null
        echo "$start $(date +%s.%N)"
    done | awk 'NR == 1 || $2 - $1 < best { best = $2 - $1 } END { print best; exit NR != 3 }'
}

large=$(best_seconds "$footfall" --db "$work/db" ingest "$work/large.csv")
small=$(best_seconds "$footfall" --db "$work/db" ingest "$work/small.csv")
peer=$(best_seconds sqlite3 "$work/db" \
    "CREATE TABLE points (id INTEGER, t REAL, x REAL, y REAL, PRIMARY KEY (id, t)) WITHOUT ROWID" \
    ".import --csv --skip 1 '$work/large.csv' points")

awk -v large="$large" -v small="$small" -v peer="$peer" 'BEGIN {
    printf "ingest, 2 M-row CSV\t%.2f M rows/s\tsqlite3 .import: %.2f M rows/s\t%.2f x\tat least 1.5 x\n",
        2 / large, 2 / peer, peer / large
    printf "ingest, 10 x the rows\t%.2f s\t0.2 M rows: %.3f s\t%.1f x\tat most 13 x\n",
        large, small, large / small
}'
