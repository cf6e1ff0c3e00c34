FROM gcr.io/oss-fuzz-base/base-builder
RUN apt-get update && apt-get install -y --no-install-recommends libfftw3-dev libgmp-dev ninja-build
COPY . $SRC/nfold
WORKDIR $SRC/nfold
RUN printf '#!/bin/sh\nexec "$SRC/nfold/.clusterfuzzlite/build.sh"\n' >$SRC/build.sh
