#!/bin/sh
# Builds the library with CMake, into build/platforms/PLATFORM.
# Usage: platform.sh native|windows|arm|wasm
set -eu

platform=$1
out=build/platforms/$platform
set -- cmake -S api -B "$out"
# The host's compiler and flags mean nothing to another platform. The compiler goes in CC, which only
# a first run reads: given a -D that seems changed, CMake would start over and forget the system.
[ "$platform" = native ] || unset CC CFLAGS LDFLAGS
case $platform in
native) ;;
windows) set -- env CC=x86_64-w64-mingw32-gcc "$@" -DCMAKE_SYSTEM_NAME=Windows ;;
arm) set -- env CC=aarch64-linux-gnu-gcc "$@" -DCMAKE_SYSTEM_NAME=Linux ;;
wasm) set -- emcmake "$@" ;;
*) echo "platform.sh: no platform named '$platform'; use native, windows, arm or wasm" >&2 && exit 2 ;;
esac

mkdir -p "$out"
echo "build $out" >&2
if ! { "$@" && MAKEFLAGS='' cmake --build "$out" --parallel "${JOBS:-2}"; } >"$out/log" 2>&1; then
    cat "$out/log" >&2
    exit 1
fi
