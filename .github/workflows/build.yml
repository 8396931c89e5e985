name: Build

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  # Every system links in the same versions of the same libraries: Debian 12's.
  bundle:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
      - run: scripts/package bundle
      - uses: actions/upload-artifact@v4
        with: { name: bundle, path: build/bundle }

  linux:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates ccache
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - run: git config --global --add safe.directory '*'
      - run: .ci/run

  windows:
    needs: bundle
    runs-on: windows-latest
    defaults:
      run:
        shell: msys2 {0}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: bundle, path: build/bundle }
      - uses: msys2/setup-msys2@v2
        with: { msystem: UCRT64, pacboy: "gcc:p cmake:p ninja:p gtest:p" }
      - run: cmake --preset release -DRELZ_TESTS=ON -DRELZ_BUNDLED=build/bundle
      - run: cmake --build --preset release
      - run: ctest --preset release

  macos:
    needs: bundle
    runs-on: macos-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: bundle, path: build/bundle }
      - run: brew install ninja googletest stormlib
      - run: cmake --preset release -DRELZ_TESTS=ON -DRELZ_BUNDLED=build/bundle
      - run: cmake --build --preset release
      - run: ctest --preset release

  wheels:
    needs: bundle
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, ubuntu-24.04-arm, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: bundle, path: build/bundle }
      - if: runner.os == 'Windows'
        id: msys2
        uses: msys2/setup-msys2@v2
        with: { msystem: UCRT64, pacboy: "gcc:p" }
      - if: runner.os == 'Windows'
        run: Add-Content $env:GITHUB_PATH "$env:MSYS2\ucrt64\bin"
        env:
          MSYS2: ${{ steps.msys2.outputs.msys2-location }}
      - uses: actions/setup-python@v5
        with: { python-version: "3.12" }
      - run: python -m pip install "cibuildwheel==3.*"
      - run: python -m cibuildwheel --output-dir dist
      - uses: actions/upload-artifact@v4
        with: { name: "wheels-${{ matrix.os }}", path: dist }

  packages:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y git ca-certificates ccache
      - uses: actions/checkout@v4
        with: { persist-credentials: false }
      - run: git config --global --add safe.directory '*'
      - run: scripts/package
      - uses: actions/upload-artifact@v4
        with: { name: packages, path: dist }
      - run: scripts/check-python-install

  # The cross-built commands, each on its real system.
  run-packages:
    needs: packages
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, archive: linux-x64.tar.gz, command: relz }
          - { os: windows-latest, archive: windows-x64.zip, command: relz.exe }
          - { os: macos-latest, archive: macos-arm64-never-run.tar.gz, command: relz }
          - { os: macos-15-intel, archive: macos-x64-never-run.tar.gz, command: relz }
    runs-on: ${{ matrix.os }}
    steps:
      - if: runner.os == 'Windows'
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with: { name: packages, path: dist }
      - shell: bash
        run: |
          mkdir trial && cd trial
          cmake -E tar xf ../dist/relz-*-${{ matrix.archive }}
          ../scripts/check-command relz-*/${{ matrix.command }}

  page:
    if: github.ref == 'refs/heads/main' && github.event_name != 'pull_request'
    needs: [linux, packages]
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v4
        with: { name: packages, path: dist }
      - run: mkdir site && cp dist/relz.html site && cp dist/relz.html site/index.html
      - uses: actions/upload-pages-artifact@v3
        with: { path: site }
      - id: deploy
        uses: actions/deploy-pages@v4
