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
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 22, cache: npm }

      - if: runner.os == 'Linux'
        uses: mamba-org/setup-micromamba@v2
        with: { init-shell: none }

      # As root, the scripts install what they need, and can mount disks and shares.
      - if: runner.os == 'Linux'
        run: sudo env "PATH=$PATH" .ci/run && sudo chown -R "$USER" .
      - if: runner.os != 'Linux'
        run: npm test

      - if: ${{ !cancelled() && runner.os == 'Linux' }}
        run: sudo apt-get install -y 7zip
      - if: ${{ !cancelled() }}
        run: node build/scripts/dist.js ${{ matrix.targets }}
        env:
          CB_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist/CB-Radio-*
          if-no-files-found: error
