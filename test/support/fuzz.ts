import { UserError } from '../../src/common/failure'
import { seededRandom } from '../../src/common/random'

/** `FUZZ_ROUNDS=100 npx vitest run -t fuzz` runs a hundred times as many cases. */
const scale = Number(process.env.FUZZ_ROUNDS ?? 1)
/** Caps that only a hang or a runaway allocation reaches. The first is CPU time, so a busy machine does not. */
const maxCpuSeconds = 10
const maxGrowthBytes = 512 * 2 ** 20
const edgeWords = [0, 1, 0x7f, 0xff, 0x7fff, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff]

/** A copy with a few flipped bytes, extreme sizes, cuts or repeats. Half of them fall in the header. */
export function mutate(original: Uint8Array, random: () => number): Buffer {
  const below = (limit: number) => Math.floor(random() * limit)
  let bytes = Buffer.from(original)
  for (let edits = 1 + below(4); edits > 0 && bytes.length >= 4; edits--) {
    const at = below(random() < 0.5 ? Math.min(96, bytes.length - 3) : bytes.length - 3)
    const edge = edgeWords[below(edgeWords.length)]
    const kind = below(7)
    if (kind === 0) bytes[at] ^= 1 << below(8)
    else if (kind === 1) bytes[at] = below(256)
    else if (kind === 2) bytes.writeUInt32LE(edge, at)
    else if (kind === 3) bytes.writeUInt32BE(edge, at)
    else if (kind === 4) bytes = bytes.subarray(0, at)
    else if (kind === 5) bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + below(32))])
    else bytes = Buffer.concat([bytes.subarray(0, at + below(32)), bytes.subarray(at)])
  }
  return bytes
}

/** Feeds seeded mutations of a good file to `read`. Each must give a result or a `UserError`, within the caps. */
export async function fuzz(
  sample: Uint8Array | string,
  read: (bytes: Buffer) => unknown,
  rounds = 200
): Promise<void> {
  const original = Buffer.from(sample)
  await read(original)
  for (let seed = 1; seed <= rounds * scale; seed++) {
    const bytes = mutate(original, seededRandom(seed))
    const [cpu, before] = [process.cpuUsage(), process.memoryUsage()]
    try {
      await read(bytes)
    } catch (error) {
      if (!(error instanceof UserError) || error.code === 'internal')
        throw new Error(`Mutation ${seed}: ${error}`, { cause: error })
    }
    const after = process.memoryUsage()
    const growth = Math.max(after.rss - before.rss, after.arrayBuffers - before.arrayBuffers)
    if (process.cpuUsage(cpu).user > maxCpuSeconds * 1e6) throw new Error(`Mutation ${seed} took too long`)
    if (growth > maxGrowthBytes) throw new Error(`Mutation ${seed} took ${growth} bytes`)
  }
}
