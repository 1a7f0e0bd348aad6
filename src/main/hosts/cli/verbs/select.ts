import { countOf, formatCount } from '../../../../common/format'
import { describeProof } from '../../../../common/contracts/selection'
import { integerFrom } from '../arguments'
import type { Cli } from '../cli'
import { selectionInput, type SelectionOptions, withSelectionOptions } from './selection-options'

export function addSelectVerb(cli: Cli): void {
  const verb = cli
    .verb(
      'select',
      'Select from a file of phone,next_phone,prosody lines',
      'select sentences.txt --sentences 90'
    )
    .argument('<file>', 'a sentence a line; its id is its line number')
    .option('--sentences <n>', 'the size; with none, as many as cover the goal', integerFrom(1))
    .option('--phones <n>', 'the most phones in all', integerFrom(1))
  withSelectionOptions(verb).action(
    async (file: string, { phones, ...options }: SelectionOptions & { phones?: number }) => {
      const result = await cli.call('script.selectFromFile', { file, phones, ...selectionInput(options) })
      const { ids, covered, reachable, proof } = result
      const keys = result.goal === 'prosody' ? 'diphones with prosody' : 'diphones'
      cli.print(result, [
        `${countOf(ids.length, 'sentence')} of ${countOf(result.phones, 'phone')} cover ${formatCount(covered)} of ${formatCount(reachable)} ${keys}.`,
        ...(proof && covered === reachable
          ? [
              `That takes ${countOf(proof.phones, 'phone')}: ${describeProof(proof.phones, proof.lowerBound)}.`
            ]
          : []),
        `Left out: ${formatCount(result.tooShort)} shorter than ${result.minPhones} phones; ${formatCount(result.tooLong)} longer than ${result.maxPhones}.`,
        '',
        ids.join(' ')
      ])
    }
  )
}
