# shellcheck shell=sh
# Shared by the scripts in this folder, which run from the top of the source tree.
set -eu

DB=${DB:-footfall.db}
REPORT=${REPORT:-report}

footfall() {
    command "${FOOTFALL:-build/footfall}" --db "$DB" "$@"
}

# Runs a footfall command on one thread, and shows what it said only if it fails.
silently() {
    said=$(footfall "$@" --threads 1 --quiet 2>&1 >/dev/null) || { printf '%s\n' "$said" >&2 && return 1; }
}

# query_in FILE SQL: for statements that write, which 'footfall sql' refuses.
query_in() {
    sqlite3 -init /dev/null -batch -bail -cmd '.timeout 60000' "$@"
}

query() {
    query_in "$DB" "$@"
}

sql_text() {
    printf "'%s'" "$(printf '%s' "$1" | sed "s/'/''/g")"
}

fail() {
    printf '%s\n' "$*" >&2
    exit 1
}

check_seeds() {
    case $1 in 0* | *[!0-9]*) fail "SEEDS is '$1'; give a whole number from 1 on" ;; esac
}

heading() {
    printf '\n== %s\n' "$*"
}

# Runs a footfall command after showing it.
show() {
    printf '\n$ footfall %s\n' "$*"
    footfall "$@"
}

# Sends the script's work to a folder and a database of its own, so that yours is left alone.
work_in() {
    OUT="$REPORT/$1"
    DB="$OUT/$1.db"
    mkdir -p "$OUT"
}

start_afresh_in() {
    work_in "$1"
    rm -f "$DB" "$DB-wal" "$DB-shm"
}

# simulate_seeds SCENE NAME SEEDS OPTION...: stores NAME-1, NAME-2, ... and lists them in $RUNS.
# FIRST_SEED starts them elsewhere than at 1.
simulate_seeds() {
    scene=$1 name=$2 seeds=$3 RUNS=""
    shift 3
    for seed in $(seq "${FIRST_SEED:-1}" $((${FIRST_SEED:-1} + seeds - 1))); do
        silently simulate "$scene" --name "$name-$seed" --seed "$seed" "$@"
        RUNS="$RUNS $name-$seed"
    done
}

# compare REAL OPTION...: evaluates $RUNS, keeping the figures in the database for a later query.
compare() {
    # shellcheck disable=SC2086 # a list of names
    footfall evaluate "$@" $RUNS --resamples 0 --no-classifier --csv --quiet >/dev/null
}

# A view of the stored comparisons with one row per run, for the start of a query.
# shellcheck disable=SC2034
RUN_SCORES="with runs as (
    select real.name as dataset, other.model || iif(other.paced, ' --paced', '') as model,
           other.name, coalesce(other.origin, other.source) as scene, other.settings, other.seed,
           measure, value
    from evaluations join datasets real on real.id = real_id join datasets other on other.id = other_id)"

# columns EXPRESSION MEASURE...: SQL that applies an aggregate, in which @ stands for the value, to
# each measure.
columns() {
    expression=$1
    shift
    for measure; do
        printf ', %s as %s' "$(echo "$expression" | sed "s/@/iif(measure = '$measure', value, null)/g")" "$measure"
    done
}

# shellcheck disable=SC2034
MEAN="printf('%.3f', avg(@))"
# shellcheck disable=SC2034
MEAN_AND_SPREAD="printf('%.3f ±%.3f', avg(@), sqrt(max(avg(@ * @) - avg(@) * avg(@), 0) * count(@) / max(count(@) - 1, 1)))"

# The measures of the CEDRL paper's Table 4, for the real crowd and every model compared with it.
print_table_4() {
    footfall sql "$RUN_SCORES, sides as (
        select 'real' as crowd, substr(measure, 6) as measure, value from runs where measure like 'real%'
        union all
        select model || coalesce(' ' || settings, ''), replace(measure, 'other_', ''), value from runs)
    select crowd $(columns "iif(count(@), printf('%.4f', avg(@)), '-')" collision_rate kld arrived)
        $(columns "printf('%.1f', avg(@))" speed_change heading_change energy steering_energy)
    from sides group by 1 order by crowd != 'real', 1"
}
