import { existsSync } from 'node:fs'
import { UserError } from '../../../common/failure'
import { PAUSE } from '../../../common/phones'
import { loadSavedFrontend } from '../../pronunciation/frontend-files'
import { espeakFrontend, type Frontend } from '../../pronunciation/frontend'
import { damagedFile, readBytes } from '../../marytts/binary'
import { blamingFile, type FeatureDefinition } from '../../marytts/features/definition'
import type { FeatureVector } from '../../marytts/features/vector'
import { Timeline } from '../../marytts/timeline/reader'
import { readBasenames } from '../../marytts/timeline/voice-timelines'
import { decodeTree } from '../../marytts/trees/binary'
import { allData, type Tree } from '../../marytts/trees/tree'
import { decodeUnitFeatures } from '../../marytts/units/feature-file'
import { decodeUnitFile, isEdgeUnit, type Unit } from '../../marytts/units/unit-file'
import { incompleteName } from '../../runtime/output/swap'
import { Acoustics } from '../acoustics'
import { pathIn, voiceFiles } from '../layout'
import { Inventory } from './inventory'

/** A take as it lies on the timeline. */
export interface Source {
  name: string
  start: number
}

/** All of a voice but its audio, which stays on the disk. */
export interface Voice {
  waveformFile: string
  rateHz: number
  units: Unit[]
  definition: FeatureDefinition
  vectors: FeatureVector[]
  tree: Tree
  acoustics: Acoustics
  inventory: Inventory
  sources: Source[]
  frontend: Frontend
}

const rateLimitsHz = [4000, 192_000]

export async function loadVoice(folder: string): Promise<Voice> {
  const paths = requiredFiles(folder)
  const { rateHz, units } = decodeUnitFile(readBytes(paths.units), paths.units)
  const { definition, vectors } = decodeUnitFeatures(readBytes(paths.features), paths.features)
  const tree = decodeTree(readBytes(paths.tree), paths.tree)
  const mismatch = (path: string): UserError =>
    damagedFile(path, 'it does not belong with the other files of its voice')
  if (vectors.length !== units.length) throw mismatch(paths.features)
  if (rateHz < rateLimitsHz[0] || rateHz > rateLimitsHz[1] || !isContinuous(units))
    throw mismatch(paths.units)
  const isUnit = (unit: number): boolean => units[unit] !== undefined && !isEdgeUnit(units[unit])
  if (!tree.definition.hasSameFeatures(definition) || !allData(tree.root).every(isUnit))
    throw mismatch(paths.tree)

  let duration = 0
  const sources = Timeline.using(paths.basenames, readBasenames).map((utterance) => {
    duration += utterance.duration
    return { name: utterance.name, start: duration - utterance.duration }
  })
  const acoustics = Timeline.using(paths.waveforms, (timeline) => {
    const fits =
      timeline.rateHz === rateHz && timeline.totalDuration() === duration && units.at(-1)!.start <= duration
    if (!fits || sources.length === 0) throw mismatch(paths.waveforms)
    const file = pathIn(folder, voiceFiles.acoustics)
    return (
      (existsSync(file) && Acoustics.decode(units, readBytes(file))) || Acoustics.measure(timeline, units)
    )
  })
  const inventory = blamingFile(paths.features, () => new Inventory(units, { definition, vectors }))
  if (!inventory.has(PAUSE) || inventory.phones().length === 0)
    throw damagedFile(paths.units, 'it holds no speech')
  const frontend = await frontendOf(folder, tree)
  return {
    waveformFile: paths.waveforms,
    rateHz,
    units,
    definition,
    vectors,
    tree,
    acoustics,
    inventory,
    sources,
    frontend
  }
}

const required = ['waveforms', 'basenames', 'units', 'features', 'tree'] as const

function requiredFiles(folder: string): Record<(typeof required)[number], string> {
  if (existsSync(pathIn(folder, incompleteName)))
    throw new UserError('not-a-voice', `The voice in "${folder}" is not whole. Build it again.`)
  const entries = required.map((kind) => {
    const path = pathIn(folder, voiceFiles[kind])
    if (existsSync(path)) return [kind, path]
    const fault = existsSync(folder) ? `it has no ${voiceFiles[kind]}` : 'it does not exist'
    throw new UserError(
      'not-a-voice',
      `"${folder}" is not a voice: ${fault}. Build the voice, and give its folder.`
    )
  })
  return Object.fromEntries(entries)
}

/** Whether each unit ends where the next starts, between edge units. */
function isContinuous(units: Unit[]): boolean {
  const follows = (unit: Unit, index: number): boolean => {
    const next = units[index + 1]
    if (!next) return isEdgeUnit(unit)
    return isEdgeUnit(unit) && isEdgeUnit(next)
      ? next.start >= unit.start
      : next.start === unit.start + Math.max(unit.duration, 0)
  }
  return units.length > 0 && isEdgeUnit(units[0]) && units.every(follows)
}

/** The tree names the language, so a voice in one of eSpeak's languages speaks from its `.mry` files alone. */
function frontendOf(folder: string, { properties }: Tree): Promise<Frontend> {
  const tag = properties?.get('espeakLanguage')
  return tag && !existsSync(pathIn(folder, 'language.json')) ? espeakFrontend(tag) : loadSavedFrontend(folder)
}

export function sourceAt({ sources }: Voice, time: number): Source {
  let [low, high] = [0, sources.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (sources[middle].start <= time) low = middle
    else high = middle
  }
  return sources[low]
}
