# Runs the README's commands with the official Electron, and builds the installers, on each system.
name: Systems

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - name: Install the programs that read what Casement writes
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends xvfb xauth imagemagick poppler-utils librsvg2-bin python3-ezdxf
      - name: Install LibreDWG, which reads written DWGs back
        if: runner.os == 'Linux'
        run: |
          "$CONDA/bin/conda" create -y -q -p "$RUNNER_TEMP/libredwg" --override-channels -c conda-forge libredwg
          sudo ln -s "$RUNNER_TEMP/libredwg/bin/dwgread" /usr/local/bin/
      - run: npm install
      - run: npm run check
      - run: npm test
      - name: Work without a window
        run: |
          npx casement run examples/bracket.scr -o plan.dxf
          npx casement run examples/bracket.scr -o part.stl
          npx casement render plan.dxf -o plan.png --paper A3 --landscape --scale 1:50
          npx casement render part.stl -o part.dxf --view iso --style hidden
          npx casement info plan.dxf
      - name: Let the sandbox past AppArmor, as docs/install.md says
        if: runner.os == 'Linux'
        run: |
          sudo chown root node_modules/electron/dist/chrome-sandbox
          sudo chmod 4755 node_modules/electron/dist/chrome-sandbox
      - name: Start the window
        run: ${{ runner.os == 'Linux' && 'xvfb-run -a' || '' }} node tools/check-start.mjs plan.dxf

  package:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm install
      - run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          path: |
            release/*.AppImage
            release/*.deb
            release/*.exe
            release/*.dmg
          if-no-files-found: error
