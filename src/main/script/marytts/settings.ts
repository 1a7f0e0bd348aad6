import { clamp } from '../../../common/clamp'
import { UserError } from '../../../common/failure'
import { type LengthLimits, MaryWeights, type SelectionSettings } from '../../../common/contracts/selection'

export interface CoverageDefinition {
  mary: MaryWeights
  limits: LengthLimits
}

/** What `sentenceLength none` stands for. */
export const noLimits: LengthLimits = { minPhones: 1, maxPhones: 1_000_000 }

const examples = {
  simpleDiphones: 'true',
  frequency: 'inverse (or 1minus, normal, none)',
  sentenceLength: '150 30 (the maximum first), or none',
  wantedWeight: '25 5 1',
  wantedWeightDecrease: '1000 (at least 1)',
  missingPhones: 'dummy'
}
type Key = keyof typeof examples

/** MaryTTS's `covDef.config`. All six keys are required, and other lines are ignored. */
export function parseCoverageDefinition(text: string, name: string): CoverageDefinition {
  const lines = new Map<string, { number: number; values: string[] }>()
  text.split('\n').forEach((line, index) => {
    const [key, ...values] = line.trim().split(/\s+/)
    lines.set(key, { number: index + 1, values })
  })

  function read<T>(key: Key, parse: (values: string[]) => T | undefined): T {
    const line = lines.get(key)
    const value = line && parse(line.values)
    if (value !== undefined) return value
    const cause = line ? `Line ${line.number} of "${name}" cannot be used` : `"${name}" has no "${key}" line`
    throw new UserError('bad-coverage-definition', `${cause}. Write it like this: ${key} ${examples[key]}`)
  }

  const { shape } = MaryWeights
  read('simpleDiphones', ([value]) => (value?.toLowerCase() === 'true' ? true : undefined))
  return {
    mary: {
      frequency: read('frequency', ([value]) => shape.frequency.safeParse(value).data),
      wantedWeight: read(
        'wantedWeight',
        (values) => shape.wantedWeight.safeParse(values.slice(0, 3).map(Number)).data
      ),
      wantedWeightDecrease: read(
        'wantedWeightDecrease',
        ([value]) => shape.wantedWeightDecrease.safeParse(Number(value)).data
      ),
      // MaryTTS always skips the first word.
      missingPhones: read('missingPhones', (values) => shape.missingPhones.safeParse(values.slice(1)).data)
    },
    limits: read('sentenceLength', parseLengths)
  }
}

function parseLengths(values: string[]): LengthLimits | undefined {
  if (values[0] === 'none') return noLimits
  const [max, min] = values.map((value) => (/^\d+$/.test(value) ? Number(value) : NaN))
  if (!(max >= Math.max(min, 1))) return undefined
  const within = (length: number): number => clamp(length, 1, noLimits.maxPhones)
  return { minPhones: within(min), maxPhones: within(max) }
}

type Stop = Pick<SelectionSettings, 'sentences' | 'stopAtGoal'> & Partial<Pick<SelectionSettings, 'goal'>>

/** MaryTTS's stop criteria, such as `numSentences 90 simpleDiphones simpleProsody`. */
export function parseStop(criteria: string): Stop {
  const stop: Stop = { stopAtGoal: false }
  const words = criteria.trim().split(/\s+/)
  for (let at = 0; at < words.length; at++) {
    // Covering every diphone with its prosody covers every diphone, so both goals together are the second.
    if (words[at] === 'simpleProsody') stop.goal = 'prosody'
    else if (words[at] === 'simpleDiphones') stop.goal ??= 'diphones'
    else if (words[at] === 'numSentences' && /^[1-9]\d{0,8}$/.test(words[at + 1] ?? '')) {
      stop.sentences = Number(words[++at])
    } else {
      const wayOut = 'Use any of "numSentences N", "simpleDiphones" and "simpleProsody".'
      throw new UserError('usage', `"${words[at]}" is not a stop criterion. ${wayOut}`)
    }
  }
  return { ...stop, stopAtGoal: stop.goal !== undefined }
}

export function formatStop(sentences: number, goal?: SelectionSettings['goal']): string {
  const words = [sentences < Infinity && `numSentences ${sentences}`, goal && 'simpleDiphones']
  return [...words, goal === 'prosody' && 'simpleProsody'].filter(Boolean).join(' ')
}
