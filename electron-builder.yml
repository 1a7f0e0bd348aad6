# Run through `npm run package`, which stages the app in dist/app.
appId: org.bluethroat.studio
productName: Bluethroat
directories:
  app: dist/app
  output: dist
  buildResources: resources
icon: resources/icon.png

# The native modules are Node-API builds, which Node and Electron share.
npmRebuild: false
files:
  - out
  - resources
  - '!out/THIRD-PARTY-NOTICES.txt'
  - '!node_modules/better-sqlite3/{deps,src}'
# Worker threads, native modules and WASM loaders need real files.
asarUnpack:
  - out/main/**
  - out/kernels/**
  - resources/aligner/**
  - node_modules/**
extraResources:
  - { from: LICENSE, to: LICENSE.txt }
  - { from: out/THIRD-PARTY-NOTICES.txt, to: THIRD-PARTY-NOTICES.txt }

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  # Changing a fuse breaks the signature that Apple silicon requires even of an unsigned app.
  resetAdHocDarwinSignature: true

# scripts/package-deb.mjs adds the .deb.
linux:
  target: [AppImage, tar.gz]
  executableName: bluethroat
  category: AudioVideo;Audio;Recorder
  synopsis: A studio for recording speech corpora

mac:
  target: [dmg]
  category: public.app-category.music
  # Ad hoc. Without an identity nothing is signed, and the entitlements are not applied.
  identity: '-'
  hardenedRuntime: true
  entitlements: build/entitlements.mac.plist
  entitlementsInherit: build/entitlements.mac.plist
  extendInfo:
    NSMicrophoneUsageDescription: Bluethroat records your voice as you read the prompts. The recordings stay on this computer.

# The sentence splitter has no build for Windows on Arm, which runs the x64 app.
win:
  target: [{ target: nsis, arch: [x64] }]
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
