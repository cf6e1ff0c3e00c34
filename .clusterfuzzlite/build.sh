#!/usr/bin/env bash
# Builds the fuzzers as OSS-Fuzz and ClusterFuzzLite expect: with $CC, $CFLAGS, $CXX, $CXXFLAGS and
# $LIB_FUZZING_ENGINE, into $OUT, each with its seeds.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
tree=${WORK:-$root/build}/oss-fuzz
export CXX=${CXX:-clang++} CXXFLAGS=${CXXFLAGS:-$CFLAGS}

# The fuzzers run where FFTW and GMP are not installed, so they are linked statically.
cmake -S "$root" -B "$tree" -G Ninja -DCMAKE_BUILD_TYPE=None -DBUILD_TESTING=OFF \
    -DNFOLD_PROGRAMS=OFF -DNFOLD_CHECKED=ON -DNFOLD_FUZZ=ON \
    -DNFOLD_FUZZ_ENGINE="$LIB_FUZZING_ENGINE" \
    -DGMP_LIBRARY="$("$CC" -print-file-name=libgmp.a)" \
    -DFFTW3_LIBRARY="$("$CC" -print-file-name=libfftw3.a)" \
    -DFFTW3_THREADS_LIBRARY="$("$CC" -print-file-name=libfftw3_threads.a)"
cmake --build "$tree" --target fuzzers --parallel "${NFOLD_JOBS:-$(nproc)}"
python3 "$root/fuzz/tools/export.py" "$tree/fuzz" "$OUT"
