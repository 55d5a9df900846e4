name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      # The keychain library is native, so each processor has a runner of its own.
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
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
          sudo apt-get update
          sudo apt-get install -y fakeroot rpm xvfb openbox xdotool mosquitto-clients tinyproxy-bin gnome-keyring libsecret-tools
          # Chromium's sandbox needs user namespaces, which Ubuntu restricts.
          sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - name: Run the journeys on the pinned Electron
        run: npm run test:electron -- e2e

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

      - run: npm run make
        env:
          SLUICE_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}
          SLUICE_MAINTAINER: ${{ vars.MAINTAINER }}
          WINDOWS_CERTIFICATE_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_PASSWORD: ${{ secrets.APPLE_APP_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}

      - name: Install the .deb
        if: runner.os == 'Linux'
        run: sudo apt-get install -y ./out/make/deb/*/*.deb
      - name: Install from the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach out/make/*.dmg -mountpoint "$RUNNER_TEMP/image"
          cp -R "$RUNNER_TEMP/image/Sluice.app" /Applications
          sudo ln -s /Applications/Sluice.app/Contents/Resources/bin/sluice /usr/local/bin/sluice
          echo "SLUICE_INSTALLED=/usr/local/bin/sluice" >> "$GITHUB_ENV"
      - name: Run the setup, and the command from the PATH that it leaves
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $setup = Get-Item out/make/squirrel.windows/*/*Setup.exe
          (Start-Process $setup.FullName -ArgumentList '--silent' -PassThru).WaitForExit()
          $bin = "$env:LOCALAPPDATA\sluice\bin"
          if ([Environment]::GetEnvironmentVariable('Path', 'User').Split(';') -notcontains $bin) { throw 'It is not on the PATH.' }
          if (-not (& "$bin\sluice.cmd" --version)) { throw 'sluice.cmd printed nothing.' }
          & "$bin\sluice.cmd" no-such-command
          if ($LASTEXITCODE -ne 2) { throw "sluice.cmd exited with $LASTEXITCODE." }
          Add-Content $env:GITHUB_PATH $bin
          Add-Content $env:GITHUB_ENV "SLUICE_INSTALLED=$((Get-Item $bin\..\app-*\sluice.exe).FullName)"
          exit 0

      - name: Smoke-test the installed command
        working-directory: ${{ runner.temp }}
        run: |
          sluice init fleet --example
          sluice check -w fleet --strict
          sluice test -w fleet | grep '6 passed'
          echo '{}' > fleet/schemas/gps/schema.json
          status=0
          sluice test -w fleet || status=$?
          [ "$status" = 1 ]
      - name: Do the main job in the installed app
        run: npx playwright test --project=installed main-job

      - uses: actions/upload-artifact@v4
        with:
          name: sluice-${{ runner.os }}-${{ runner.arch }}
          path: out/make
          if-no-files-found: error
