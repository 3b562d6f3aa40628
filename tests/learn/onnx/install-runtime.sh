#!/bin/sh
# Installs ONNX Runtime's WebAssembly build into build/onnx-runtime, which turns on the tests that
# need it. No install script of any package is run.
set -eu

version=1.31.1
folder=$(dirname "$0")/../../../build/onnx-runtime
if ! grep -qs "\"version\": \"$version\"" "$folder/node_modules/onnxruntime-web/package.json"; then
    mkdir -p "$folder"
    npm install --prefix "$folder" --ignore-scripts --no-audit --no-fund --save-exact \
        "onnxruntime-web@$version"
fi
