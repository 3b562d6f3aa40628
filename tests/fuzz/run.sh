#!/bin/sh
# Fuzzes parsers under ASan and UBSan, one after another. Corpora, and any input that fails, stay in
# build/fuzz.
# Usage, from the project's root: run.sh SECONDS [readers|scene|scenario|recipe|policy|clips|library]...
set -eu

out=build/fuzz
flags="-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"

seed_readers() {
    cp tests/ingest/files/* "$1"
    cp tests/ingest/cases/*.* "$1"
    printf '@0 0.5 0.5 0.1 0.2 0.9 1\n2 0.2 0.2 0.1 0.1 4\n@0 0.51 0.5 0.1 0.2 1\n' >"$1/yolo"
    printf '%s\n' 'id,time,bbox,name' '1,23:59:59,"[1, 2, 30, 80]",person' \
        '1,0 days 00:00:01,"[9, 2, 30, 80]",person' '-1,PT2S,[0 0 0 0],0' >"$1/packed"
    printf '%s' '<annotations><track id="1" label="person"><points frame="1" points="1,2"/>' \
        '<box frame="2" outside="0" xtl="1" ytl="1" xbr="2" ybr="9"/></track></annotations>' >"$1/cvat"
    plain=tests/ingest/files/plain.csv
    gzip -c $plain >"$1/gzip"
    iconv -t UTF-16 $plain >"$1/utf16"
    rm -f "$1/jupedsim"
    sqlite3 "$1/jupedsim" "PRAGMA page_size = 512;
        CREATE TABLE metadata (key, value); INSERT INTO metadata VALUES ('fps', '25');
        CREATE TABLE geometry (wkt); INSERT INTO geometry VALUES ('POLYGON ((0 0, 9 0, 0 9, 0 0))');
        CREATE TABLE trajectory_data (frame, id, pos_x, pos_y);
        INSERT INTO trajectory_data VALUES (0, 1, 1.0, 2.0), (1, 1, 1.05, 2.0)"
}

seed_scene() {
    cp datasets/uc1/obstacles.wkt tests/fuzz/scenes/* "$1"
    echo 'GEOMETRYCOLLECTION (POINT (1 1), LINESTRING (2 0, 2 4));
        POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (5 5, 6 5, 6 6, 5 5))' >"$1/room"
}

seed_scenario() {
    cp datasets/scenarios/* "$1"
    printf '%s\n' '[goal g]' 'area = POINT(5 5)' '[source s]' 'area = POINT(0 0)' 'goals = g' \
        'count = 3' >"$1/least"
}

# The shipped recipes with the smallest networks and buffers, which are quick to set up.
seed_recipe() {
    for recipe in learn/methods/*/*.ini; do
        sed -E '/^;/d; s/^(.*hidden|embedding) =.*/\1 = 2/; s/^maps =.*/maps = 1, 1/
            s/^(batch|buffer)_size =.*/\1_size = 128/' "$recipe" >"$1/${recipe##*/}"
    done
}

# A policy's two lines of text and its first values.
seed_policy() {
    for policy in tests/release/*/policies/*.policy learn/methods/lifelike/*.policy; do
        head -c $(($(head -n 2 "$policy" | wc -c) + 64)) "$policy" >"$1/${policy##*/}"
    done
}

seed_clips() {
    leg='0.8, 0, 0, 0.6, -0.5, 1, 0, 0, 0'
    frame="[0.04, 0, 0.9, 0, 1, 0, 0, 0, 1, 0, 0, 0, $leg, $leg]"
    echo "{\"Loop\": false, \"Frames\": [$frame, $frame, $frame]}" >"$1/step"
}

# For each model, two people are sent on an errand, and then a fence is put up.
seed_library() {
    for model in 0 1 2; do
        printf '%b' "\\00$model" '\1\0\2\4\4\34\34\1\2\0\2\4\10\34\30\1\2\0\11\1\11\0\13\77' \
            '\0\1\2\14\0\14\30\0\13\77\0\13\77' >"$1/errand-$model"
    done
}

build() {
    objects="$out/objects/tests/fuzz/$1.o $out/objects/tests/fuzz/target.o"
    # shellcheck disable=SC2086 # a list of words
    make -s -f tools/build.mk VARIANT=fuzz CC=clang MPI=no MUJOCO=no \
        LIBRARY_FOLDERS="core ingest env learn api datasets" \
        CFLAGS="$flags -fsanitize=fuzzer-no-link" \
        $out/libfootfall.a $objects
    # shellcheck disable=SC2046,SC2086 # lists of words
    clang $flags -fsanitize=fuzzer -fopenmp $objects $out/libfootfall.a \
        $(pkg-config --libs sqlite3 openblas zlib inih jansson cairo expat libjpeg) \
        $(pkg-config --silence-errors --libs hdf5) -lgeos_c -lcsv -lm \
        $(! grep -q FOOTFALL_MUJOCO $out/generated/flags || echo -lmujoco) \
        -o "$out/$1"
}

seconds=${1:-120}
[ $# -eq 0 ] || shift
[ $# -gt 0 ] || set -- readers scene scenario recipe policy clips library
for target; do
    if ! command -v "seed_$target" >/dev/null; then
        echo "run.sh: no target '$target'; choose readers, scene, scenario, recipe, policy, clips or library" >&2
        exit 2
    fi
    build "$target"
    mkdir -p "$out/corpus/$target"
    "seed_$target" "$out/corpus/$target"
    echo "Fuzzing $target for $seconds s" >&2
    # A large allocation fails as it would on a small machine, which must give a message too.
    ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=256 OMP_NUM_THREADS=1 \
        "$out/$target" -max_total_time="$seconds" -max_len=4096 -timeout=25 -print_final_stats=1 \
        -verbosity=0 -print_funcs=0 -dict=tests/fuzz/words.dict \
        -artifact_prefix="$out/$target-" "$out/corpus/$target"
done
