# shellcheck shell=sh
# Shared by the scripts in this folder, which run from the top of the source tree.
set -eu

DB=${DB:-footfall.db}
REPORT=${REPORT:-report}

footfall() {
    "${FOOTFALL:-build/footfall}" --db "$DB" "$@"
}

heading() {
    printf '\n== %s\n' "$*"
}

# Runs a footfall command after showing it.
show() {
    printf '\n$ footfall %s\n' "$*"
    footfall "$@"
}
