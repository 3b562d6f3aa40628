#!/bin/sh
# Usage: compare-tracks.sh RELEASE [PROGRAM]. RELEASE is a built checkout of an earlier release.
# Runs each of its models in it and in PROGRAM (build/footfall), on the sample and on built-in
# scenes, and prints the largest distance between the two programs' tracks. It fails unless all
# are within TOLERANCE metres (default 0, equal). DURATION (default 20) limits each run's seconds.
set -eu
release=$1
program=${2:-build/footfall}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

both() {
    "$release/build/footfall" --db "$work/old.db" --quiet --threads 1 "$@" >/dev/null 2>&1 &&
        "$program" --db "$work/new.db" --quiet --threads 1 "$@" >/dev/null 2>&1
}

# Infinite if a sample of one has no fellow in the other.
largest_gap() {
    sqlite3 "$work/new.db" "attach '$work/old.db' as old;
        create temp table a as select person, t, x, y from old.points where dataset = 'run';
        create temp table b as select person, t, x, y from main.points where dataset = 'run';
        create index temp.by_time on b (person, t);
        select case when count(*) = (select count(*) from a) and count(*) = (select count(*) from b)
                    then max(max(abs(a.x - b.x), abs(a.y - b.y))) else 9e999 end
        from a join b using (person, t)"
}

both ingest sample
status=0
# Its own policy files, since a shipped policy may have been trained again.
for model in orca social-force power-law pam $(find "$release/learn" -name '*.policy' | sort); do
    for scene in sample 'sample --paced' 'circle --agents 8' 'bottleneck --agents 12' \
        'rooms --agents 10'; do
        # shellcheck disable=SC2086 # a scene and its options
        if both simulate $scene --model "$model" --name run --seed 7 --seconds "${DURATION:-20}"; then
            gap=$(largest_gap)
        else
            gap=failed
        fi
        printf '%-22s %-24s %s\n' "$(basename "$model" .policy)" "$scene" "$gap"
        awk -v gap="$gap" -v most="${TOLERANCE:-0}" 'BEGIN { exit !(gap ~ /^[0-9]/ && gap <= most) }' ||
            status=1
    done
done
exit $status
