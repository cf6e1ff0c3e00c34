# Bash completion for nfold-check.

# The last of a list with commas: field $1 of what `nfold-check --list` prints, or a word of $2.
_nfold_check_names() {
    local operation=sum i
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ ${COMP_WORDS[i]} == --operation ]]; then
            operation=${COMP_WORDS[i + 1]}
            [[ $operation != = ]] || operation=${COMP_WORDS[i + 2]}
        fi
    done
    local names
    names=$("${COMP_WORDS[0]}" --operation "$operation" --list 2>/dev/null | cut -f "$1" | sort -u)
    mapfile -t COMPREPLY < <(compgen -P "${3%"${3##*,}"}" -W "$names $2" -- "${3##*,}")
}

_nfold_check() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices i
    COMPREPLY=()
    # What follows -- is the program under test, and then its own arguments.
    for ((i = 1; i < COMP_CWORD; i++)); do
        if [[ ${COMP_WORDS[i]} == -- ]]; then
            ((i + 1 < COMP_CWORD)) || mapfile -t COMPREPLY < <(compgen -c -- "$word")
            return
        fi
    done
    # Bash splits --operation=sum into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    case $before in
    --operation) choices="sum multiple subsets convolve symmetry" ;;
    --tag | --skip-tag)
        _nfold_check_names 2 "modular integers" "$word"
        return
        ;;
    --id)
        _nfold_check_names 1 "" "$word"
        return
        ;;
    --max-modulus | --random | --seed | --timeout | --shrink | --jobs)
        compopt +o default 2>/dev/null # a number, so offer no files
        return
        ;;
    *)
        [[ $word == -* ]] || return
        choices="--operation --tag --skip-tag --id --max-modulus --random --seed --vectors --timeout
            --shrink --jobs --fail-fast --tap --list --help --version"
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _nfold_check nfold-check
