import { closeSync, openSync, readSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import type { EspeakModule } from '@echogarden/espeak-ng-emscripten'

/** Up to 32 MB, glibc may hand out used memory, which it must clear, and so touch. */
const freshPagesBytes = 33 * 2 ** 20

function readInto(bytes: Uint8Array): void {
  const script = createRequire(__filename).resolve('@echogarden/espeak-ng-emscripten')
  const descriptor = openSync(join(dirname(script), 'espeak-ng.data'), 'r')
  try {
    readSync(descriptor, bytes, 0, bytes.length, bytes.byteOffset)
  } finally {
    closeSync(descriptor)
  }
}

/**
 * eSpeak NG's data is 24 MB, nearly all of it dictionaries, and each thread would hold a copy. So the module gets a
 * blank package, whose untouched pages take no memory, and each file in it is filled in when eSpeak first opens it.
 */
export async function loadEspeakModule(): Promise<EspeakModule> {
  const { default: createModule } = await import('@echogarden/espeak-ng-emscripten')
  // V8's middle compiler takes some 50 MB for eSpeak's huge functions, which the allocator then keeps, and makes them
  // no faster. It is not turned off sooner, because a change of flags voids the compile cache.
  setFlagsFromString('--no-maglev')
  let blank: ArrayBuffer | undefined
  const module = await createModule({
    getPreloadedPackage: (_name, size) => (blank = new ArrayBuffer(Math.max(size, freshPagesBytes))),
    // Its remarks about incomplete dictionaries would end up in the command line's output.
    print: () => {},
    printErr: () => {}
  })
  const open = module.FS.open.bind(module.FS)
  const filled = new Set<unknown>()
  module.FS.open = (...args) => {
    const stream = open(...args)
    const { contents } = stream.node
    if (contents?.buffer === blank && !filled.has(contents)) {
      readInto(contents as Uint8Array)
      filled.add(contents)
    }
    return stream
  }
  return module
}
