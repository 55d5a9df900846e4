name: Build

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: sudo apt-get update && sudo apt-get install -y mosquitto mosquitto-clients protobuf-compiler libprotobuf-dev
      # The conformance suite is left out: it reads vendors' files that are not in this repository.
      - run: npm ci && npm run lint && npm run typecheck && npm test && npm run test:interop && npm run test:release

  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, arch: x64 }
          - { os: windows-latest, arch: x64 }
          - { os: macos-latest, arch: 'x64,arm64' }
    runs-on: ${{ matrix.os }}
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      # On Node 20, Forge refuses to run and npm leaves out the deb and rpm makers.
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci && npx install-electron

      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update && sudo apt-get install -y fakeroot rpm xvfb
          # Chromium's sandbox needs user namespaces, which Ubuntu restricts.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --server-args='-screen 0 1920x1080x24' npm run test:electron
      - if: runner.os != 'Linux'
        run: npm run test:electron

      - name: Unpack the signing certificate, if there is one
        if: startsWith(github.ref, 'refs/tags/') && runner.os != 'Linux'
        env:
          CERTIFICATE: ${{ secrets[format('{0}_CERTIFICATE_BASE64', runner.os)] }}
          PASSWORD: ${{ secrets[format('{0}_CERTIFICATE_PASSWORD', runner.os)] }}
          IDENTITY: ${{ secrets.APPLE_SIGNING_IDENTITY }}
        run: |
          [ -n "$CERTIFICATE" ] || exit 0
          file="$RUNNER_TEMP/certificate.p12"
          echo "$CERTIFICATE" | base64 --decode > "$file"
          if [ "$RUNNER_OS" = Windows ]; then
            echo "WINDOWS_CERTIFICATE_FILE=$file" >> "$GITHUB_ENV"
            exit 0
          fi
          keychain="$RUNNER_TEMP/signing.keychain-db"
          security create-keychain -p "$PASSWORD" "$keychain"
          security set-keychain-settings -t 3600 "$keychain"
          security unlock-keychain -p "$PASSWORD" "$keychain"
          security import "$file" -P "$PASSWORD" -k "$keychain" -T /usr/bin/codesign
          security set-key-partition-list -S apple-tool:,apple: -k "$PASSWORD" "$keychain"
          security list-keychains -d user -s "$keychain"
          echo "APPLE_SIGNING_IDENTITY=$IDENTITY" >> "$GITHUB_ENV"

      - run: npm run make -- --arch=${{ matrix.arch }}
        env:
          WINDOWS_CERTIFICATE_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_PASSWORD: ${{ secrets.APPLE_APP_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
      - uses: actions/upload-artifact@v4
        with:
          name: sluice-${{ runner.os }}
          path: out/make
          if-no-files-found: error
