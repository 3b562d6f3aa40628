#!/bin/sh
# Builds the library with CMake, into build/platforms/PLATFORM.
# Usage: platform.sh native|windows|arm|wasm
set -eu

platform=$1
out=build/platforms/$platform
set -- cmake -S api -B "$out"
case $platform in
native) ;;
windows) set -- "$@" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc ;;
arm) set -- "$@" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc ;;
wasm) set -- emcmake "$@" ;;
*) echo "platform.sh: no platform named '$platform'; use native, windows, arm or wasm" >&2 && exit 2 ;;
esac
# The host's compiler and flags mean nothing to another platform.
[ "$platform" = native ] || unset CC CFLAGS LDFLAGS

mkdir -p "$out"
echo "build $out" >&2
if ! { "$@" && MAKEFLAGS='' cmake --build "$out" --parallel "${JOBS:-2}"; } >"$out/log" 2>&1; then
    cat "$out/log" >&2
    exit 1
fi
