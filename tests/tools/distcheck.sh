#!/bin/sh
# Installs from the deb, the tarball and a clone, each in a temporary folder, deletes the sources
# and runs the main job. Run by `make distcheck`, from the project's root.
set -eu
unset MAKEFLAGS MAKELEVEL PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR DESTDIR
root=$PWD
version=$(build/footfall --version | cut -d ' ' -f 2)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check() {
    if "$root/tests/tools/main_job.sh" "$2" >"$work/log" 2>&1; then
        echo "$1: the main job runs"
    else
        cat "$work/log" && echo "$1: FAILED" && exit 1
    fi
}

# Usage: install_from NAME FOLDER
install_from() {
    make -C "$2" install PREFIX="$work/$1"
    rm -rf "$2"
    check "$1" "$work/$1"
}

dpkg-deb --extract "build/footfall_${version}_$(dpkg --print-architecture).deb" "$work/deb"
SYSROOT=$work/deb check deb "$work/deb/usr"

tar -xzf "build/footfall-$version.tar.gz" -C "$work"
install_from tarball "$work/footfall-$version"

git clone --quiet "file://$root" "$work/footfall-$version"
install_from clone "$work/footfall-$version"
