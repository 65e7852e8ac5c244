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
  - dist/renderer/**
  - dist/THIRD-PARTY-NOTICES.txt
  - migrations/**
  - package.json
  # Electron brings its own Node, and prints by itself.
  - '!**/node_modules/{node,node-*-x64,node-*-arm64,node-bin-*,playwright-core}/**'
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
  target:
    - target: dmg
      arch: [arm64, x64]
linux:
  category: Office
  target: AppImage
