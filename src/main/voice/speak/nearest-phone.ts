import type { Phone, PhoneClass } from '../../../common/phones'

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
