#!/bin/sh
# Usage: make-fixtures.sh RELEASE FOLDER. RELEASE is a built checkout of a release, with MuJoCo.
# Fills FOLDER with what that release writes and accepts, for test_release.c. Run it once for a
# release, and never edit the result.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
release=$(cd "$1" && pwd)
mkdir "$2" "$2/policies" "$2/recipes" "$2/scenarios" "$2/footfall"
out=$(cd "$2" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PATH="$release/build:$PATH" FOOTFALL_DB=footfall.db

find "$release/learn" -name '*.ini' -exec cp {} "$out/recipes" \;
cp "$release"/datasets/scenarios/*.scenario "$out/scenarios"
cp "$release/include/footfall/footfall.h" "$out/footfall"

# The sample's first eight people, all starting at once, and a broken row.
footfall --db sample.db ingest sample
sqlite3 -csv -header sample.db "
    select person as id, round(t - t_start, 2) as t, x, y from points join trajectories using (person)
    where person <= 8 and t - t_start < 8" >few.csv
echo '1,9,broken,0' >>few.csv
cp "$release/datasets/sample/obstacles.wkt" .
footfall ingest few.csv --synthetic --skip-bad-rows --scene obstacles.wkt
footfall characterize few

# Clips come only from the catalogue, whose recordings may not be copied. So these are half-second
# pieces of a simulated walk, whose poses are stored in the same form.
footfall simulate circle --agents 2 --model humanoid --name bodies --seconds 2
sqlite3 footfall.db "
    insert into clip_sets values (1, 'step', 'bodies', 'none', null, 1);
    insert into clips select 1, value + 1, 'piece', 13, 0.04, substr(poses, 1 + 60 * 3 * value, 60 * 13)
    from generate_series(0, 12), (select poses from track_poses limit 1)"

cp -r "$out/recipes" recipes
"$here/train-each.sh" recipes
for name in natural cedrl ccp lee ccp-density locomotion humanoid flat; do
    footfall learn --name "small-$name" --output "small-$name.policy" >/dev/null
done
cp small-*.policy "$out/policies"
footfall simulate few --model small-natural --name few-natural --seconds 3
footfall evaluate few few-natural --resamples 2
footfall paths few-natural
sqlite3 footfall.db vacuum
gzip -9n <footfall.db >"$out/footfall.db.gz"

"$here/short-walks.sh" orca social-force power-law pam natural "$out"/policies/*.policy >"$out/walks.csv"
gunzip <"$out/footfall.db.gz" >footfall.db
"$here/survey.sh" "$release" >names.txt
LC_ALL=C sort -u names.txt >"$out/names.txt"
