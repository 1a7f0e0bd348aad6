import { z } from 'zod'
import { countOf, formatCount, formatShare } from '../format'
import type { PromptId, SentenceId } from './ids'
import type { PhoneKind } from '../phones'

const weight = z.number().min(0).max(1e100)
const length = z.number().int().min(1).max(1_000_000)

/** MaryTTS's `covDef.config`, but for its sentence lengths, which both methods have. */
export const MaryWeights = z.object({
  frequency: z.enum(['inverse', '1minus', 'normal', 'none']),
  /** The starting weights of a phone, a diphone, and a diphone with prosody. */
  wantedWeight: z.tuple([weight, weight, weight]),
  /** A key's weight is divided by this for each occurrence that is picked. */
  wantedWeightDecrease: z.number().min(1).max(1e100),
  missingPhones: z.array(z.string()).max(1000)
})
export type MaryWeights = z.infer<typeof MaryWeights>

export const defaultMaryWeights: MaryWeights = {
  frequency: 'inverse',
  wantedWeight: [25, 5, 1],
  wantedWeightDecrease: 1000,
  missingPhones: []
}

export const maxScriptSize = 200_000

/** How a script is selected. With neither size, it is as long as the goal needs. */
export const SelectionSettings = z.object({
  sentences: z.number().int().min(1).max(1e9).optional(),
  /** Of speech. */
  minutes: z.number().positive().max(1e6).optional(),
  goal: z.enum(['diphones', 'prosody']),
  method: z.enum(['shortest', 'marytts']),
  /** In phones and pauses. Without them the limits suit the method and the corpus. */
  minPhones: length.optional(),
  maxPhones: length.optional(),
  /** Leaves out what cannot be read aloud at first sight. MaryTTS's method has neither this nor `questions`. */
  readable: z.boolean(),
  questions: z.boolean(),
  /** Counts as covered what has been recorded in other scripts. */
  countRecorded: z.boolean(),
  mary: MaryWeights,
  /** Ends MaryTTS's method once the goal is met, even before the size is reached. */
  stopAtGoal: z.boolean()
})
export type SelectionSettings = z.infer<typeof SelectionSettings>

export const defaultSettings: SelectionSettings = {
  goal: 'diphones',
  method: 'shortest',
  readable: true,
  questions: true,
  countRecorded: true,
  mary: defaultMaryWeights,
  stopAtGoal: false
}

/** What a script remembers of how it was made. */
export const ScriptOrigin = z.object({
  settings: SelectionSettings,
  importedFrom: z.string().optional(),
  /** Whether the last selection left no gap, which topping up then restores whatever the size. */
  wasComplete: z.boolean().optional(),
  /** The phones that the last selection left it with. */
  phones: z.number().optional(),
  /** From the selection that made the script: the phones spent on the goal, and the proven least. */
  proof: z.object({ phones: z.number(), lowerBound: z.number() }).optional(),
  /** How many eligible sentences that selection had, if it covered the whole goal. The proof holds among those. */
  provenAmong: z.number().optional()
})
export type ScriptOrigin = z.infer<typeof ScriptOrigin>

export interface LengthLimits {
  minPhones: number
  maxPhones: number
}

export const maryLimits: LengthLimits = { minPhones: 30, maxPhones: 150 }

/** The pace of the English readers of LJ Speech, CMU ARCTIC and VoiceBank, with pauses counted as phones. */
export const phonesPerSecond = 10

/** Why a sentence cannot be read aloud at first sight, as the end of "12 sentences with …". */
export const faultNames = {
  numbers: 'digits',
  abbreviations: 'abbreviations or acronyms',
  marks: 'brackets, symbols or stray quotes',
  unfinished: 'no proper start or end',
  names: 'unfamiliar names',
  words: 'rare or misspelt words',
  repeats: 'the very sounds of another'
} as const
export type Fault = keyof typeof faultNames

/** Which of the corpus's reliable sentences may be selected, and why the others may not. */
export interface Eligibility extends LengthLimits {
  reliable: number
  eligible: number
  tooShort: number
  tooLong: number
  faults: Partial<Record<Fault, number>>
  /** Faults that were let pass, because nearly all of this corpus has them. */
  waived: Fault[]
  /** Whether the usual length limits left so few sentences that wider ones were used. */
  widened: boolean
}

export interface Reach {
  covered: number
  /** Held by the script, or by a sentence that could still be selected. */
  reachable: number
}

export interface Coverage {
  diphones: Reach
  prosody: Reach
  /** Of the wanted prompts. */
  phones: number
  seconds: number
  questions: number
  exclamations: number
  /** Prompts of other scripts that count as covered because they have been recorded. */
  recordedElsewhere: number
  /** Eligible sentences that the script could still be given. */
  spareSentences: number
  corpus: Eligibility
}

export interface DiphoneCell {
  /** Indices into `phoneList`. */
  first: number
  next: number
  /** How many prompts hold it. None, in a gap. */
  prompts: number
  /** How many eligible sentences of the corpus hold it. */
  sentences: number
}

export interface CoverageDetail extends Coverage {
  /** Running totals: before the first of the wanted prompts in `order`, and after each. */
  curve: { order: PromptId[]; diphones: number[]; prosody: number[]; seconds: number[] }
  phoneList: { name: string; kind: PhoneKind; description: string }[]
  /** One for each reachable diphone. */
  cells: DiphoneCell[]
}

/** A sentence that holds a wished-for diphone. */
export interface Offer {
  id: SentenceId
  text: string
  phones: number
  /** How many diphones it would add to the script. */
  newDiphones: number
  /** The word, or two words, where the diphone is. */
  where?: { start: number; end: number }
  /** Whether the script's length or readability rules leave it out. */
  excluded: boolean
}

/** What selection left out, such as "12 shorter than 20 phones", most first. */
export function exclusionsOf(corpus: Eligibility): { count: number; text: string }[] {
  const faults = Object.entries(corpus.faults) as [Fault, number][]
  return [
    { count: corpus.tooShort, text: `shorter than ${countOf(corpus.minPhones, 'phone')}` },
    { count: corpus.tooLong, text: `longer than ${countOf(corpus.maxPhones, 'phone')}` },
    ...faults.map(([fault, count]) => ({ count, text: `with ${faultNames[fault]}` }))
  ]
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
}

/** "Left out: 12 shorter than 20 phones; 3 with digits.", or nothing. */
export function describeExclusions(corpus: Eligibility): string {
  const parts = exclusionsOf(corpus).map(({ count, text }) => `${formatCount(count)} ${text}`)
  return parts.length > 0 ? `Left out: ${parts.join('; ')}.` : ''
}

/** The claim of a script's shortness, for as long as it is true: a full cover, as selected, of the same corpus. */
export function describeShortness(
  { proof, provenAmong, settings }: ScriptOrigin,
  coverage: Coverage
): string | undefined {
  const { covered, reachable } = coverage[settings.goal]
  const isAsProven =
    covered === reachable && proof?.phones === coverage.phones && provenAmong === coverage.corpus.eligible
  return proof && isAsProven ? describeProof(proof.phones, proof.lowerBound) : undefined
}

/** "within 0.6% of the shortest possible". The share is rounded up, so that the claim stays true. */
export function describeProof(phones: number, lowerBound: number): string {
  if (phones <= lowerBound) return 'the shortest possible'
  const excess = Math.ceil((phones / lowerBound - 1) * 1000) / 1000
  return `within ${formatShare(excess, 1)} of the shortest possible`
}
