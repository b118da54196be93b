# Tests on Linux, macOS and Windows. For a tag, it also gathers what is to be published in a draft release.
name: CI
on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        command: [.ci/run, tests/run assertions windows macos wheels cran]
    steps:
      - uses: actions/checkout@v4
      - uses: mamba-org/setup-micromamba@v2
      - run: ${{ matrix.command }}

  native:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-14, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      # The R package links to the library's sources.
      - run: git config --global core.symlinks true
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: '3.12'
      - uses: r-lib/actions/setup-r@v2
      - name: C and C++
        run: |
          cmake -B target/cmake -DMIB_TESTS=ON -DMIB_CARGO_TARGET_DIR="$GITHUB_WORKSPACE/target"
          cmake --build target/cmake --config Release
          ctest --test-dir target/cmake -C Release --output-on-failure --no-tests=error
      # The tests of the command line are written for GNU's tools, and run under Wine for Windows.
      - name: Rust
        run: >-
          cargo test --locked --release --test blocks --test control --test extremes --test formats
          --test medium --test properties --test tables
      - name: Python
        run: |
          pip install -r tests/requirements.txt ./bindings/python
          pytest bindings/python/tests/test_{answers,baskets,sources}.py
      - if: runner.os == 'Windows'
        run: rustup target add x86_64-pc-windows-gnu
      - name: R
        run: |
          Rscript -e 'install.packages("igraph")'
          R CMD INSTALL bindings/r
          Rscript bindings/r/tests/test-mib.R

  packages:
    if: github.ref_type == 'tag'
    needs: [linux, native]
    strategy:
      matrix:
        os: [ubuntu-22.04, macos-14, windows-2022]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: '3.12'
      - run: python bindings/credits.py --texts bindings/python/LICENSE-CRATES.txt
      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
      - if: runner.os == 'Linux'
        run: |
          tests/run wheels
          bindings/r/tools/vendor.sh
          mkdir target/dist/r
          (cd target/dist/r && sudo apt-get install -y r-base-core && R CMD build ../../../bindings/r)
      - if: runner.os == 'macOS'
        run: |
          rustup target add x86_64-apple-darwin
          echo 'CMAKE_OSX_ARCHITECTURES=arm64;x86_64' >>"$GITHUB_ENV"
          echo 'MACOSX_DEPLOYMENT_TARGET=11.0' >>"$GITHUB_ENV"
      - if: runner.os != 'Linux'
        run: >-
          pipx run maturin build --release --manifest-path bindings/python/Cargo.toml --out target/dist
          ${{ runner.os == 'macOS' && '--target universal2-apple-darwin' || '' }}
      - run: |
          cmake -B build -DMIB_EXAMPLES=OFF -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON
          cmake --build build --config Release --target package
          cp build/mib-*.tar.gz target/dist
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: target/dist

  release:
    needs: packages
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
      - env:
          GH_TOKEN: ${{ github.token }}
        run: find . -type f -exec gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft {} +
