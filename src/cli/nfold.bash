# Bash completion for nfold.

_nfold() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices
    # Bash splits --format=json into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local all="--modulus --algorithm --seed --threads --memory --stats --help --version"
    local sets="$all --rows --columns --flat"
    local sums="$sets --max --count --format --summary --missing --contains --witness --plot"
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        choices="sum subsets symmetry convolve --help --version"
    elif [[ $before == --format ]]; then
        choices="elements ranges json"
    elif [[ $before == --algorithm ]]; then
        choices="auto las-vegas deterministic prime"
    elif [[ $before =~ ^(-m|--(modulus|max|times|contains|witness|seed|threads|memory))$ ]]; then
        compopt +o default 2>/dev/null # a number, so offer no files
        return
    elif [[ $word != -* ]]; then
        return
    else
        case ${COMP_WORDS[1]} in
        sum) choices="$sums --times --minus" ;;
        subsets) choices="$sums --unbounded --nonempty" ;;
        symmetry) choices=$sets ;;
        convolve) choices="$all --dense" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _nfold nfold
