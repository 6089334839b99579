#!/bin/sh
# Prints the C source of the table in embedded.h, for the files named as arguments.
set -eu
files=$(printf '%s\n' "$@" | LC_ALL=C sort)

echo '#include "base/embedded.h"'
index=0
for file in $files; do
    echo "static const unsigned char file_${index}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    index=$((index + 1))
done

echo 'const struct embedded_file embedded_files[] = {'
index=0
for file in $files; do
    echo "{\"$file\", (const char *)file_$index, sizeof file_$index - 1},"
    index=$((index + 1))
done
echo '};'
echo "const size_t embedded_file_count = $index;"
