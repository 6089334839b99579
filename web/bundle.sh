#!/bin/sh
# Usage: web/bundle.sh FOLDER
# Writes the page into FOLDER as it is served: one script, one style sheet, each worker on its own,
# and a gzipped twin of every file. The file `version` holds a hash of them all, which index.html
# puts in the address of each file that it names, so that a browser may keep that file for good.
set -eu
export LC_ALL=C
mkdir -p "$1"
out=$(cd "$1" && pwd)
cd "$(dirname "$0")"

bundle() {
    esbuild --bundle --minify-whitespace --minify-syntax --charset=utf8 --log-level=warning "$@"
}

sources() {
    find . -type f -name "$1" ! -name '.*' | sort
}

# Later sheets override earlier ones, and a sheet that is named twice counts where it is first.
sheets() {
    printf './css/%s.css\n' theme shell controls
    sources '*.css' | grep '^./css/'
    sources '*.css'
}

# Variables get short names, but a function keeps its own, so that a stack trace can be read.
bundle main.js --minify-identifiers --keep-names --format=esm --outfile="$out/main.js"
sheets | awk '!seen[$0]++ { print "@import \"" $0 "\";" }' |
    bundle --loader=css --outfile="$out/main.css"
for worker in $(sources '*worker.js'); do
    bundle "$worker" --format=iife --outfile="$out/$worker"
done
{ sources '*.html' && sources '*.svg'; } | xargs cp --parents -t "$out"

cd "$out"
version=$(sources '*' | xargs cat | sha256sum | cut -c 1-16)
sed -i "s/?v=VERSION/?v=$version/g" index.html
sources '*' | xargs gzip --best --no-name --keep
printf %s "$version" >version
