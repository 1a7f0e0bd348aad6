name: Tests and installers

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    env:
      # The reference material in ../shared, and some referee programs, are not on these machines.
      BLUETHROAT_ALLOW_SKIPS: 1
      # macOS builds are signed ad hoc, with no secret, so pull requests can be too.
      CSC_FOR_PULL_REQUEST: true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y xvfb sox ffmpeg espeak-ng praat speech-tools
          # Electron's sandbox needs user namespaces, which Ubuntu restricts.
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
      - run: npm start -- --version
      - run: npx install-electron
      - run: npx playwright install chromium
      - if: runner.os == 'Linux'
        run: npm run format:check && npm run lint && npm run typecheck
      - run: npm test
      - run: npm run package
      - uses: actions/upload-artifact@v4
        with:
          name: bluethroat-${{ runner.os }}
          path: |
            dist/*.AppImage
            dist/*.deb
            dist/*.tar.gz
            dist/*.dmg
            dist/*.exe
