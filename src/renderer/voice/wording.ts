import { PAUSE } from '../../common/phones'
import type { Diphone, Speech } from '../../common/contracts/voice'

export function diphoneName(diphone: Diphone): string {
  return diphone.map((phone) => (phone === PAUSE ? 'pause' : phone)).join('–')
}

/** The words that a run of phones belongs to. */
export function wordsAt({ phones, words }: Speech, firstPhone: number, lastPhone: number): string {
  const indices = new Set(phones.slice(firstPhone, lastPhone + 1).map(({ word }) => word))
  return [...indices].flatMap((index) => words[index]?.text ?? []).join(' ')
}
