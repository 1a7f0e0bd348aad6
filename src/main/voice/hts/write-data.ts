import type { SpeakerId } from '../../../common/contracts/ids'
import type { HtsReport, HtsSpeaker, LeftOut } from '../../../common/contracts/voice'
import { UserError } from '../../../common/failure'
import { quantileOfSorted, sumBy } from '../../../common/statistics'
import type { Project } from '../../project/project'
import { UniqueNames } from '../../runtime/file-names'
import type { RunningJob } from '../../runtime/job'
import { OutputFolder } from '../../runtime/output/folder'
import type { OutputRun } from '../../runtime/output/publishing'
import { getSpeaker } from '../../takes/speakers'
import { formatLines } from '../../text/format-lines'
import { gatherMaterial, leaveOut, type Material, misfit, requireSome, toUtterance } from '../material'
import { prepareTakes } from '../prepare-takes'
import { publishWith, writingFolder } from '../publish'
import { buildThreads } from '../threads'
import { audioFilesOf, equalLengthNames, plainName } from './names'

export interface HtsRequest {
  folder: string
  train: SpeakerId[]
  adapt: SpeakerId[]
  /** The default is the project's name. */
  dataSet?: string
  rateHz?: number
}

const defaultRateHz = 16_000
const configFile = 'hts.config'

/** Writes what HTS's speaker-dependent and speaker-adaptive training start from. */
export function writeHtsData(project: Project, request: HtsRequest, job: RunningJob): Promise<HtsReport> {
  return writingFolder(project, { folder: request.folder, by: 'hts' }, (run) =>
    writeData(project, request, run, job)
  )
}

async function writeData(
  project: Project,
  request: HtsRequest,
  run: OutputRun,
  job: RunningJob
): Promise<HtsReport> {
  const { folder, rateHz = defaultRateHz } = request
  const ids = [...request.train, ...request.adapt]
  const speakers = ids.map((id) => getSpeaker(project, id))
  const repeated = speakers.find(({ id }, index) => ids.indexOf(id) < index)
  if (repeated)
    throw new UserError(
      'usage',
      `"${repeated.name}" is named twice. Each speaker is for training or for adaptation.`
    )
  const output = new OutputFolder(run)
  const dataSet = plainName(request.dataSet ?? project.name) || 'voice'
  const names = equalLengthNames(speakers.map(({ name }) => name))
  const leftOut: LeftOut[] = []
  const groups: Material[][] = []
  for (const [index, speaker] of speakers.entries()) {
    const unique = new UniqueNames()
    const nameOf = (prompt: string): string =>
      `${names[index]}/${dataSet}_${names[index]}_${unique.claim(plainName(prompt) || 'take')}`
    groups.push((await gatherMaterial(project, { speaker, nameOf, leftOut }, job)).materials)
  }

  const progress = (done: number, total: number): void =>
    job.progress({ done, total, detail: 'Audio and pitch' })
  // The pitch ranges need every take to be measured, so no audio is kept from an earlier run.
  const audio = await prepareTakes(project, groups.flat(), {
    output,
    rateHz,
    filesOf: audioFilesOf,
    redo: true,
    leftOut,
    progress,
    job
  })
  const utterances = audio.ready.map((material) => ({
    ...toUtterance(material),
    style: material.take.speakerName.toLowerCase()
  }))
  const written = await project
    .service(buildThreads)
    .run('writeHtsLabels', { projectFolder: project.folder, run, utterances }, job)
  const labelled = new Set(written)
  for (const { name, take } of audio.ready) if (!labelled.has(name)) leftOut.push(leaveOut(take, misfit))

  const described = groups.map((group, index): HtsSpeaker => {
    const kept = requireSome(
      group.filter(({ name }) => labelled.has(name)),
      speakers[index],
      leftOut
    )
    return {
      speaker: speakers[index].name,
      name: names[index],
      role: index < request.train.length ? 'train' : 'adapt',
      utterances: kept.length,
      seconds: sumBy(kept, ({ labels }) => labels.frames / labels.rateHz),
      ...pitchRange(kept.map(({ name }) => audio.pitchesHz.get(name)!))
    }
  })
  const settings = settingsFor(dataSet, described)
  const config = { ...settings, sampfreq: rateHz, qnum: '001' }
  const text = formatLines(Object.entries(config), ([key, value]) => `${key} = ${value}`.trimEnd())
  const warnings = await publishWith(project, run, { path: configFile, text }, job)
  return { folder, ...settings, speakers: described, leftOut, warnings }
}

function settingsFor(
  dataSet: string,
  speakers: HtsSpeaker[]
): Omit<HtsReport, 'folder' | 'speakers' | 'leftOut' | 'warnings'> {
  const namesFor = (wanted: HtsSpeaker['role']): string =>
    speakers
      .filter(({ role }) => role === wanted)
      .map(({ name }) => name)
      .join(' ')
  return {
    dataSet,
    trainSpkr: namesFor('train'),
    adaptSpkr: namesFor('adapt'),
    spkrMask: `*/${dataSet}_${'%'.repeat(speakers[0].name.length)}_*`,
    f0Ranges: speakers.map(({ name, lowHz, highHz }) => `${name} ${lowHz} ${highHz}`).join('  ')
  }
}

const anyVoice = { lowHz: 60, highHz: 400 }
const fewestFrames = 20
/** The outer twentieth at each end holds the tracker's octave errors, and is replaced by a margin. */
const tail = 0.05
const margin = 1.25

/** The limits within which a pitch tracker should search a speaker's takes, from the pitch of their voiced frames. */
function pitchRange(takes: Float32Array[]): { lowHz: number; highHz: number } {
  const pitchesHz = new Float32Array(sumBy(takes, ({ length }) => length))
  if (pitchesHz.length < fewestFrames) return anyVoice
  let filled = 0
  for (const take of takes) pitchesHz.set(take, (filled += take.length) - take.length)
  pitchesHz.sort()
  return {
    lowHz: 10 * Math.floor(quantileOfSorted(pitchesHz, tail) / margin / 10),
    highHz: 10 * Math.ceil((quantileOfSorted(pitchesHz, 1 - tail) * margin) / 10)
  }
}
