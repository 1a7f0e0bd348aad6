import { type Features, pauseCode, phoneOf, prosodyOf } from '../corpus/features'
import { type PoolBuilder, prosodyBits } from './engine/pool'

const phoneBits = 13

/** A diphone in the corpus's phone codes. Unlike a pool's numbers, it means the same from one run to the next. */
export function diphoneKey(first: number, next: number): number {
  return (first << phoneBits) | next
}

export function phonesOfKey(diphone: number): [first: number, next: number] {
  return [diphone >> phoneBits, diphone & ((1 << phoneBits) - 1)]
}

export function prosodyKey(diphone: number, prosody: number): number {
  return (diphone << prosodyBits) | prosody
}

export function diphoneAt(features: Features, at: number): number {
  return diphoneKey(phoneOf(features[at]), at + 1 < features.length ? phoneOf(features[at + 1]) : pauseCode)
}

export function diphonesOf(features: Features): Set<number> {
  return new Set(Array.from(features, (_, at) => diphoneAt(features, at)))
}

export function prosodyKeysOf(features: Features): Set<number> {
  return new Set(Array.from(features, (entry, at) => prosodyKey(diphoneAt(features, at), prosodyOf(entry))))
}

/** The sentence's unit at `at`, in the numbers of the pool being built. */
export function unitAt(builder: PoolBuilder, features: Features, at: number): number {
  const next = at + 1 < features.length ? phoneOf(features[at + 1]) : pauseCode
  return builder.unitOf(phoneOf(features[at]), next, prosodyOf(features[at]))
}

export function addToPool(builder: PoolBuilder, features: Features): number {
  for (let at = 0; at < features.length; at++) builder.push(unitAt(builder, features, at))
  return builder.endSentence()
}

/** 28 bits, never 0, that are the same for sentences with the same phones, however they are spelt or punctuated. */
export function soundOf(features: Features): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < features.length; at++) {
    const phone = phoneOf(features[at])
    if (phone !== pauseCode) hash = Math.imul(hash ^ phone ^ (hash >>> 15), 0x01000193)
  }
  return Math.imul(hash ^ (hash >>> 16), 0x85ebca6b) >>> 4 || 1
}
