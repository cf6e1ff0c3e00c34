name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 120
    steps:
      # Without git, the checkout is a plain archive, in which the linters find no files.
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      # ./dev installs what each step needs, FFTW and GMP among it.
      - run: bash .ci/run
      - name: Fuzz for an hour
        if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
        run: ./dev fuzz 3600
      - name: Keep the inputs that failed
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: failures
          path: corpus/failures
