name: CI

on:
  push:
  pull_request:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: .ci/run

  nightly:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    timeout-minutes: 180
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}/4
      SEED: ${{ github.run_number }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version-file: go.mod
      - run: .ci/fuzz 10m "$SHARD"
      - run: go test ./fuzz -run TestProperties -timeout 1h -seed "$SEED${{ matrix.shard }}" -scale 100
      - run: |
          go build ./cmd/stablefp
          for task in solve receivers egalitarian regret enumerate count; do
            ./stablefp validate --supports all --task "$task" --seed "$SEED" --shard "$SHARD" --duration 5m -- ./stablefp adapter
          done
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: failures-${{ matrix.shard }}
          path: |
            stablefp-failure-*.json
            **/testdata/fuzz/
