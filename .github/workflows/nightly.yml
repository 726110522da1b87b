name: Nightly

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  search:
    runs-on: ubuntu-latest
    timeout-minutes: 330
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    env:
      SHARD: ${{ matrix.shard }}/4
      SEED: ${{ github.run_number }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version-file: go.mod

      # A cache is never overwritten, so each night saves under a new key, and restores the latest.
      # The corpus lies outside Go's build cache, which setup-go saves only when go.mod changes.
      - id: corpus
        uses: actions/cache/restore@v5
        with:
          path: ${{ runner.temp }}/corpus
          key: fuzz-corpus-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fuzz-corpus-${{ matrix.shard }}-
      - run: .ci/fuzz 10m "$SHARD"
        env:
          FUZZ_CORPUS: ${{ runner.temp }}/corpus
      - if: ${{ !cancelled() }}
        uses: actions/cache/save@v5
        with:
          path: ${{ runner.temp }}/corpus
          key: ${{ steps.corpus.outputs.cache-primary-key }}

      - if: ${{ !cancelled() }}
        run: go test ./fuzz ./fast/ties ./fast/roommates -run TestProperties -timeout 1h -long -seed "$SEED${{ matrix.shard }}" -scale 100
      - if: ${{ !cancelled() }}
        run: |
          go build ./cmd/stablefp
          .ci/tasks ./stablefp --seed "$SEED" --shard "$SHARD" --duration 5m

      - if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: failures-${{ matrix.shard }}-${{ github.run_attempt }}
          path: |
            stablefp-failure-*.json
            **/testdata/fuzz/

  sweeps:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version-file: go.mod
      - run: go test -race ./...
      - run: go test ./fast/ties ./fast/roommates ./internal/validate/mutant -long -timeout 2h
      - run: go test ./internal/read -run RoundTrip -seeds 5000 -timeout 1h

  mutants:
    runs-on: ubuntu-latest
    timeout-minutes: 180
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version-file: go.mod
      - run: .ci/mutate
