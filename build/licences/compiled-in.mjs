// What is compiled into our dependencies. Their own licence files, where they have any, cover only their wrappers.
// `text` names a file in this folder.

const xiph = { licence: 'BSD-3-Clause', text: 'Xiph-BSD-3-Clause.txt' }
const decoders = 'The build scripts are at https://github.com/eshaz/wasm-audio-decoders.'

export const compiledIn = [
  {
    name: 'eSpeak NG',
    within: ['@echogarden/espeak-ng-emscripten'],
    licence: 'GPL-3.0-or-later',
    copyright: 'Jonathan Duddington, Reece H. Dunn and the eSpeak NG contributors',
    source:
      'https://github.com/echogarden-project/espeak-ng, branch "fork", from https://github.com/espeak-ng/espeak-ng. ' +
      'The build steps are at https://github.com/echogarden-project/espeak-ng-emscripten.',
    text: '../../LICENSE'
  },
  {
    name: 'mpg123',
    within: ['mpg123-decoder'],
    licence: 'LGPL-2.1-only',
    copyright: '1995-2021 the mpg123 project',
    source: `https://www.mpg123.de. ${decoders}`,
    text: 'LGPL-2.1.txt'
  },
  {
    name: 'libFLAC',
    within: ['@wasm-audio-decoders/flac', 'libflacjs'],
    copyright: '2000-2009 Josh Coalson; 2011-2022 Xiph.Org Foundation',
    source: 'https://xiph.org/flac',
    ...xiph
  },
  {
    name: 'libvorbis',
    within: ['@wasm-audio-decoders/ogg-vorbis'],
    copyright: '2002-2020 Xiph.Org Foundation',
    source: 'https://xiph.org/vorbis',
    ...xiph
  },
  {
    name: 'libogg',
    within: ['@wasm-audio-decoders/ogg-vorbis', 'libflacjs'],
    copyright: '1994-2020 Xiph.Org Foundation',
    source: 'https://xiph.org/ogg',
    ...xiph
  },
  {
    name: 'libopus',
    within: ['@audio/decode-opus'],
    licence: 'BSD-3-Clause',
    source: 'https://opus-codec.org',
    text: '../../node_modules/@audio/decode-opus/LICENSE.libopus'
  },
  {
    name: 'puff',
    within: ['@wasm-audio-decoders/common'],
    licence: 'Zlib',
    copyright: '2002-2013 Mark Adler',
    source: 'https://zlib.net',
    text: 'Zlib.txt'
  },
  {
    name: 'bzip2',
    within: ['@foxglove/wasm-bz2'],
    licence: 'bzip2-1.0.6',
    copyright: '1996-2010 Julian R Seward',
    source: 'https://gitlab.com/bzip2/bzip2',
    text: 'bzip2.txt'
  },
  {
    name: "Emscripten's runtime and the musl C library",
    within: [
      '@audio/decode-opus',
      '@echogarden/espeak-ng-emscripten',
      '@foxglove/wasm-bz2',
      '@wasm-audio-decoders/flac',
      '@wasm-audio-decoders/ogg-vorbis',
      'libflacjs',
      'mpg123-decoder'
    ],
    licence: 'MIT',
    copyright: 'the Emscripten authors; Rich Felker and the musl contributors',
    source: 'https://emscripten.org and https://musl.libc.org',
    text: 'MIT.txt'
  },
  { name: 'SQLite', within: ['better-sqlite3'], licence: 'public domain', source: 'https://sqlite.org' }
]
