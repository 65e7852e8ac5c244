appId: org.spectralbacktest.app
productName: Spectral Backtest
artifactName: spectral-backtest-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: scripts/resources
files:
  - dist/main/electron.js
  - dist/main/worker.js
  - dist/main/work-thread.js
  - dist/main/part-*.js
  - dist/main/library-*.cjs
  - dist/renderer/**
  - dist/THIRD-PARTY-NOTICES.txt
  - migrations/**
  - package.json
  # Electron brings its own Node.
  - '!**/node_modules/{node,node-*-x64,node-*-arm64,node-bin-*}/**'
  - '!**/node_modules/better-sqlite3*/{deps,src,build}/**'
# Worker threads and native modules then load from plain files, exactly as the tests load them.
asar: false
# Both SQLite packages ship N-API builds for every platform.
npmRebuild: false
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
publish: null
win:
  target: nsis
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
mac:
  category: public.app-category.finance
  minimumSystemVersion: '13.0'
  target:
    - target: dmg
      arch: [arm64, x64]
linux:
  category: Office
  # An AppImage of either toolset turns the sandbox off in silence where Ubuntu restricts it. A .deb installs the AppArmor
  # profile that allows it.
  target: deb
  maintainer: Spectral Backtest maintainers
deb:
  depends:
    # Both SQLite packages are built against these two.
    - libc6 (>= 2.34)
    - libstdc++6 (>= 11)
    - libasound2t64 | libasound2
    - libatspi2.0-0
    - libgbm1
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libsecret-1-0
    - libuuid1
    - libxss1
    - libxtst6
    - xdg-utils
extraMetadata:
  # A .deb must name a home page, and the project has none on the web.
  homepage: file:///opt/Spectral%20Backtest
