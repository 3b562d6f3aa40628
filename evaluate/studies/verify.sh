#!/bin/sh
# The verification cases in verify/, as docs/simulate.md describes; verify.sql judges them. MODELS
# lists names or policy files, and CASES picks some cases. Fails if the first model fails one.
. evaluate/studies/common.sh
MODELS=${MODELS:-lifelike collision-free-speed orca}
CASES=${CASES:-rimea-1 rimea-4 rimea-5 rimea-6 rimea-7 rimea-9 rimea-10 rimea-11 rimea-12-jam
    rimea-12-width rimea-15 iso-6 iso-9 iso-14 counter}
FOLDER=evaluate/studies/verify
for case in $CASES; do
    [ -f "$FOLDER/$case.scenario" ] || fail "CASES holds '$case'; choose among the files in $FOLDER"
done
start_afresh_in verify
rm -f "$OUT"/model-*

# Samples a second. The long cases need only where people start and end.
rate_of() {
    case $1 in
    rimea-5 | rimea-6) echo 25 ;;
    rimea-9 | rimea-11) echo 1 ;;
    *) echo 5 ;;
    esac
}

# try MODEL NUMBER: each model has a database of its own, so that they can run side by side.
try() {
    DB="$OUT/model-$2.db"
    for case in $CASES; do
        silently simulate "$FOLDER/$case.scenario" --name "$case" --model "$1" \
            --seed "${SEED:-1}" --rate "$(rate_of "$case")"
    done
    query <evaluate/studies/verify.sql
    query "attach $(sql_text "$OUT/verify.db") as pooled;
        insert into pooled.speeds select $2, $(sql_text "$1"), density, speed from corridors"
    for case in $CASES; do
        query "attach $(sql_text "$OUT/verify.db") as pooled;
            insert into pooled.verdicts select $2, $(sql_text "$1"), '$case', passed, figure from [$case]"
    done
}

silently ingest sample
query "create table verdicts (number, model, name, passed, figure);
    create table speeds (number, line, density, speed)"
number=0 jobs=""
for model in $MODELS; do
    number=$((number + 1))
    echo "simulating the cases with $model, into $OUT/model-$number.db" >&2
    try "$model" $number &
    jobs="$jobs $!"
done
broken=false
for job in $jobs; do wait "$job" || broken=true; done
! $broken || exit 1

footfall sql "select model, name as [case], iif(passed, 'pass', 'FAIL') as result, figure
    from verdicts order by number, rowid"
echo
footfall sql "select model, count(iif(passed, 1, null)) as passed, count(*) as [of]
    from verdicts group by number"

# One point for each run of the rings, in the straight part that the cameras see.
add_rings() {
    footfall ingest --if-missing rings --quiet >/dev/null 2>&1 || return
    for run in $(footfall list --runs rings); do
        footfall measure "$run" --area 'POLYGON((0 -2, 1 -2, 1 2, 0 2, 0 -2))' --csv --quiet 2>/dev/null |
            awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
                { n = $column["people"]; all += n; density += n * $column["density"]; speed += n * $column["speed"] }
                END { printf "insert into speeds values (0, \047rings, real\047, %f, %f);\n", density / all, speed / all }'
    done | query
}

if [ "$(query "select count(*) from speeds")" != 0 ]; then
    set -- --black "rings, real"
    add_rings || { echo "The rings could not be had, so the diagram leaves them out." >&2 && set --; }
    query "with recursive steps(density) as (select 0.3 union all select density + 0.1 from steps where density < 5.3)
        insert into speeds select 99, 'Weidmann', density, 1.34 * (1 - exp(-1.913 * (1 / density - 1 / 5.4))) from steps"
    silently plot "select line, density as [Density (1/m²)], speed as [Speed (m/s)] from speeds order by number, 2" \
        "$@" --title "Speed against density in a corridor" --output "$OUT/diagram.png"
    printf '\nThe diagram of rimea-4 is %s\n' "$OUT/diagram.png"
fi
[ "$(query "select count(*) from verdicts where number = 1 and passed is not 1")" = 0 ] ||
    fail "${MODELS%% *} fails a case"
