import { UserError } from '../../../common/failure'

export const featureKinds = ['byte', 'short', 'continuous'] as const
export type FeatureKind = (typeof featureKinds)[number]

export interface Feature {
  name: string
  kind: FeatureKind
  /** A value's code is its position here. Empty for a continuous feature. */
  values: readonly string[]
  weight?: number
  /** How a continuous feature's differences are weighed, such as `linear` or `step 20%`. */
  weightFunction?: string
  /** For some byte features, how unlike each pair of values is, by their codes. */
  similarity?: readonly (readonly number[])[]
}

const maxValues: Record<FeatureKind, number> = { byte: 255, short: 32767, continuous: 0 }

export function badFeature(message: string): UserError {
  return new UserError('bad-feature', message)
}

/** The features of a unit or a target. They are numbered from 0: byte, then short, then continuous. */
export class FeatureDefinition {
  readonly features: readonly Feature[]
  readonly hasWeights: boolean
  private readonly indices = new Map<string, number>()
  private readonly codes: Map<string, number>[]

  /** Puts the features in the order of their kinds, and otherwise keeps their order and their weights. */
  constructor(features: readonly Feature[]) {
    this.features = featureKinds.flatMap((kind) => features.filter((feature) => feature.kind === kind))
    this.hasWeights = features.some(({ weight }) => weight !== undefined)
    this.features.forEach(({ name, kind, values }, index) => {
      if (this.indices.has(name)) throw badFeature(`The feature "${name}" is defined twice.`)
      if (values.length > maxValues[kind]) {
        throw badFeature(
          `The ${kind} feature "${name}" has ${values.length} values; the limit is ${maxValues[kind]}.`
        )
      }
      this.indices.set(name, index)
    })
    this.codes = this.features.map(({ values }) => new Map(values.map((value, code) => [value, code])))
  }

  ofKind(kind: FeatureKind): Feature[] {
    return this.features.filter((feature) => feature.kind === kind)
  }

  has(name: string): boolean {
    return this.indices.has(name)
  }

  indexOf(name: string): number {
    const index = this.indices.get(name)
    if (index === undefined) throw badFeature(`There is no feature "${name}".`)
    return index
  }

  /** A feature by its name or its number. */
  feature(key: string | number): Feature {
    const feature = this.features[this.toIndex(key)]
    if (!feature) throw badFeature(`There is no feature number ${key}.`)
    return feature
  }

  /** The code of a discrete value, or undefined if the feature lacks it. */
  findCode(key: string | number, value: string): number | undefined {
    return this.codes[this.toIndex(key)]?.get(value)
  }

  codeOf(key: string | number, value: string): number {
    const code = this.findCode(key, value)
    if (code === undefined)
      throw badFeature(`The feature "${this.feature(key).name}" has no value "${value}".`)
    return code
  }

  /** The value with this code. Java shows byte codes above 127 as negative, and those are understood too. */
  valueAt(key: string | number, code: number): string {
    const { name, kind, values } = this.feature(key)
    const value = values[kind === 'byte' && code < 0 && code >= -128 ? code + 256 : code]
    if (value === undefined) throw badFeature(`The feature "${name}" has no value with the code ${code}.`)
    return value
  }

  /** The first difference in names or values, in MaryTTS's words, or '' if there is none. */
  differenceFrom(other: FeatureDefinition): string {
    for (const kind of featureKinds) {
      const [mine, theirs] = [this.ofKind(kind).length, other.ofKind(kind).length]
      if (mine !== theirs)
        return `The number of ${kind.toUpperCase()} features differs: ${mine} versus ${theirs}`
    }
    for (const [index, { name, values }] of this.features.entries()) {
      const theirs = other.features[index]
      const where = `differs at position [${index}]`
      if (name !== theirs.name) return `The feature name ${where}: ${name} versus ${theirs.name}`
      if (values.length !== theirs.values.length) {
        return `The number of values ${where}: ${values.length} versus ${theirs.values.length}`
      }
      const code = values.findIndex((value, at) => value !== theirs.values[at])
      if (code >= 0) {
        return `The feature value ${where} for feature value [${code}]: ${values[code]} versus ${theirs.values[code]}`
      }
    }
    return ''
  }

  /** The same names and values in the same order, whatever the weights. */
  hasSameFeatures(other: FeatureDefinition): boolean {
    return this.differenceFrom(other) === ''
  }

  /** The same features with the same weights. */
  equals(other: FeatureDefinition): boolean {
    const isWeighedAlike = ({ weight, weightFunction }: Feature, index: number): boolean =>
      Object.is(weight, other.features[index].weight) &&
      weightFunction === other.features[index].weightFunction
    return this.hasSameFeatures(other) && this.features.every(isWeighedAlike)
  }

  /** A copy whose weights add up to 1, rounded as MaryTTS rounds them. */
  normalised(): FeatureDefinition {
    const sum = this.features.reduce((total, { weight = 0 }) => Math.fround(total + weight), 0)
    return new FeatureDefinition(
      this.features.map((feature) => ({ ...feature, weight: Math.fround((feature.weight ?? 0) / sum) }))
    )
  }

  private toIndex(key: string | number): number {
    return typeof key === 'string' ? this.indexOf(key) : key
  }
}

/** Runs `read`, and words any complaint about features as a fault of the file `name`. */
export function blamingFile<T>(name: string, read: () => T): T {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof UserError) || error.code !== 'bad-feature') throw error
    throw new UserError(
      'damaged-file',
      `"${name}" cannot be read. ${error.message} Correct it, or make it again.`
    )
  }
}
