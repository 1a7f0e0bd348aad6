import { formatLines } from '../../text/format-lines'
import { badFeature, blamingFile, type FeatureDefinition } from './definition'
import { formatDefinition, readDefinitionLines, trimmedLines } from './definition-text'
import { type FeatureVector, formatCodes, formatNames, parseCodes, parseNames } from './vector'

/** The content of a `.pfeats` or `.targetfeatures` file: a vector for each phone of an utterance. */
export interface TargetFile {
  definition: FeatureDefinition
  vectors: FeatureVector[]
}

export function formatTargetFile({ definition, vectors }: TargetFile): string {
  const block = (format: typeof formatNames): string =>
    formatLines(vectors, (vector) => format(definition, vector))
  return [formatDefinition(definition, { weights: false }), block(formatNames), block(formatCodes)].join('\n')
}

/** The block of codes may be left out. If it is there, it must agree with the block of names. */
export function parseTargetFile(text: string, name: string): TargetFile {
  return blamingFile(name, () => {
    const lines = trimmedLines(text)
    const { definition, end } = readDefinitionLines(lines)
    const [names = [], codes] = blocksOf(lines.slice(end))
    const vectors = names.map((line) => parseNames(definition, line))
    if (codes && codes.length !== names.length) {
      throw badFeature(`It has ${names.length} vectors by name but ${codes.length} by code.`)
    }
    codes?.forEach((line, index) => {
      if (parseCodes(definition, line).every((value, feature) => Object.is(value, vectors[index][feature])))
        return
      throw badFeature(`The names and the codes of vector ${index + 1} differ.`)
    })
    return { definition, vectors }
  })
}

function blocksOf(lines: string[]): string[][] {
  const blocks: string[][] = []
  lines.forEach((line, index) => {
    if (line === '') return
    if (!lines[index - 1]) blocks.push([])
    blocks[blocks.length - 1].push(line)
  })
  return blocks
}
