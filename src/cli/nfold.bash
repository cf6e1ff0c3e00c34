# Bash completion for nfold.

_nfold() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD - 1]} choices
    # Bash splits --format=json into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $before == = ]]; then
        before=${COMP_WORDS[COMP_CWORD - 2]}
    fi

    local all="--algorithm --seed --threads --memory --stats --help --version"
    local sets="$all --rows --columns --flat --column"
    local amounts="$sets --decimals --decimal-mark"
    local sums="$amounts --modulus --min --max --label --count --format --summary --missing --ways
        --ways-mod --plot --contains --witness --closest --all --certify"
    local typed="modulus|min|max|times|terms|weights-mod|column|label|decimals|ways-mod|contains"
    typed+="|witness|seed|threads|memory"
    COMPREPLY=()
    if ((COMP_CWORD == 1)); then
        choices="sum subsets frobenius symmetry convolve --help --version"
    elif [[ $before == --format ]]; then
        choices="elements ranges json"
    elif [[ $before == --algorithm ]]; then
        choices="auto proved las-vegas deterministic prime"
    elif [[ $before == --closest ]]; then
        choices="below above either"
    elif [[ $before == --decimal-mark ]]; then
        choices="point comma"
    elif [[ $before =~ ^(-m|--($typed))$ ]]; then
        compopt +o default 2>/dev/null # a number or a name, so offer no files
        return
    elif [[ $word != -* ]]; then
        return
    else
        case ${COMP_WORDS[1]} in
        sum) choices="$sums --times --minus" ;;
        subsets) choices="$sums --unbounded --nonempty --terms --signed --fewest" ;;
        frobenius) choices="$amounts --apery" ;;
        symmetry) choices="$sets --modulus" ;;
        convolve) choices="$all --modulus --max --times --weights-mod --dense --plot" ;;
        esac
    fi
    mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _nfold nfold
