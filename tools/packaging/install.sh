#!/bin/sh
# Usage: install.sh install|uninstall, with the variables of packaging.mk in the environment.
# Both go through the one list of files at the end.
set -eu
action=$1
umask 022

for folder in "$BINDIR" "$LIBDIR" "$INCLUDEDIR" "$DATADIR"; do
    case $folder in
    /*) ;;
    *) echo "Cannot $action in '$folder': give PREFIX as an absolute path." >&2 && exit 2 ;;
    esac
done

# Usage: put MODE|link SOURCE TARGET
put() {
    target=${DESTDIR:-}$3
    if [ "$action" = uninstall ]; then
        rm -f "$target"
    elif [ "$1" = link ]; then
        ln -sf "$2" "$target"
    else
        install -D -m "$1" "$2" "$target" || {
            echo "Run it as root, or choose a folder of your own: PREFIX=\$HOME/.local" >&2
            exit 1
        }
    fi
}

# Folders inside the prefix are named relative to it, so that pkg-config can relocate them.
for_pkg_config() {
    case $1 in
    "$PREFIX"/*) printf '%s\n' "\${prefix}${1#"$PREFIX"}" ;;
    *) printf '%s\n' "$1" ;;
    esac | sed 's/[ #"'\'']/\\&/g'
}

description=$(mktemp)
trap 'rm -f "$description"' EXIT
cat >"$description" <<TEXT
prefix=$(for_pkg_config "$PREFIX")
libdir=$(for_pkg_config "$LIBDIR")
includedir=$(for_pkg_config "$INCLUDEDIR")

Name: Footfall
Description: Simulated pedestrians that move like recorded ones
Version: $VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir} -lfootfall
Libs.private: $NEEDS
TEXT

shared=libfootfall.so.$VERSION
documents=$DATADIR/doc/footfall
put 755 "$OUT/footfall" "$BINDIR/footfall"
put 644 "$OUT/lib/libfootfall.a" "$LIBDIR/libfootfall.a"
put 644 "$OUT/lib/$shared" "$LIBDIR/$shared"
put link "$shared" "$LIBDIR/$SONAME"
put link "$SONAME" "$LIBDIR/libfootfall.so"
put 644 "$description" "$LIBDIR/pkgconfig/footfall.pc"
put 644 include/footfall/footfall.h "$INCLUDEDIR/footfall/footfall.h"
put 644 "$OUT/share/footfall.1" "$DATADIR/man/man1/footfall.1"
put 644 tools/packaging/completion.sh "$DATADIR/bash-completion/completions/footfall"
put 644 LICENSE "$documents/copyright"
find docs -type f ! -name '*.pyc' | while read -r page; do
    put 644 "$page" "$documents/${page#docs/}"
done
for recipe in learn/methods/*/*.ini; do
    put 644 "$recipe" "$documents/recipes/${recipe##*/}"
done

if [ "$action" = uninstall ]; then
    for folder in "${DESTDIR:-}$INCLUDEDIR/footfall" "${DESTDIR:-}$documents"; do
        [ ! -d "$folder" ] || find "$folder" -type d -empty -delete
    done
fi

# The loader finds libraries in the system's folders only through its cache.
if [ -z "${DESTDIR:-}" ] && [ -w /etc/ld.so.cache ] &&
    grep -qsxF "$LIBDIR" /etc/ld.so.conf /etc/ld.so.conf.d/*.conf; then
    /sbin/ldconfig
fi
echo "Footfall $VERSION is ${action}ed: ${DESTDIR:-}$PREFIX" >&2
