import { UserError } from '../../../common/failure'
import { type Feature, FeatureDefinition } from '../../marytts/features/definition'
import { parseDefinition } from '../../marytts/features/definition-text'
import { formatWeightsFile } from '../../marytts/features/weights'
import type { OutputFolder } from '../../runtime/output/folder'
import { readText } from '../../text/decode'
import { voiceFiles } from '../layout'

/** The weights of the phone on each side, and of its classes. */
const neighbourWeights = {
  phone: 40,
  vc: 20,
  ctype: 25,
  cplace: 25,
  cvox: 15,
  vheight: 15,
  vfront: 20,
  vrnd: 10,
  vlng: 5,
  is_pause: 40
}

/** The least of these only settle a tie, in favour of the unit from the more similar sentence. */
const weights = new Map<string, number>([
  ...Object.entries(neighbourWeights).flatMap(([name, weight]): [string, number][] => [
    [`prev_${name}`, weight],
    [`next_${name}`, weight]
  ]),
  ...Object.entries({
    phone: 100,
    prev_prev_phone: 10,
    next_next_phone: 10,
    stressed: 40,
    accented: 15,
    selection_prosody: 20,
    onsetcoda: 15,
    syl_break: 10,
    prev_syl_break: 5,
    segs_from_word_start: 15,
    segs_from_word_end: 15,
    syls_from_phrase_start: 10,
    syls_from_phrase_end: 30,
    phrase_endtone: 5,
    gpos: 10,
    word_numsyls: 5,
    words_from_sentence_start: 2,
    words_from_sentence_end: 2,
    phrase_numsyls: 1,
    word_numsegs: 1
  })
])

const weightOf = ({ name }: Feature): number => weights.get(name) ?? 0

/**
 * The definition with the weights of the voice's weights file. That file is written with the defaults, unless
 * someone has edited it: then its weights are taken by feature name, so they outlast a change of phones.
 */
export function weighDefinition(output: OutputFolder, definition: FeatureDefinition): FeatureDefinition {
  if (!output.reuseEdited(voiceFiles.weights))
    output.write(voiceFiles.weights, formatWeightsFile(definition, weightOf))
  const path = output.pathOf(voiceFiles.weights)
  const edited = parseDefinition(readText(path), path)
  const features = definition.features.map((feature) => ({
    ...feature,
    weight: (edited.has(feature.name) && edited.feature(feature.name).weight) || 0
  }))
  if (features.every(({ weight }) => weight === 0)) {
    throw new UserError(
      'no-weights',
      `"${path}" gives no feature a weight. Correct it, or remove it to get the defaults.`
    )
  }
  return new FeatureDefinition(features)
}
