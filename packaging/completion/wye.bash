# shellcheck shell=bash
# Bash completion for wye. Commands, flags, values and codes come from the program's own help, so they cannot go stale.

_wye_offer() { mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2"); }

_wye() {
    local wye=${COMP_WORDS[0]} command=${COMP_WORDS[1]}
    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} help values
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        _wye_offer "$("$wye" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p') --help --version" "$word"
        return
    fi

    # Bash splits --std=c99 into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    help=$("$wye" "$command" --help 2>/dev/null)
    values=$(awk -v flag="$flag" '$1 == flag && $2 ~ /\|/ { gsub(/\|/, " ", $2); print $2 }' <<<"$help")

    if [[ -n $values ]]; then
        _wye_offer "$values" "$word"
    elif [[ $word == -* ]]; then
        _wye_offer "$(awk '$1 ~ /^-/ { gsub(/,/, " ", $1); print $1 }' <<<"$help")" "$word"
    elif [[ $command == explain ]]; then
        _wye_offer "$("$wye" explain | cut -d ' ' -f 1)" "$word"
    fi
}

complete -o default -F _wye wye
