#!/bin/bash
# Times characterize and evaluate: whole processes, in seconds of wall time, the best of three.
# CLOCK=cpu counts processor time instead, which means more on a busy machine.
set -euo pipefail

program=$(realpath "${FOOTFALL:-build/footfall}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

footfall() {
    "$program" --db "$work/bench.db" --quiet "$@"
}

seconds() {
    local TIMEFORMAT='%3R %3U %3S'
    for _ in 1 2 3; do
        { time footfall "$@" >/dev/null 2>&3; } 3>&2 2>&1 || exit
    done | awk -v clock="${CLOCK:-}" '{ print clock == "cpu" ? $2 + $3 : $1 }' | sort -g | head -1
}

# WORK OURS UNIT PEER PEER_NAME RATIO TARGET, where RATIO is an awk expression in `ours` and `peer`.
row() {
    awk -v work="$1" -v ours="$2" -v unit="$3" -v peer="$4" -v name="$5" -v target="$7" \
        "BEGIN { printf \"%s\t%.3g %s\t%.3g %s, %s\t%.2f x\t%s\n\",
                        work, ours, unit, peer, unit, name, $6, target }"
}

# NAME COLUMNS WAVES: each wave is COLUMNS x 25 people, 1.5 m apart, who weave along for 8 s.
ingest_crowd() {
    awk -v columns="$2" -v waves="$3" 'BEGIN {
        print "frame,id,x,y"
        for (id = 0; id < waves * columns * 25; id++)
            for (step = 0; step < 200; step++)
                printf "%d,%d,%.3f,%.3f\n", int(id / (columns * 25)) * 200 + step, id,
                    int(id / 25) % columns * 1.5 + step * (0.04 + id % 7 / 500),
                    id % 25 * 1.5 + 0.3 * sin(id + step / 30)
    }' >"$work/crowd.csv"
    footfall ingest "$work/crowd.csv" --name "$1" --fps 25 --unit m >/dev/null
}

ingest_crowd small 40 1
ingest_crowd longer 40 10
ingest_crowd wider 400 1
small_scoring=$(seconds characterize small)
small_comparing=$(seconds evaluate small small --json)
for larger in longer wider; do
    row "characterize, 2 M rows, a 10 x $larger crowd" "$(seconds characterize $larger)" s \
        "$small_scoring" "0.2 M rows" "ours / peer" "at most 13 x"
    row "evaluate, 2 M rows a side, a 10 x $larger crowd" \
        "$(seconds evaluate $larger $larger --json)" s \
        "$small_comparing" "0.2 M rows" "ours / peer" "at most 13 x"
done

if ! footfall ingest ped1 uc3 >/dev/null; then
    echo "measures: skipping the figures that need the real recordings" >&2
    exit 0
fi
row "characterize ped1, whole process" "$(seconds characterize ped1)" s \
    12 "the authors' script (quoted, not timed here)" "peer / ours" "at least 100 x"

footfall simulate uc3 --model orca --name a >/dev/null
footfall simulate uc3 --model natural --name b >/dev/null
footfall simulate uc3 --model cedrl --name c >/dev/null
row "report on uc3 and three runs, time" \
    "$(seconds evaluate uc3 a b c --report "$work/report")" s 5 limit "ours / peer" "under 1 x"
row "report on uc3 and three runs, size" \
    "$(($(wc -c <"$work/report/index.html") / 1000))e-3" MB 10 limit "ours / peer" "under 1 x"
