import type { Labels } from '../../common/contracts/labels'
import { toLabFile } from '../alignment/label-files'
import { targetsForLabels } from '../alignment/label-targets'
import { loadFrontend } from '../project/frontend'
import type { Frontend } from '../pronunciation/frontend'
import { targetDefinition, targetVector } from '../pronunciation/target-features'
import type { FeatureDefinition } from '../marytts/features/definition'
import { formatTargetFile } from '../marytts/features/target-file'
import type { FeatureVector } from '../marytts/features/vector'
import { matchFeatures } from '../marytts/labels/match-features'
import { deletePauses } from '../marytts/labels/pauses'
import { computeUnitLabels } from '../marytts/labels/unit-labels'
import { formatLab, type LabFile } from '../marytts/labels/xwaves'
import { readingProject } from '../project/database'
import type { OutputFolder } from '../runtime/output/folder'
import { annotationFolders, utteranceFile } from './layout'

/** A take under its name in the output, with its labels. */
export interface Utterance {
  name: string
  text: string
  labels: Labels
}

/** Labels and features that agree: `unitLabels` has a segment for each vector. */
export interface Annotation {
  phoneLabels: LabFile
  unitLabels: LabFile
  vectors: FeatureVector[]
}

/** Anything shorter is more likely the closure of a stop. */
const shortestPauseMs = 70

/** For a worker, which has no connection of its own to the project. */
export function projectFrontend(projectFolder: string): Promise<Frontend> {
  return readingProject(projectFolder, loadFrontend)
}

/** One definition for all these utterances. It lists the whole phone set, so that it seldom changes. */
export function definitionFor(frontend: Frontend, utterances: Utterance[]): FeatureDefinition {
  const phones = new Set(frontend.phoneSet.list().map(({ name }) => name))
  for (const { labels } of utterances) for (const { phone } of labels.phones) phones.add(phone)
  return targetDefinition(phones)
}

/** The features have a pause wherever the speaker made one. Undefined if the labels are not the text's phones. */
export function annotate(
  frontend: Frontend,
  definition: FeatureDefinition,
  { text, labels }: Utterance,
  style = '0'
): Annotation | undefined {
  const phoneLabels = deletePauses(toLabFile(labels), shortestPauseMs)
  const targets = targetsForLabels(frontend, text, phoneLabels)
  const { labels: unitLabels, mismatch } = matchFeatures(
    computeUnitLabels(phoneLabels),
    targets.map(({ phone }) => phone)
  )
  if (mismatch || targets.length === 0) return undefined
  for (const { features } of targets) features.style = style
  return {
    phoneLabels,
    unitLabels,
    vectors: targets.map((target) => Uint16Array.from(targetVector(definition, target)))
  }
}

/** Writes an utterance's text files, and returns whether any has changed. */
export function writeAnnotation(
  output: OutputFolder,
  definition: FeatureDefinition,
  { name, text }: Utterance,
  annotation: Annotation
): boolean {
  const contents = {
    text: `${text}\n`,
    lab: formatLab(annotation.phoneLabels),
    phonelab: formatLab(annotation.unitLabels),
    phonefeatures: formatTargetFile({ definition, vectors: annotation.vectors })
  }
  return annotationFolders
    .map((folder) => output.write(utteranceFile(folder, name), contents[folder]))
    .includes(true)
}
