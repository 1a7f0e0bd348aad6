import { UserError } from '../../../common/failure'
import { BinaryWriter } from '../../marytts/binary'
import type { FeatureDefinition } from '../../marytts/features/definition'
import { writeDefinition } from '../../marytts/features/definition-binary'
import { formatDefinition } from '../../marytts/features/definition-text'
import { formatWagonDescription } from '../../marytts/features/wagon-description'
import { formatWeightsFile } from '../../marytts/features/weights'
import { encodeTree } from '../../marytts/trees/binary'
import type { Tree } from '../../marytts/trees/tree'
import { encodeWagonTree, formatWagonTree } from '../../marytts/trees/wagon'
import { type Description, type InspectOptions, openInspected } from './describer'
import { describers } from './describers'
import { definitionIn } from './features'
import type { Form } from './forms'
import { readTree } from './trees'

export async function inspect(path: string, options: InspectOptions = {}): Promise<Description> {
  const file = openInspected(path)
  for (const describe of describers) {
    const description = await describe(file, options)
    if (description)
      return file.warnings.length > 0 ? { ...description, warnings: file.warnings } : description
  }
  throw new UserError(
    'unknown-file',
    `"${path}" is neither audio nor a MaryTTS file, or is too damaged to recognise. Check that it is the right file.`
  )
}

/** The feature definition or the tree that a file holds, in another of its forms. */
export function rewrite(path: string, form: Form, options: InspectOptions): string | Uint8Array {
  const definition = (): FeatureDefinition => definitionIn(path)
  const tree = (): Tree => {
    const found = readTree(openInspected(path), options)
    if (typeof found === 'object') return found
    const fault = found
      ? 'is a Wagon tree. Name its feature definition with --features'
      : 'holds no tree. Choose a file that does'
    throw new UserError('no-tree', `"${path}" ${fault}.`)
  }
  const writers: Record<Form, () => string | Uint8Array> = {
    definition: () => formatDefinition(definition()),
    'binary-definition': () => writeDefinition(new BinaryWriter(), definition()).toBytes(),
    weights: () => formatWeightsFile(definition()),
    'wagon-description': () => formatWagonDescription(definition()),
    tree: () => encodeTree(tree()),
    'wagon-tree': () => formatWagonTree(tree()),
    'binary-wagon-tree': () => encodeWagonTree(tree())
  }
  return writers[form]()
}

const namesShown = 12

/** A line for each field, and below a list of records a line for each of them. */
export function formatDescription(description: Description): string[] {
  return Object.entries(description).flatMap(([field, value]) => {
    const label = `${field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)}:`
    if (value === undefined || (typeof value === 'object' && value && Object.keys(value).length === 0))
      return []
    if (!Array.isArray(value)) return [`${label} ${inline(value)}`]
    if (field === 'content' || value.some((item) => typeof item === 'object' || /\s/.test(item))) {
      return [label, ...value.map((item) => `  ${inline(item)}`)]
    }
    const rest = value.length > namesShown ? ` and ${value.length - namesShown} more` : ''
    return [`${label} ${value.slice(0, namesShown).join(' ')}${rest}`]
  })
}

function inline(value: unknown): string {
  if (Array.isArray(value)) return value.map(inline).join(' ')
  if (typeof value === 'boolean') return value ? 'yes' : 'no'
  if (typeof value === 'string') return /\p{Cc}/u.test(value) ? JSON.stringify(value) : value
  if (typeof value !== 'object' || value === null) return String(value ?? 'none')
  const fields = Object.entries(value).filter(([, item]) => item !== undefined)
  return fields.map(([field, item]) => `${field} ${inline(item)}`).join(', ')
}
