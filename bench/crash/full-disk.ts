// Records until the small file system named on the command line is full, from several amounts of free room.
// It prints a `FullDiskReport` as JSON.
import { randomUUID } from 'node:crypto'
import { cpSync, rmSync, statfsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { PromptId, SpeakerId } from '../../src/common/contracts/ids'
import type { Call } from '../../src/main/studio/commands'
import { projectWithPrompts, roomNoise, samplesOf, takesOf } from '../../test/support/booth'
import { bluethroat } from '../../test/support/cli'
import { removeTemporaryFolders } from '../../test/support/folders'
import { ended, startServe } from '../../test/support/launch'
import { connectTo } from '../../test/support/socket-client'

export interface FullDiskReport {
  fillings: number
  faults: string[]
}

const rateHz = 48_000
const slice = roomNoise(rateHz / 20, -30)
const slicesInTake = 60
const freeKilobytes = [0, 100, 600, 1100, 1500, 2000, 2600, 3300, 4100]

/** Gives the frames that were acknowledged of each take, and what the speaker was told in the end. */
async function recordUntilRefused(call: Call): Promise<{ acknowledged: number[]; told: string }> {
  const acknowledged: number[] = []
  const slate = {
    prompt: 1 as PromptId,
    speaker: 1 as SpeakerId,
    device: 'Test',
    format: { rateHz, channels: 1 }
  }
  let told: string | undefined
  const hear = (error: Error): undefined => void (told ??= error.message)
  while (told === undefined) {
    const id = randomUUID()
    let frames = 0
    await call('capture.begin', { id, ...slate }).catch(hear)
    while (told === undefined && frames < slicesInTake * slice.length)
      await call('capture.append', { id, channels: [slice] }).then(() => (frames += slice.length), hear)
    await call('capture.finish', { id }).catch(hear)
    if (frames > 0) acknowledged.push(frames)
  }
  return { acknowledged, told }
}

async function faultsOfFilling(disk: string, freeBytes: number): Promise<string[]> {
  const [project, filler] = [join(disk, 'project'), join(disk, 'filler')]
  cpSync(await projectWithPrompts(['A sentence.']), project, { recursive: true })
  const { server, url } = await startServe(project)
  const { call } = await connectTo(url)
  const { bavail, bsize } = statfsSync(disk)
  writeFileSync(filler, Buffer.alloc(bavail * bsize - freeBytes))
  const { acknowledged, told } = await recordUntilRefused(call)
  server.kill()
  await ended(server)

  rmSync(filler)
  const faults = /Free some space/.test(told) ? [] : [`The speaker was told: ${told}`]
  if (bluethroat(['check', project]).status !== 0) faults.push('check failed')
  const kept = await Promise.all(takesOf(project).map(samplesOf))
  acknowledged.forEach((frames, index) => {
    const samples = kept[index] ?? []
    if (samples.length < frames || samples.some((sample, frame) => sample !== slice[frame % slice.length]))
      faults.push(`Take ${index + 1} is not the ${frames} frames that were acknowledged`)
  })
  rmSync(project, { recursive: true })
  return faults.map((fault) => `With ${freeBytes} bytes free: ${fault}`)
}

async function main(disk: string): Promise<void> {
  const report: FullDiskReport = { fillings: freeKilobytes.length, faults: [] }
  for (const kilobytes of freeKilobytes)
    report.faults.push(...(await faultsOfFilling(disk, kilobytes * 1024)))
  removeTemporaryFolders()
  console.log(JSON.stringify(report))
}

void main(process.argv[2])
