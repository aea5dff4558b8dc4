#compdef wye
# Zsh completion for wye, read from the program's own help.

local wye=$words[1]
local -a entries
if ((CURRENT == 2)); then
    entries=(${(f)"$($wye --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\)  */\1:/p')"})
    _describe command entries
elif [[ $words[2] == explain ]]; then
    entries=(${(f)"$($wye explain | sed 's/  */:/')"})
    _describe code entries
else
    entries=(${(f)"$($wye $words[2] --help 2>/dev/null | awk '$1 ~ /^-/ {
        sub(/.*,/, "", $1)
        if ($2 ~ /\|/) { gsub(/\|/, " ", $2); print $1 "=:value:(" $2 ")" }
        else if ($2 ~ /^[A-Z][A-Z]/) print $1 ":" $2 ":_files"
        else print $1
    }')"})
    shift words
    ((CURRENT--))
    _arguments $entries '*:file:_files'
fi
