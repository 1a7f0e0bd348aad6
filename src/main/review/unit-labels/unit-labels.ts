import { existsSync } from 'node:fs'
import { UserError } from '../../../common/failure'
import type { SpeakerId } from '../../../common/contracts/ids'
import type { UnitMismatch, UnitReport } from '../../../common/contracts/labels'
import { targetsForLabels } from '../../alignment/label-targets'
import { loadFrontend } from '../../project/frontend'
import type { Frontend } from '../../pronunciation/frontend'
import { targetDefinition, targetVector } from '../../pronunciation/target-features'
import type { FeatureDefinition } from '../../marytts/features/definition'
import { formatTargetFile, parseTargetFile } from '../../marytts/features/target-file'
import { findMismatch, matchFeatures, repairPauses } from '../../marytts/labels/match-features'
import { computeUnitLabels, requireRisingTimes } from '../../marytts/labels/unit-labels'
import { formatLab, type LabFile, parseLab } from '../../marytts/labels/xwaves'
import { readingProject } from '../../project/database'
import type { Job } from '../../runtime/job'
import { readText } from '../../text/decode'
import { fileName, UnitFolder } from './output'
import { type LabelledUtterance, type LabelSource, readTakes, readVoiceFolder } from './sources'

export interface UnitRequest {
  projectFolder: string
  source: { folder: string } | { speaker: SpeakerId }
  outFolder: string
  thresholdMs: number
}

interface Units {
  name: string
  labels: LabFile
  featurePhones: string[]
}

/** The first feature of a `.pfeats` file is the phone. */
function phonesIn(features: string, path: string): string[] {
  const { definition, vectors } = parseTargetFile(features, path)
  if (vectors.length > 0 && definition.features[0].kind !== 'continuous') {
    return vectors.map((vector) => definition.features[0].values[vector[0]])
  }
  throw new UserError(
    'no-features',
    `"${path}" lists no phones. Remove it, to have it computed from the text.`
  )
}

function featuresOf(
  utterance: LabelledUtterance,
  units: LabFile,
  frontend: Frontend,
  definition: FeatureDefinition
): { file: string; phones: string[] } {
  const { name, text, featuresPath } = utterance
  if (featuresPath !== undefined) {
    const file = readText(featuresPath)
    return { file, phones: phonesIn(file, featuresPath) }
  }
  const targets = targetsForLabels(frontend, text ?? '', units)
  if (targets.length === 0) {
    throw new UserError(
      'no-features',
      `"${name}" has no features, and no text to compute them from. Add ${fileName('text', name)}.`
    )
  }
  const vectors = targets.map((target) => targetVector(definition, target))
  return { file: formatTargetFile({ definition, vectors }), phones: targets.map(({ phone }) => phone) }
}

/** Writes everything but the unit labels, which wait for the repair of their pauses. */
function computeUnits(
  { utterances, refused }: LabelSource,
  frontend: Frontend,
  out: UnitFolder,
  job: Job
): Units[] {
  const definition = targetDefinition([
    ...frontend.phoneSet.list().map(({ name }) => name),
    ...utterances.flatMap(({ text }) => frontend.analyse(text ?? '').phones)
  ])
  return utterances.flatMap((utterance, done) => {
    const { name, text, origin } = utterance
    job.throwIfCancelled()
    job.progress({ done, total: utterances.length, detail: name })
    let labels: LabFile, features: { file: string; phones: string[] }
    try {
      labels = computeUnitLabels(utterance.labels, origin)
      features = featuresOf(utterance, labels, frontend, definition)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      refused.push(error.message)
      return []
    }
    if (text !== undefined) out.write('text', name, `${text}\n`)
    out.write('lab', name, formatLab(utterance.labels))
    out.write('phonefeatures', name, features.file)
    return [{ name, labels, featurePhones: features.phones }]
  })
}

function mismatchOf({ name, labels, featurePhones }: Units): UnitMismatch | undefined {
  const found = findMismatch(labels, featurePhones)
  return (
    found && {
      name,
      position: found.position,
      featurePhones,
      labelPhones: labels.segments.map(({ label }) => label),
      labels: formatLab(labels)
    }
  )
}

/** The unit labels of an earlier run, if the user has since made them agree with the features. */
function earlierFix(out: UnitFolder, { name, featurePhones }: Units): LabFile | undefined {
  const path = out.path(fileName('phonelab', name))
  if (!existsSync(path)) return undefined
  try {
    const earlier = parseLab(readText(path))
    requireRisingTimes(earlier, path)
    const { labels, mismatch } = matchFeatures(earlier, featurePhones)
    return mismatch ? undefined : labels
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

/** MaryTTS's steps from a labeller's output to unit labels and features that agree. */
export async function writeUnitLabels(
  { projectFolder, source, outFolder, thresholdMs }: UnitRequest,
  job: Job
): Promise<UnitReport> {
  return readingProject(projectFolder, async (db) => {
    const read =
      'folder' in source
        ? readVoiceFolder(source.folder, outFolder, thresholdMs)
        : readTakes(db, source.speaker, thresholdMs)
    const frontend = await loadFrontend(db)
    const { result, warnings } = await UnitFolder.writing(outFolder, (out) =>
      writeUnits(read, frontend, out, job)
    )
    return { folder: outFolder, ...result, refused: read.refused, warnings }
  })
}

function writeUnits(
  read: LabelSource,
  frontend: Frontend,
  out: UnitFolder,
  job: Job
): Pick<UnitReport, 'matched' | 'repaired' | 'mismatches'> {
  const all = computeUnits(read, frontend, out, job)
  const differing = all.filter(mismatchOf).length
  for (const units of all) {
    // As in MaryTTS, one difference has every file repaired, and so numbered from 0.
    if (differing > 0) units.labels = repairPauses(units.labels, units.featurePhones)
    if (mismatchOf(units)) units.labels = earlierFix(out, units) ?? units.labels
    out.write('phonelab', units.name, formatLab(units.labels))
  }
  const mismatches = all.flatMap((units) => mismatchOf(units) ?? [])
  out.writeList(all.filter((units) => !mismatchOf(units)).map(({ name }) => name))
  job.throwIfCancelled()
  return { matched: all.length - mismatches.length, repaired: differing - mismatches.length, mismatches }
}

/** Saves one utterance's edited unit labels, and lists it once they agree with its features. */
export async function fixUnitLabels({
  outFolder,
  name,
  labels
}: {
  outFolder: string
  name: string
  labels: string
}): Promise<UnitMismatch | undefined> {
  return (await UnitFolder.writing(outFolder, (out) => writeFix(out, name, labels))).result
}

function writeFix(out: UnitFolder, name: string, labels: string): UnitMismatch | undefined {
  const featuresPath = out.path(fileName('phonefeatures', name))
  const featurePhones = phonesIn(readText(featuresPath), featuresPath)
  const edited = parseLab(labels.normalize('NFC'))
  requireRisingTimes(edited, 'the labels')
  const units = { name, featurePhones, labels: repairPauses(edited, featurePhones) }
  out.write('phonelab', name, formatLab(units.labels))
  const mismatch = mismatchOf(units)
  out.writeList([...out.readList().filter((listed) => listed !== name), ...(mismatch ? [] : [name])])
  return mismatch
}
