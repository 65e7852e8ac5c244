name: Installers

on:
  push:
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: bash .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm test

  installers:
    needs: [checks, tests]
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    env:
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      # The smoke test must fail here, and not skip, if Electron is absent.
      REQUIRE_ELECTRON: 'true'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run setup
      - run: node node_modules/electron/install.js
      - name: Electron smoke test
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npm run test:electron
      - run: npm run dist
      - name: Install on Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes ./release/spectral-backtest-*.deb
          echo 'INSTALLED_APPLICATION=/opt/Spectral Backtest/spectral-backtest' >> "$GITHUB_ENV"
      - name: Install on macOS
        if: runner.os == 'macOS'
        run: |
          hdiutil attach "$(echo release/spectral-backtest-*-arm64.dmg)" -nobrowse -mountpoint "$RUNNER_TEMP/image"
          cp -R "$RUNNER_TEMP/image/Spectral Backtest.app" /Applications/
          hdiutil detach "$RUNNER_TEMP/image"
          echo 'INSTALLED_APPLICATION=/Applications/Spectral Backtest.app/Contents/MacOS/Spectral Backtest' >> "$GITHUB_ENV"
      - name: Install on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = Join-Path $env:RUNNER_TEMP 'Spectral Backtest'
          Start-Process (Get-Item release/spectral-backtest-*.exe).FullName -ArgumentList "/S /D=$folder" -Wait
          "INSTALLED_APPLICATION=$(Join-Path $folder 'Spectral Backtest.exe')" >> $env:GITHUB_ENV
      - name: Start what was installed
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum' || '' }} npm run test:installed
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ matrix.os }}
          path: release/spectral-backtest-*
          if-no-files-found: error
