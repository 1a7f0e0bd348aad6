import { copyFileSync, writeFileSync } from 'node:fs'
import { extname, join } from 'node:path'
import type { Doubt, Labels, WordEvidence } from '../../src/common/contracts/labels'
import type { Take } from '../../src/common/contracts/takes'
import { labelsOf } from '../../src/main/checks/labels/store'
import { wordEvidence } from '../../src/main/checks/words-findings'
import { createProject } from '../../src/main/project/create'
import { Studio } from '../../src/main/studio/studio'
import { getInput } from '../../src/main/takes/inputs'
import { temporaryFolder } from '../../test/support/folders'
import type { Figure } from '../figures'
import { type Clip, type RealSpeaker, realSpeakers } from '../speakers'

export type Report = (figure: Figure) => void

export interface Checked {
  take: Take
  labels?: Labels
  doubtful: Doubt[]
  evidence?: WordEvidence
}

/** The reporting speakers, with so few clips each that none swamps the rest. `SPEAKERS=ar-,th-` picks some. */
export function reportingSpeakers(mostClips: number): RealSpeaker[] {
  const wanted = (process.env.SPEAKERS ?? '').split(',')
  return realSpeakers('reporting')
    .filter(({ name }) => wanted.some((part) => name.includes(part)))
    .map((speaker) => ({ ...speaker, clips: speaker.clips.slice(0, mostClips) }))
}

/** Imports clips into a new project with no recogniser, and checks them as a user would. */
export async function importAndCheck(language: string, clips: readonly Clip[]): Promise<Checked[]> {
  const [home, dataset] = [temporaryFolder(), temporaryFolder()]
  const nameOf = (at: number): string => `c${String(at).padStart(4, '0')}`
  clips.forEach(({ path }, at) => copyFileSync(path, join(dataset, nameOf(at) + extname(path))))
  writeFileSync(
    join(dataset, 'transcripts.tsv'),
    clips.map(({ path, text }, at) => `${nameOf(at)}${extname(path)}\t${text}\n`).join('')
  )
  const studio = new Studio({ hasWindow: false, places: { settings: home, projects: home } })
  try {
    const project = createProject(join(home, 'project'), { language })
    await studio.workspace.adopt(project)
    const { call } = studio.connect()
    await call('takes.import', { paths: [dataset] })
    await call('takes.check')
    const takes = await call('takes.list')
    return await Promise.all(
      clips.map(async ({ path }, at) => {
        const take = takes.find(({ promptName }) => promptName === nameOf(at))
        if (!take) throw new Error(`${path} was not imported.`)
        const { doubtful } = await call('labels.verdict', { take: take.id })
        const evidence = wordEvidence(project)(getInput(project, take.id))
        return { take, doubtful, evidence, labels: labelsOf(project.db, take.id) }
      })
    )
  } finally {
    await studio.close()
  }
}

export function percentOf<T>(items: readonly T[], holds: (item: T) => boolean): number {
  return (100 * items.filter(holds).length) / items.length
}

/** The share of some trials for which something holds. */
export function shareFigure<T>(
  name: string,
  trials: readonly T[],
  holds: (trial: T) => boolean,
  rest: Partial<Figure> = {}
): Figure {
  const count = `${trials.filter(holds).length} of ${trials.length}`
  return {
    name,
    value: percentOf(trials, holds),
    unit: '%',
    ...rest,
    note: rest.note ? `${count}; ${rest.note}` : count
  }
}
