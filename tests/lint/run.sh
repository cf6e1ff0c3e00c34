#!/usr/bin/env bash
# usage: run.sh BUILD_FOLDER PYTHON JOBS. Runs every linter, and fails if any of them does.
set -uo pipefail
build=$1 python=$2 jobs=$3
cd "$(dirname "$0")/../.." || exit

# each PATTERN... -- COMMAND...: gives the command the files that match, committed or not.
failed=()
each() {
    local patterns=()
    while [ "$1" != -- ]; do patterns+=("$1") && shift; done
    echo "lint: $2"
    git ls-files -z --cached --others --exclude-standard "${patterns[@]}" |
        xargs -0 "${@:3}" || failed+=("$2")
}

each '*.[ch]' '*.[ch]pp' '*.inc' -- clang-format clang-format --dry-run --Werror
each 'src/*.[ch]' 'src/*.inc' 'spec/*.[ch]' -- layers "$python" tests/lint/layers.py
each 'src/*.[ch]' -- names "$python" tests/lint/names.py
each '*.py' -- flake8 "$python" -m flake8
each '*.py' '*.pyi' ':!tests' -- mypy "$python" -m mypy --strict --cache-dir "$build/mypy"
each dev .ci/run '*.sh' -- shellcheck shellcheck
# Files that only other projects compile borrow a neighbour's flags, and need the header's folder.
# The assertions of a checked build tell the analyser the invariants.
each '*.c' '*.cpp' -- clang-tidy -n 4 -P "$jobs" clang-tidy -p "$build" --quiet \
    --extra-arg="-I$PWD/src/include" --extra-arg=-DNFOLD_CHECKED --extra-arg=-fno-caret-diagnostics

[ ${#failed[@]} = 0 ] || { echo "lint: failed: ${failed[*]}" >&2 && exit 1; }
echo "lint: clean"
