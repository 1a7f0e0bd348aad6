import type { Phone } from '../../common/phones'
import { describeIpa } from '../pronunciation/ipa'

export const statesPerPhone = 3

/** A phone where it stands. At the edge of a phrase its neighbour is null; out of any text there is no context. */
export interface PhoneInContext {
  sound: Phone
  context?: {
    before: Phone | null
    after: Phone | null
    isStressed: boolean
    startsWord: boolean
    endsWord: boolean
    /** Whether its syllable ends a phrase, and so is drawn out. */
    isFinal: boolean
  }
}

/**
 * A state's mean is the sum of a vector for each of these keys. A phone that the model has never met, in any language
 * or alphabet, still has those of its classes.
 */
export interface StateKeys {
  classes: string[]
  name: string[]
  language: string[]
  context: string[]
}

/** Aspiration, palatalisation, length, nasality, r-colour and pharyngealisation. */
const marks = /[\u0303ʰʲːɚɝˤ]/gu

export function mannerOf(sound: Phone | null): string {
  if (!sound) return 'pause'
  const { ctype = '', cvox = '' } = sound.features
  return sound.kind === 'consonant' ? ctype + cvox : 'vowel'
}

/** Where a sound is made, which bends the formants of its neighbours. */
export function placeOf(sound: Phone | null): string {
  if (!sound) return 'pause'
  const { cplace = '', vfront = '', vheight = '' } = sound.features
  return sound.kind === 'consonant' ? cplace : vfront + vheight
}

/** A name in another alphabet may mean something else, and then its classes differ from those of IPA. */
function isIpa(sound: Phone): boolean {
  const ipa = describeIpa(sound.name)
  return mannerOf(ipa) === mannerOf(sound) && placeOf(ipa) === placeOf(sound)
}

function classKeys(sound: Phone): string[] {
  const { ctype, cplace, vheight, vfront, vrnd, vlng } = sound.features
  const manner = mannerOf(sound)
  return sound.kind === 'consonant'
    ? ['consonant', `type ${ctype}`, `manner ${manner}`, `place ${cplace}`, `sound ${ctype} ${cplace}`]
    : [
        'vowel',
        `height ${vheight}`,
        `front ${vfront} ${vrnd}`,
        `length ${vlng}`,
        `sound ${vheight} ${vfront} ${vrnd}`
      ]
}

function ownKeys(sound: Phone, state: number): Pick<StateKeys, 'classes' | 'name'> {
  const { name } = sound
  const ofState = (keys: string[]): string[] => keys.map((key) => `${key} ${state}`)
  const letters = isIpa(sound) ? (name.match(/[\p{Ll}\p{Lo}]/gu) ?? []) : []
  // A diphthong or an affricate ends as its last letter.
  const letter = state === statesPerPhone - 1 ? letters.at(-1) : letters[0]
  const classes = classKeys(
    letter && letters.length > 1 && sound.kind === 'vowel' ? describeIpa(letter) : sound
  )
  const ownMarks = name.normalize('NFD').match(marks) ?? []
  return {
    classes: [...ofState(classes), classes.at(-1)!],
    name: letter ? [`letter ${letter}`, ...ofState([`letter ${letter}`, `name ${name}`, ...ownMarks])] : []
  }
}

const knownPhones = new WeakMap<Phone, ReturnType<typeof ownKeys>[]>()

export function stateKeys({ sound, context }: PhoneInContext, state: number, language: string): StateKeys {
  if (!knownPhones.has(sound)) knownPhones.set(sound, [])
  const own = (knownPhones.get(sound)![state] ??= ownKeys(sound, state))
  const keys: StateKeys = {
    ...own,
    language: own.name.length > 0 ? [`${language} ${sound.name}`] : [],
    context: []
  }
  if (!context) return keys
  const kind = sound.kind === 'consonant' ? 'consonant' : 'vowel'
  const manner = mannerOf(sound)
  const beside = (side: string, neighbour: Phone | null, isWordEdge: boolean): string[] => [
    `${side} ${kind} manner ${mannerOf(neighbour)}`,
    `${side} ${kind} place ${placeOf(neighbour)}`,
    `${side} ${mannerOf(neighbour)} ${placeOf(neighbour)}`,
    `${side} ${manner} ${mannerOf(neighbour)}`,
    `${side} ${kind} edge ${isWordEdge}`
  ]
  keys.context = [
    `stress ${manner} ${context.isStressed}`,
    `final ${kind} ${context.isFinal}`,
    ...beside('after', context.before, context.startsWord),
    ...beside('before', context.after, context.endsWord)
  ].map((key) => `${key} ${state}`)
  return keys
}

export const allKeys = ({ classes, name, language, context }: StateKeys): string[] => [
  ...classes,
  ...name,
  ...language,
  ...context
]
