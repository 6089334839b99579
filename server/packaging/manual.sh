#!/bin/sh
# Usage: manual.sh PROGRAM PREFIX
# Prints the man page. Its commands and options come from the program's --help, so the two agree.
set -eu
program=$1
template=$(dirname "$0")/barely.1.in

# Paragraphs stay paragraphs, options become a tagged list, and other indented lines stay as they are.
help_as_roff() {
    sed 's/\\/\\e/g; s/-/\\-/g' | awk '
        function enter(next_block, macro) {
            if (block == next_block) return
            if (block == "verbatim") print ".fi"
            if (macro) print macro
            block = next_block
        }
        /^Usage: / { print ".SS " substr($0, 8); next }
        /^$/ { enter("gap"); next }
        match($0, /^  \\-\\-[^ ]+( [A-Z]+)?/) {
            enter("option")
            split(substr($0, 1, RLENGTH), words)
            print ".TP\n\\fB" words[1] "\\fR" (words[2] ? " \\fI" words[2] "\\fR" : "")
            $0 = " " substr($0, RLENGTH + 1)
        }
        /^ / && block == "option" { sub(/^ +/, ""); print "\\&" $0; next }
        /^ / { enter("verbatim", ".PP\n.nf"); print; next }
        { enter("text", block ? ".PP" : ""); print "\\&" $0 }
        END { enter("end") }'
}

describe_commands() {
    for command in $("$program" --help | awk '/^  [a-z]/ { print $1 }'); do
        help=$("$program" "$command" --help)
        {
            printf '%s\n' "$help" | grep '^Usage: '
            printf '%s\n' "$help" | grep -v '^Usage: \|^Options:$'
        } | help_as_roff
    done
}

date=$(date -u -d "@${SOURCE_DATE_EPOCH:-$(date +%s)}" +%F)
sed -e "s/@DATE@/$date/; s/@VERSION@/$("$program" --version)/" -e '/@COMMANDS@/,$d' "$template"
describe_commands
sed -e '1,/@COMMANDS@/d' -e "s|@PREFIX@|$2|" "$template"
