import type { Phone } from '../../common/phones'
import { sumBy } from '../../common/statistics'
import { loadEspeak } from '../pronunciation/espeak'
import { loudnessExponent } from './features'
import { emptyRows, type Rows } from './rows'
import { bandCount } from './spectra'
import { type SyntheticPhone, synthesizePhones } from './synthetic-phones'

/** Sentences that hold, between them, a sound near to most of those that languages have. */
const samplers = {
  'en-US':
    'The young judge usually watched those shy boys pull a huge wooden cart out of the thick fog. ' +
    'Her father gave them each a little soup, and they sang about five good years in the north. ' +
    'Maybe we should check how much cheese is left, or ask Joy to measure it again now.',
  de: 'Acht müde Köche suchen schöne Töpfe für zehn Tage ohne Regen.',
  es: 'El perro del niño corre por la calle y bebe agua.',
  fr: 'Un bon vin blanc rouge.'
}

/** What a difference in each class adds to the distance between two phones. */
const classWeights = { ctype: 4, cplace: 1.5, cvox: 2, vlng: 0.4, vrnd: 1, vheight: 1.5, vfront: 1.5 }
const places = 'lbdapvug'

function classGap(name: string, wanted: string | undefined, offered: string | undefined): number {
  if (wanted === undefined || wanted === '0' || wanted === offered) return 0
  if (offered === undefined) return 1
  if (name === 'cplace') return 0.5 + Math.abs(places.indexOf(wanted) - places.indexOf(offered)) / 6
  return name === 'vheight' || name === 'vfront' ? Math.abs(Number(wanted) - Number(offered)) || 1 : 1
}

function phoneDistance(wanted: Phone, offered: Phone): number {
  let distance = (wanted.kind === 'consonant') === (offered.kind === 'consonant') ? 0 : 20
  for (const [name, weight] of Object.entries(classWeights)) {
    distance += weight * classGap(name, wanted.features[name], offered.features[name])
  }
  // A name in another alphabet than IPA may mean something else, so names only settle ties.
  return distance + (wanted.name === offered.name ? 0 : wanted.name[0] === offered.name[0] ? 0.1 : 0.2)
}

/** The examples, stretched to their mean length and averaged. */
function blend(examples: Rows[]): Rows {
  const steps = Math.round(sumBy(examples, ({ count }) => count) / examples.length)
  const blended = emptyRows(steps, bandCount)
  for (const { count, values } of examples) {
    for (let step = 0; step < steps; step++) {
      const from = Math.floor(((step + 0.5) * count) / steps) * bandCount
      for (let band = 0; band < bandCount; band++) {
        blended.values[step * bandCount + band] += values[from + band] ** loudnessExponent / examples.length
      }
    }
  }
  return { ...blended, values: blended.values.map((loudness) => loudness ** (1 / loudnessExponent)) }
}

/** Synthetic examples of many sounds. They stand in for any phone, of any language, by its classes. */
export class PhoneBank {
  private readonly blends = new Map<string, Rows>()

  constructor(readonly examples: readonly SyntheticPhone[]) {}

  spectraOf(sound: Phone): Rows {
    const key = JSON.stringify(sound)
    let spectra = this.blends.get(key)
    if (!spectra) {
      const distances = this.examples.map((example) => phoneDistance(sound, example.sound))
      const least = Math.min(...distances)
      spectra = blend(
        this.examples.filter((_, at) => distances[at] < least + 0.01).map(({ spectra }) => spectra)
      )
      this.blends.set(key, spectra)
    }
    return spectra
  }
}

async function makeBank(): Promise<PhoneBank> {
  const examples: SyntheticPhone[] = []
  for (const [tag, text] of Object.entries(samplers))
    examples.push(...synthesizePhones(await loadEspeak(tag), text))
  return new PhoneBank(examples)
}

let threadBank: Promise<PhoneBank> | undefined

/** The first call on a thread takes about half a second. */
export function loadPhoneBank(): Promise<PhoneBank> {
  return (threadBank ??= makeBank())
}
