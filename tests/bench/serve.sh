#!/bin/sh
# The live page with 2,000 agents, in headless Chromium without a GPU.
set -eu

if ! command -v chromium >/dev/null; then
    echo "skipped serve: it needs chromium" >&2
    exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
here=$(dirname "$0")

FOOTFALL=${FOOTFALL:-build/footfall} FOOTFALL_DB=$work/bench.db PYTHONPATH=$here/../cli/serve \
    python3 -B "$here/serve_page.py"
