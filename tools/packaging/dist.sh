#!/bin/sh
# Packs the files that git tracks, as they are now, into $OUT/footfall-$VERSION.tar.gz. Equal
# sources give an equal archive.
set -eu

if [ ! -e .git ]; then
    echo "make dist needs a git checkout, which tells it what the sources are." >&2
    exit 1
fi
name=footfall-$VERSION
mkdir -p "$OUT"
time=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}
git ls-files -z | tar --create --file "$OUT/$name.tar" --null --files-from - \
    --transform "s,^,$name/,S" --mtime "@$time" --owner 0 --group 0 --numeric-owner \
    --mode u+rw,go=rX
gzip --force --no-name --best "$OUT/$name.tar"
echo "$OUT/$name.tar.gz"
