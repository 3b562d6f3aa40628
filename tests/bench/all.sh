#!/bin/sh
# Runs the benchmarks named, or all of them, and prints their figures as one table.
# Each prints lines of five tab-separated cells. Run it on an otherwise idle machine.
set -eu

[ $# -gt 0 ] || set -- training orca library wasm policies simulate serve ingest measures figures
rows=$(mktemp)
trap 'rm -f "$rows"' EXIT

printf 'work\tours\tpeer or limit\tratio\ttarget\n' >"$rows"
for name; do
    echo "timing $name" >&2
    if [ -x "tests/bench/$name.sh" ]; then
        "tests/bench/$name.sh" >>"$rows"
    else
        "build/bench/$name" >>"$rows"
    fi
done

awk -F '\t' '
    NR == FNR { for (i = 1; i <= NF; i++) if (length($i) > width[i]) width[i] = length($i); next }
    { for (i = 1; i < NF; i++) printf "%-" width[i] "s  ", $i; print $NF }
' "$rows" "$rows"
