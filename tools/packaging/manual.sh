#!/bin/sh
# Prints the man page of the program given. Its commands and options come from its --help.
set -eu
program=$1
here=$(dirname "$0")
# One line per option, however long.
export LC_ALL=C ARGP_HELP_FMT=rmargin=1000

overview=$("$program" --help)
echo ".TH FOOTFALL 1 \"\" \"$("$program" --version)\" \"User Commands\""
{
    printf '%s\n' "$overview"
    for command in $(printf '%s\n' "$overview" | sed '1,/^Commands:/d' | awk '{ print $1 }'); do
        "$program" "$command" --help
    done
} | awk -f "$here/manual.awk"
cat "$here/manual_end.man"
