#!/bin/sh
# Fuzzes the readers under ASan and UBSan. The corpus, and any input that fails, stay in build/fuzz.
# Usage, from the project's root: run.sh SECONDS
set -eu

out=build/fuzz
flags="-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all"
make -s -f core/build.mk VARIANT=fuzz CC=clang MPI=no LIBRARY_FOLDERS="core ingest datasets" \
    CFLAGS="$flags -fsanitize=fuzzer-no-link" $out/libfootfall.a $out/objects/tests/fuzz/readers.o
# shellcheck disable=SC2046,SC2086 # both are lists of words
clang $flags -fsanitize=fuzzer -fopenmp $out/objects/tests/fuzz/readers.o $out/libfootfall.a \
    $(pkg-config --libs sqlite3 zlib inih jansson nettle) -lgeos_c -lcsv -lm -o $out/readers

# Binary seeds are made here from the text ones.
mkdir -p $out/corpus
plain=tests/ingest/files/plain.csv
gzip -c $plain >$out/corpus/gzip
iconv -t UTF-16 $plain >$out/corpus/utf16
rm -f $out/corpus/jupedsim
sqlite3 $out/corpus/jupedsim "PRAGMA page_size = 512;
    CREATE TABLE metadata (key, value); INSERT INTO metadata VALUES ('fps', '25');
    CREATE TABLE geometry (wkt); INSERT INTO geometry VALUES ('POLYGON ((0 0, 9 0, 0 9, 0 0))');
    CREATE TABLE trajectory_data (frame, id, pos_x, pos_y);
    INSERT INTO trajectory_data VALUES (0, 1, 1.0, 2.0), (1, 1, 1.05, 2.0)"

exec $out/readers -max_total_time="${1:-600}" -max_len=4096 -timeout=25 -print_final_stats=1 \
    -verbosity=0 -artifact_prefix=$out/ $out/corpus tests/ingest/files
