#!/bin/sh
# Usage: build-deb.sh WORK OUT
# Packs the tree that `make install` put in WORK/debian/barely into a .deb in the folder OUT.
set -eu
umask 022
recipe=$(cd "$(dirname "$0")/debian" && pwd)
out=$(cd "$2" && pwd)
cd "$1"
tree=debian/barely

cp "$recipe/control" debian/
cat >debian/changelog <<CHANGELOG
barely ($($tree/usr/bin/barely --version | cut -d ' ' -f 2)) unstable; urgency=medium

  * Built from source with make deb.

 -- $(sed -n 's/^Maintainer: //p' debian/control)  $(date -R)
CHANGELOG

strip --remove-section=.comment $tree/usr/bin/barely
gzip -9n $tree/usr/share/man/man1/barely.1
gzip -9n <debian/changelog >$tree/usr/share/doc/barely/changelog.gz

install -D -m 755 -t $tree/DEBIAN "$recipe/postinst" "$recipe/prerm"
(cd $tree && find usr -type f -exec md5sum {} + | sort -k 2 >DEBIAN/md5sums)
dpkg-shlibdeps $tree/usr/bin/barely
# The program loads ICU by name, which dpkg-shlibdeps does not see.
dpkg-gencontrol -P$tree -Vicu:Depends="libicu$(pkg-config --modversion icu-i18n | cut -d . -f 1)"
dpkg-deb --root-owner-group --build $tree "$out"
