#!/bin/sh
# Packs what `make install` installs into build/footfall_$VERSION_ARCHITECTURE.deb.
set -eu
umask 022

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/footfall
architecture=$(dpkg --print-architecture)
libraries=/usr/lib/$(dpkg-architecture --query DEB_HOST_MULTIARCH)

DESTDIR=$root PREFIX=/usr BINDIR=/usr/bin LIBDIR=$libraries INCLUDEDIR=/usr/include \
    DATADIR=/usr/share tools/packaging/install.sh install 2>"$work/log" ||
    { cat "$work/log" >&2 && exit 1; }
program=$root/usr/bin/footfall
shared=$root$libraries/libfootfall.so.$VERSION
strip --strip-unneeded "$program" "$shared"
strip --strip-debug "$root$libraries/libfootfall.a"
gzip --no-name --best "$root/usr/share/man/man1/footfall.1"

# dpkg-shlibdeps insists on a source package's layout.
mkdir "$root/DEBIAN"
touch "$work/debian/control"
depends=$(cd "$work" && dpkg-shlibdeps --warnings=0 -O "$program" "$shared")

parts="physical walkers (MUJOCO=${MUJOCO:-no}), clusters (MPI=${MPI:-no}), HDF5 files (HDF5=${HDF5:-no})"
echo "Optional parts: $parts" >&2

cat >"$root/DEBIAN/control" <<TEXT
Package: footfall
Version: $VERSION
Architecture: $architecture
Maintainer: ${MAINTAINER:-The Footfall authors}
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: ${depends#shlibs:Depends=}, fonts-dejavu-core
Recommends: git, ca-certificates, sqlite3
Section: science
Priority: optional
Description: simulated crowds that move like recorded pedestrians
 Footfall turns recordings of real pedestrians into simulated crowds, and
 measures how close they come. This package holds the program, and the C
 library for embedding its crowds.
 .
 Optional parts: $parts.
TEXT
echo "activate-noawait ldconfig" >"$root/DEBIAN/triggers"
echo "libfootfall ${SONAME##*.} footfall (>= $VERSION)" >"$root/DEBIAN/shlibs"
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)

package=build/footfall_${VERSION}_$architecture.deb
dpkg-deb --root-owner-group --build "$root" "$package" >/dev/null
echo "$package"
