import { backslashQuoted } from '../../text/quote'
import { badFeature, blamingFile, type Feature, FeatureDefinition } from './definition'
import { trimmedLines } from './definition-text'

/** The `all.desc` file that tells Wagon about the features. */
export function formatWagonDescription(
  definition: FeatureDefinition,
  ignored: readonly string[] = []
): string {
  const lines = definition.features.map(({ name, kind, values }) => {
    const range =
      kind === 'continuous' ? ' float' : values.map((value) => `  ${backslashQuoted(value)}`).join('')
    return `( ${name}${ignored.includes(name) ? ' ignore' : ''}${range} )`
  })
  return ['(', '(occurid cluster)', ...lines, ')', ''].join('\n')
}

export function unquoteFromWagon(text: string): string {
  return /^".+"$/s.test(text) ? text.slice(1, -1).replace(/\\(["\\])/g, '$1') : text
}

/** The file does not tell byte features from short ones, so each is taken to be the smallest that fits. */
export function parseWagonDescription(text: string, name: string): FeatureDefinition {
  const toFeature = (line: string): Feature => {
    const [, feature, range] = /^\( (\S+)(?: ignore)?(.*) \)$/s.exec(line) ?? []
    if (feature === undefined) throw badFeature(`"${line.slice(0, 40)}" does not describe a feature.`)
    if (range === ' float') return { name: feature, kind: 'continuous', values: [] }
    const values = (range.match(/\S+/g) ?? []).map(unquoteFromWagon)
    return { name: feature, kind: values.length > 255 ? 'short' : 'byte', values }
  }
  return blamingFile(name, () => {
    const lines = trimmedLines(text).filter((line) => line !== '')
    if (lines.at(-1) !== ')') throw badFeature('Its closing bracket is missing.')
    return new FeatureDefinition(lines.slice(2, -1).map(toFeature))
  })
}
