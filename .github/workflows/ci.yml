# Tests every push on Linux, Windows and macOS, and builds the release files for each.
# A tag such as v0.1.0 also puts those files into a draft release.
name: CI

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  CARGO_TERM_COLOR: always
  # The rust-version in Cargo.toml. Fixed, so that a new Clippy cannot fail an unrelated change.
  RUSTUP_TOOLCHAIN: 1.95.0

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile default --no-self-update
      - uses: Swatinem/rust-cache@v2
      - run: cargo fmt --check
      - run: cargo clippy --workspace --all-targets --locked -- -D warnings
      - run: cargo test --workspace --locked

  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        include:
          # Debian 12, as a program runs only on its builder's glibc or a newer one.
          - os: ubuntu-latest
            container: rust:1-bookworm
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - uses: Swatinem/rust-cache@v2
      - name: Build and pack the program with its licences
        run: |
          name=ferrodex-$(rustc --print host-tuple)
          features=()
          [[ $RUNNER_OS != Windows ]] || features=(--features windowed)
          cargo install --path app --locked --no-track --root "$name" "${features[@]}"
          if [[ $RUNNER_OS == macOS ]]; then
            "$name/bin/ferrodex" install-desktop --prefix "$name"
            codesign --force --sign - "$name/Applications/Ferrodex.app"
          fi
          cp README.md LICENSE-MIT LICENSE-APACHE assets/fonts/OFL.txt "$name"
          mkdir dist
          tar -czf "dist/$name.tar.gz" "$name"
      - if: runner.os == 'Linux'
        run: cp "$(scripts/build-deb ferrodex-*/bin/ferrodex)" dist
      - uses: actions/upload-artifact@v4
        with:
          name: ferrodex-${{ runner.os }}
          path: dist

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
