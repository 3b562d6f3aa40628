# shellcheck shell=bash
# Bash completion for footfall. Commands, options and models come from the program itself, and names
# from the database, so nothing is listed here.

_footfall_help() {
    LC_ALL=C ARGP_HELP_FMT=rmargin=1000 "$@" --help 2>/dev/null
}

# Usage: _footfall_names dataset|policy. Prints nothing where there is no database.
_footfall_names() {
    local table=datasets
    [[ $1 == policy ]] && table=policies
    "$program" "${database[@]}" sql --csv "select name from $table" 2>/dev/null |
        sed '1d; s/\r$//; /^"/{s/^"//; s/"$//; s/""/"/g}'
}

# Offers those lines of standard input that begin with the word being typed. Not through compgen,
# which would expand whatever a dataset's name holds.
_footfall_offer() {
    local line
    while IFS= read -r line; do
        [[ $line == "$current"* ]] && printf -v line %q "$line" && COMPREPLY+=("$line")
    done
}

_footfall() {
    local program=${1/#\~/$HOME} current=$2 command='' option='' database=() word help i
    COMPREPLY=()
    help=$(_footfall_help "$program")
    # Bash splits --name=value into three words.
    for ((i = 1; i < COMP_CWORD; i++)); do
        word=${COMP_WORDS[i]}
        if [[ $word == = ]]; then
            continue
        elif [[ $option ]]; then
            [[ $option == --db ]] && database=(--db "${word/#\~/$HOME}")
            option=
        elif [[ $word == --* ]]; then
            [[ $help == *"  $word="* ]] && option=$word
        elif [[ ! $command && $help == *$'\n'"  $word "* ]]; then
            command=$word
            help=$(_footfall_help "$program" "$command")
        fi
    done
    [[ $current == = ]] && current=

    if [[ $option == --model || $option == --navigator ]]; then
        _footfall_offer < <("$program" list --models --csv 2>/dev/null | sed '1d; s/\r$//' && _footfall_names policy)
    elif [[ $option ]]; then
        return 0
    elif [[ $current == -* ]]; then
        _footfall_offer < <(sed -n 's/^ \{2,6\}\(-., \)\?\(--[a-z0-9-]*\).*/\2/p' <<<"$help")
    elif [[ ! $command ]]; then
        _footfall_offer < <(sed -n '/^Commands:/,$s/^  \([a-z-]\+\) .*/\1/p' <<<"$help")
    elif [[ $command != ingest && ${help%%$'\n'*} =~ NAME|SCENE|REAL|POLICY ]]; then
        _footfall_offer < <(_footfall_names dataset && _footfall_names policy)
    fi
    return 0
}

complete -o default -F _footfall footfall
