#!/bin/sh
# `lifelike` through the npm package, under Node.js.
set -eu

if ! command -v emcc >/dev/null; then
    echo "skipped wasm: it needs Emscripten, which 'make npm' installs" >&2
    exit 0
fi
tools/packaging/binding.sh npm >/dev/null
cp tests/bench/wasm.mjs build/npm
node build/npm/wasm.mjs
