import { UserError } from '../../../common/failure'
import type { SpeakerId } from '../../../common/contracts/ids'
import { sumBy } from '../../../common/statistics'
import type { HtsReport, HtsSpeaker, LeftOut } from '../../../common/contracts/voice'
import type { Project } from '../../project/project'
import { UniqueNames } from '../../runtime/file-names'
import type { RunningJob } from '../../runtime/job'
import { getSpeaker } from '../../takes/speakers'
import { annotationFolders, utteranceFile } from '../layout'
import { Ledger } from '../ledger'
import { gatherMaterial, leaveOut, type Material, misfit, requireSome, toUtterance } from '../material'
import { prepareTakes } from '../prepare-takes'
import { buildThreads } from '../threads'
import { equalLengthNames, plainName } from './names'
import { pitchRange } from './pitch-range'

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

const audioFilesOf = (name: string): { wav: string; raw: string } => ({
  wav: utteranceFile('wav', name),
  raw: `data/raw/${name}.raw`
})

/** Writes what HTS's speaker-dependent and speaker-adaptive training start from. */
export async function writeHtsData(
  project: Project,
  request: HtsRequest,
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

  const ledger = new Ledger(folder, 'hts')
  const progress = (done: number, total: number): void =>
    job.progress({ done, total, detail: 'Audio and pitch' })
  // The pitch ranges need every take to be measured, so no audio is kept from an earlier run.
  const audio = await prepareTakes(project, groups.flat(), {
    ledger,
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
    .run('writeHtsLabels', { projectFolder: project.folder, folder, utterances }, job)
  const labelled = new Set(written.labelled)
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
  const final = new Ledger(folder, 'hts')
  final.write(
    configFile,
    Object.entries(config)
      .map(([key, value]) => `${key} = ${value}`.trimEnd() + '\n')
      .join('')
  )
  const filesOf = (name: string): string[] => [
    ...Object.values(audioFilesOf(name)),
    ...annotationFolders.map((kind) => utteranceFile(kind, name))
  ]
  final.keepOnly([configFile, ...written.files, ...written.labelled.flatMap(filesOf)])
  final.save()
  return { folder, ...settings, speakers: described, leftOut }
}

function settingsFor(
  dataSet: string,
  speakers: HtsSpeaker[]
): Omit<HtsReport, 'folder' | 'speakers' | 'leftOut'> {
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
