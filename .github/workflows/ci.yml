name: Test and package

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  system:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, targets: tar.gz deb AppImage }
          - { os: windows-latest, targets: nsis msi portable }
          - { os: macos-latest, targets: dmg }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      # An integration test builds the earlier releases from their commits, so it needs the whole history.
      - uses: actions/checkout@v4
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }

      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
        with: { init-shell: none }

      # As root, the scripts install what they need, and can mount disks and shares.
      - name: Run every test suite, the linters and the checks of structure
        if: runner.os == 'Linux'
        run: sudo env "PATH=$PATH" .ci/run
      - if: ${{ always() && runner.os == 'Linux' }}
        run: sudo chown -R "$USER" .
      - name: Run the unit, integration and end-to-end tests
        if: runner.os != 'Linux'
        run: npm test

      - id: package
        if: ${{ !cancelled() }}
        run: node build/scripts/dist.js ${{ matrix.targets }}
        env:
          CB_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/CB-Radio-*
          if-no-files-found: error

      - name: Install the package, and hold a conversation with it
        if: ${{ !cancelled() && steps.package.outcome == 'success' && runner.os == 'Windows' }}
        shell: pwsh
        env:
          CB_TEST_INSTALLED_APP: C:\Program Files\CB Radio\CB Radio.exe
          CB_TEST_INSTALLED_CB: C:\Program Files\CB Radio\bin\cb.cmd
        run: |
          $setup = Start-Process (Get-Item dist/CB-Radio-*-Setup.exe).FullName '/S', '/allusers' -Wait -PassThru
          if ($setup.ExitCode -ne 0) { throw "The installer ended with status $($setup.ExitCode)." }
          node build/scripts/test.js e2e installed.spec
      - name: Install the package, and hold a conversation with it
        if: ${{ !cancelled() && steps.package.outcome == 'success' && runner.os == 'macOS' }}
        env:
          CB_TEST_INSTALLED_APP: /Applications/CB Radio.app/Contents/MacOS/CB Radio
          CB_TEST_INSTALLED_CB: /Applications/CB Radio.app/Contents/Resources/bin/cb
        run: |
          hdiutil attach dist/CB-Radio-*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/dmg"
          ditto "$RUNNER_TEMP/dmg/CB Radio.app" "/Applications/CB Radio.app"
          hdiutil detach "$RUNNER_TEMP/dmg"
          lipo "$CB_TEST_INSTALLED_APP" -verify_arch x86_64 arm64
          node build/scripts/test.js e2e installed.spec
