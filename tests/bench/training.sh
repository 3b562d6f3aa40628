#!/bin/sh
# Times the whole `cedrl-paper` training loop against PyTorch's gradient steps and OpenBLAS's limit, and
# takes its peak memory. It trains on the four training sets if they are at hand, else on `sample`.
set -eu

here=$(dirname "$0")
footfall=${FOOTFALL:-build/footfall}
python=${PYTHON:-/usr/bin/python3}
threads=2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export FOOTFALL_DB="$work/bench.db" FOOTFALL_OFFLINE=1

data=ped1,ped2,uc1,uc3
if ! "$footfall" --quiet ingest ped1 ped2 uc1 uc3 >/dev/null 2>&1; then
    data=sample
    "$footfall" --quiet ingest sample >/dev/null
fi

# Usage: row WORK OURS PEER UNIT TARGET
row() {
    awk -v work="$1" -v ours="$2" -v peer="$3" -v unit="$4" -v target="$5" 'BEGIN {
        printf "%s\t%.0f %s\t%.0f %s\t%.2f\t%s\n", work, ours, unit, peer, unit, ours / peer, target
    }'
}

# Decisions a second over the named policy's whole run, loading the data included.
speed_of() {
    sqlite3 "$FOOTFALL_DB" "SELECT decisions / seconds FROM policies WHERE name = '$1'"
}

set -- --quiet learn --recipe cedrl-paper --data "$data" --steps 204800
/usr/bin/time -f %M -o "$work/peak" "$footfall" "$@" --name threads --threads $threads >/dev/null
ours=$(speed_of threads)
what="train cedrl-paper on $data, $threads threads"

if "$python" -c 'import torch' 2>/dev/null; then
    row "$what, to PyTorch's gradient steps" "$ours" "$("$python" "$here/torch_steps.py" $threads)" \
        decisions/s "at least 2"
else
    echo "training: no comparison with PyTorch; install python3-torch for it" >&2
fi
row "$what, to the sgemm limit" "$ours" "$("$(dirname "$footfall")/bench/sgemm_limit" $threads)" \
    decisions/s -
row "$what, peak memory" "$(($(cat "$work/peak") * 1024 / 1000000))" 500 MB "below 1"

if command -v mpirun >/dev/null && ldd "$footfall" | grep -q libmpi; then
    "$here/../support/local-mpirun.sh" -n $threads "$footfall" "$@" --name ranks --threads 1 >/dev/null
    row "train cedrl-paper on $threads ranks, to $threads threads" "$(speed_of ranks)" "$ours" decisions/s -
fi
