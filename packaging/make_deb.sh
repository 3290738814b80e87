#!/bin/sh
# usage: make_deb.sh BUILD_FOLDER VERSION OUTPUT_FOLDER
#
# Packs a build that was set up with --prefix=/usr as one Debian package.
set -eu
umask 022

build=$1 version=$2 output=$3
source=$(cd "$(dirname "$0")/.." && pwd)
architecture=$(dpkg --print-architecture)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/eqdoc

meson install -C "$build" --quiet --destdir "$root"
strip --strip-unneeded "$root"/usr/bin/*
find "$root/usr/lib" -type f -name '*.so.*' -exec strip --strip-unneeded {} + -exec chmod 644 {} +
find "$root/usr/share/man" -type f -exec gzip -9n {} +
mv "$root/usr/share/zsh/site-functions" "$root/usr/share/zsh/vendor-completions"
install -D -m 644 "$source/LICENSE" "$root/usr/share/doc/eqdoc/copyright"
install -m 644 "$source/CHANGELOG.md" "$root/usr/share/doc/eqdoc/"

mkdir "$root/DEBIAN"
echo "activate-noawait ldconfig" >"$root/DEBIAN/triggers"
echo "libeqdoc 0 eqdoc (>= $version)" >"$root/DEBIAN/shlibs"
printf 'Source: eqdoc\n\nPackage: eqdoc\nArchitecture: any\n' >"$work/debian/control"
depends=$(cd "$work" && find debian/eqdoc/usr/bin debian/eqdoc/usr/lib -type f \
  \( -path '*/bin/*' -o -name '*.so.*' \) -exec dpkg-shlibdeps -O {} + | sed 's/^shlibs:Depends=//')
[ -n "$depends" ] || exit 1

cat >"$root/DEBIAN/control" <<END
Package: eqdoc
Version: $version
Architecture: $architecture
Maintainer: ${DEBFULLNAME:-The eqdoc project} <${DEBEMAIL:-root@localhost}>
Installed-Size: $(du -sk "$root/usr" | cut -f1)
Depends: $depends
Recommends: libbz2-1.0, liblzma5, libzstd1, libcairo2, libharfbuzz0b, libfontconfig1,
 fonts-texgyre, fonts-texgyre-math, fonts-lmodern, fonts-dejavu-core, fonts-liberation2, less
Suggests: fonts-noto-cjk | fonts-ipaexfont-mincho
Section: doc
Priority: optional
Description: fast formatter for manual pages and their equations
 eqdoc formats man(7) and mdoc(7) pages as mandoc does, and sets their
 mathematics for the terminal, the browser and troff. eqdoc-tree turns a tree
 of manuals into a web site, and eqman finds, reads and searches them. The
 package includes the C and C++ library.
END
(cd "$root" && find usr -type f -exec md5sum {} + >DEBIAN/md5sums)
dpkg-deb --root-owner-group --build "$root" "$output/eqdoc_${version}_$architecture.deb" >/dev/null
