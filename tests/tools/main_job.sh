#!/bin/sh
# Usage: main_job.sh PREFIX. Uses an installation as a new user would, in an empty folder and with
# an empty environment: from raw tracks to a report, and then the library.
set -eu
prefix=$1
if [ -z "${WORK:-}" ]; then
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    libraries=$(dirname "$(find "$prefix" -name libfootfall.so)")
    env -i WORK="$work" HOME="$work" PATH="$prefix/bin:/usr/bin:/bin" FOOTFALL_OFFLINE=1 \
        LD_LIBRARY_PATH="$libraries" PKG_CONFIG_PATH="$libraries/pkgconfig" \
        PKG_CONFIG_SYSROOT_DIR="${SYSROOT:-}" "$0" "$prefix"
    exit
fi

cd "$WORK"
[ "$(command -v footfall)" = "$prefix/bin/footfall" ]
footfall ingest sample
footfall characterize sample
footfall learn --recipe natural --name mine --data sample --steps 2000
footfall simulate sample --model mine --name sample-mine
footfall simulate sample --model natural --name sample-natural
footfall evaluate sample sample-mine sample-natural --report report
grep -q sample-natural report/index.html

# shellcheck disable=SC2046 # a list of words
cc "$prefix/share/doc/footfall/examples/crossing.c" $(pkg-config --cflags --libs footfall) -o crossing
[ "$(./crossing | wc -l)" -eq 10 ]
