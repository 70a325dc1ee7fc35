# Tests each change on three systems. A tag, or a run by hand, also builds wheels and programs. Nothing is published.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

defaults:
  run:
    shell: bash

env:
  CARGO_INCREMENTAL: 0
  # The lints and the pinned interface are those of one compiler.
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --component clippy,rustfmt
      - run: scripts/test

  compatibility:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - name: Check with the least Rust version
        run: |
          least=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
          rustup toolchain install "$least" --profile minimal
          cargo "+$least" check --workspace --all-features --locked
      - uses: obi1kenobi/cargo-semver-checks-action@v2
        with:
          package: irred, irred-verify
          rust-toolchain: stable
          baseline-rev: 84013930db6214080d9138cd5424088c62e8d645
          # Even a release before 1.0 may only add.
          release-type: minor

  packages:
    if: github.ref_type == 'tag' || github.event_name == 'workflow_dispatch'
    needs: test
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.10"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - name: Build the program
        run: |
          cargo install --locked --path crates/irred-cli --root program --no-track
          test "$(program/bin/irred factor "x^2 - 1")" = "(x - 1)*(x + 1)"
          mkdir dist
          # An archive keeps the permission to run the program, which an artifact would lose.
          tar -czf "dist/irred-$RUNNER_OS-$RUNNER_ARCH.tar.gz" LICENSE-APACHE LICENSE-MIT README.md -C program bin
      - name: Build the wheel
        run: |
          python -m pip install "maturin>=1.8,<2"
          maturin build --release --locked --out dist
          python -m pip install --no-index dist/*.whl
          python -c 'import irred; assert str(irred.factor("x^2 - 1")) == "(x - 1)*(x + 1)"'
      - uses: actions/upload-artifact@v4
        with:
          name: irred-${{ runner.os }}-${{ runner.arch }}
          path: dist
          if-no-files-found: error
