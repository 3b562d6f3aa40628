#!/bin/bash
# Runs the seeded test on other platforms, and each binding's test and example from a package that
# is installed outside the checkout.
# Usage: run.sh [windows|arm|wasm|python|csharp|npm|page]...
set -euo pipefail

root=$PWD
built=$root/build/platforms
here=$root/tests/platforms
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export PYTHONDONTWRITEBYTECODE=1

build() {
    (cd "$root" && "tools/packaging/$1.sh" "$2" >/dev/null)
}

# This machine's answer comes through the installed CMake package, as an engine would take it.
expect() {
    [ ! -e "$scratch/expected" ] || return 0
    build platform native
    cmake --install "$built/native" --prefix "$scratch/installed" >/dev/null
    cmake -S "$here" -B "$scratch/host" -DCMAKE_PREFIX_PATH="$scratch/installed" >/dev/null
    MAKEFLAGS='' cmake --build "$scratch/host" >/dev/null
    if ldd "$scratch"/installed/lib*/libfootfall.so | grep -vE 'vdso|/ld-|lib(c|m|pthread)\.so'; then
        echo "the library needs more than the C runtime" && return 1
    fi
    footfall=("$root/build/footfall" --db "$scratch/place.db" --quiet)
    "${footfall[@]}" ingest --if-missing sample >/dev/null
    "${footfall[@]}" fit sample --rehearsals 0 >/dev/null
    "${footfall[@]}" export sample-place --output "$scratch/place.scenario"
    (cd "$scratch" && host/seeded) >here || { tail -n 1 here && return 1; }
    mv here "$scratch/expected"
}

prepare() {
    expect
    cp "$scratch/place.scenario" .
}

# Mathematical libraries differ in their last bits, so people may end up to a millimetre apart.
compare() {
    "$@" | tr -d '\r' >found || { tail -n 1 found && return 1; }
    paste -d ' ' "$scratch/expected" found | awk '
        { apart = sqrt(($2 - $5) ^ 2 + ($3 - $6) ^ 2); if (apart > most) most = apart }
        $1 != $4 || apart > 0.001 { print "differs: " $0; failed = 1 }
        END { printf "%d people, at most %.6f m from where they end here\n", NR, most
              exit failed || NR == 0 }'
}

test_windows() {
    prepare
    build platform windows
    cp "$built/windows/footfall.dll" .
    x86_64-w64-mingw32-gcc -I"$root/include" "$here/seeded.c" footfall.dll -o seeded.exe
    x86_64-w64-mingw32-objdump -p footfall.dll | awk '/DLL Name/ { print $3 }' | sort | xargs >needs
    grep -x 'KERNEL32.dll msvcrt.dll' needs
    export WINEPREFIX=$built/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml='
    trap 'wineserver --kill 2>/dev/null || true' EXIT
    compare wine seeded.exe
}

test_arm() {
    prepare
    build platform arm
    aarch64-linux-gnu-gcc -I"$root/include" "$here/seeded.c" -L"$built/arm" -lfootfall -o seeded
    compare qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$built/arm" ./seeded
}

test_wasm() {
    prepare
    build platform wasm
    emcc -I"$root/include" "$here/seeded.c" "$built/wasm/libfootfall.a" -sSINGLE_FILE -sEXIT_RUNTIME \
        -sALLOW_MEMORY_GROWTH -sWASM_BIGINT --embed-file place.scenario -o seeded.js
    compare node seeded.js
}

# Every function of the header must be in a binding. Python and JavaScript put the prefix on.
names_all_functions() {
    for name in $(grep -o 'footfall_[a-z_]*(' "$root/include/footfall/footfall.h" | tr -d '('); do
        [[ $name == *_defaults ]] || grep -qE "(footfall_|\")${name#footfall_}\b" "$1" ||
            { echo "$1 lacks $name" && return 1; }
    done
}

test_python() {
    names_all_functions "$root/api/python/footfall/native.py"
    /usr/bin/python3 -m venv --system-site-packages --without-pip env
    FOOTFALL_BUILD=$built/native MAKEFLAGS='' env/bin/python -m pip install --quiet --no-index \
        "$root/api/python"
    cp "$root/api/python/example.py" "$here/test_binding.py" .
    "$root/build/footfall" --db footfall.db --quiet ingest sample >/dev/null
    env -u FOOTFALL_DB env/bin/python test_binding.py
    env/bin/python example.py | grep 'everyone has arrived'
}

test_csharp() {
    names_all_functions "$root/api/csharp/Native.cs"
    build binding csharp
    cp "$root"/build/csharp/* "$root"/api/csharp/{Example,FootfallCrowd}.cs "$here"/*.cs .
    strictly=(mcs -warn:4 -warnaserror -r:Footfall.Net.dll)
    "${strictly[@]}" Example.cs
    "${strictly[@]}" TestBinding.cs
    "${strictly[@]}" -target:library FootfallCrowd.cs UnityStandIns.cs
    mono TestBinding.exe
    mono Example.exe | grep 'everyone has arrived'
}

test_npm() {
    names_all_functions "$root/api/npm/footfall.js"
    build binding npm
    echo '{"type": "module"}' >package.json
    npm install --offline --no-audit --no-fund --no-update-notifier --silent \
        "$root/build/footfall-$("$root/build/footfall" --version | cut -d ' ' -f 2).tgz"
    cp "$root/api/npm/example.js" "$here/test_binding.mjs" .
    node test_binding.mjs "$root/learn/methods/natural/natural.policy"
    node example.js | grep 'everyone has arrived'
    tsc --allowJs --checkJs --strict --noEmit --target es2020 --moduleResolution node example.js
}

test_page() {
    [ "$root/build/footfall.html" -nt "$scratch/started" ] || build binding npm
    cp "$root/build/footfall.html" .
    PYTHONPATH=$root/tests/cli/serve python3 "$here/use_static_page.py" "$PWD/footfall.html"
}

[ $# -gt 0 ] || set -- windows arm wasm python csharp npm page
touch "$scratch/started"
failed=0
for name; do
    echo "== $name"
    mkdir "$scratch/$name"
    # Inside an `if`, a failing step would not end the test.
    set +e
    (set -e && cd "$scratch/$name"; "test_$name")
    status=$?
    set -e
    [ $status -eq 0 ] || { echo "FAILED: $name" && failed=$((failed + 1)); }
done
echo "platforms: $(($# - failed)) passed, $failed failed"
[ $failed -eq 0 ]
