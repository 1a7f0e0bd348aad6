import type { SpokenWord } from '../../../common/contracts/voice'
import { PAUSE, type Phone, type PhoneClass } from '../../../common/phones'
import { type Target, targetsOf, targetVector } from '../../pronunciation/target-features'
import { type Utterance, wordsOf } from '../../pronunciation/utterance'
import type { Wanted } from './candidates'
import type { Voice } from './voice'

/** What one sentence asks of the voice. `targets` are the text's phones, and `wanted` those that the voice has. */
export interface Plan {
  words: SpokenWord[]
  unspoken: string[]
  targets: Target[]
  wanted: Wanted[]
}

const contextPhones = ['prev_prev_phone', 'prev_phone', 'phone', 'next_phone', 'next_next_phone']

export function planSentence(voice: Voice, text: string): Plan {
  const { frontend, inventory, definition } = voice
  const utterance = frontend.analyse(text)
  const targets = phrasedTargets(voice, utterance)
  const describe = (phone: string): Phone => frontend.phoneSet.describe(phone)
  const standIns = new Map<string, string>()
  for (const { phone } of targets) {
    if (inventory.has(phone) || standIns.has(phone)) continue
    const commonestFirst = inventory
      .phones()
      .sort((a, b) => inventory.unitsOf(b).length - inventory.unitsOf(a).length)
    standIns.set(phone, nearestPhone(describe(phone), commonestFirst.map(describe)).name)
  }
  const wanted = targets.map((target) => {
    const features = { ...target.features }
    for (const name of contextPhones) features[name] = standIns.get(features[name]) ?? features[name]
    return { phone: features.phone, vector: targetVector(definition, { ...target, features }) }
  })
  const isPassedOver = ({ kind, syllables }: Utterance['tokens'][number]): boolean =>
    kind !== 'punctuation' && syllables.length === 0
  return {
    words: wordsOf(utterance).map(({ text, offset }) => ({ text, from: offset, to: offset + text.length })),
    unspoken: utterance.tokens.filter(isPassedOver).map((token) => token.text),
    targets,
    wanted
  }
}

/** Pauses go at the punctuation, unless the speaker has read these very phones and paused elsewhere. */
function phrasedTargets({ frontend, inventory }: Voice, utterance: Utterance): Target[] {
  const targets = targetsOf(utterance, frontend.phoneSet)
  const spoken = targets.filter(({ phone }) => phone !== PAUSE)
  const phrasing = inventory.phrasingOf(spoken.map(({ phone }) => phone))
  if (!phrasing) return targets
  const pausesAfter = new Set([...phrasing].map((count) => spoken[count - 1]?.word))
  return targetsOf(utterance, frontend.phoneSet, { pausesAfter })
}

/** The values of these classes lie along a line, so neighbours differ less than the ends do. */
const scales: Partial<Record<PhoneClass, string>> = {
  vheight: '123',
  vfront: '123',
  cplace: 'lbdapvug',
  ctype: 'safrln'
}
const classWeights: Record<PhoneClass, number> = {
  vheight: 4,
  vfront: 4,
  vrnd: 1.5,
  vlng: 1,
  ctype: 6,
  cplace: 5,
  cvox: 1.2
}
const otherKind = 20
/** Names such as "iː" and "i", or "tʃ" and "t", are variants of one sound. */
const sameLetterBonus = 1.5

function distance(a: Phone, b: Phone): number {
  let total = a.kind === b.kind ? 0 : otherKind
  for (const name of Object.keys(classWeights) as PhoneClass[]) {
    if (a.features[name] === b.features[name]) continue
    const scale = scales[name] ?? ''
    const places = [a, b].map(({ features }) => scale.indexOf(features[name]))
    const apart = places.includes(-1) ? 1 : Math.abs(places[0] - places[1]) / (scale.length - 1)
    total += classWeights[name] * apart
  }
  return total - (a.name.normalize('NFD')[0] === b.name.normalize('NFD')[0] ? sameLetterBonus : 0)
}

/** The phone most like `wanted` by its classes. Of two that are as near, the earlier. */
export function nearestPhone(wanted: Phone, available: Phone[]): Phone {
  return available.reduce((best, phone) => (distance(wanted, phone) < distance(wanted, best) ? phone : best))
}
