import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readConfig } from '../../../src/main/recognition/config'
import { logMel } from '../../../src/main/recognition/log-mel'
import { Network } from '../../../src/main/recognition/network'
import { Recogniser, withoutEcho } from '../../../src/main/recognition/recogniser'
import { Tokenizer } from '../../../src/main/recognition/tokenizer'
import { packageFile } from '../../../src/main/runtime/package-files'
import { folderWith } from '../../support/folders'
import { utterance } from '../../support/takes'
import {
  randomTensors,
  safetensorsOf,
  tokenId,
  vocabulary,
  whisperFiles,
  whisperFolder,
  type WhisperShape
} from '../../support/whisper'
import { referenceMel, referenceWhisper, softmax } from './reference'

const samples = utterance(1, 0.3).subarray(5000, 12_000)
const lead = ['startoftranscript', 'en', 'transcribe', 'notimestamps'].map(tokenId)
const largestGap = (found: ArrayLike<number>, expected: number[]) =>
  expected.reduce((largest, value, at) => Math.max(largest, Math.abs(value - found[at])), 0)

describe('against a plain reference', () => {
  test.each([80, 128])('the spectrogram has its levels in %i bands', (bands) => {
    expect(largestGap(logMel(samples, bands, 60), referenceMel(samples, bands, 60).flat())).toBeLessThan(2e-3)
  })

  test.each<WhisperShape>([{}, { type: 'F16', bands: 128 }, { type: 'BF16', shards: 3, seed: 2 }])(
    'the network gives its probabilities, fed whole or in parts: %j',
    (shape) => {
      const folder = whisperFolder(shape)
      const network = new Network(folder, readConfig(folder))
      const mel = referenceMel(samples, shape.bands ?? 80, 74)
      const tokens = [...lead, ...Array.from({ length: 55 }, (_, at) => (at * 37) % 260)]
      const expected = referenceWhisper(
        randomTensors(shape),
        mel
      )(tokens).flatMap((logits) => softmax(logits).map(Math.log))
      const audio = network.encode(Float32Array.from(mel.flat()))
      for (const parts of [[tokens], [tokens.slice(0, 5), tokens.slice(5, 6), tokens.slice(6)]]) {
        const said = network.emptyContext(tokens.length)
        const found: number[] = []
        for (const part of parts)
          network.decode({ audio, said }, part, { first: 0, choices: vocabulary.length }, (row) =>
            found.push(...row.map(Math.log))
          )
        expect(found).toHaveLength(expected.length)
        expect(largestGap(found, expected)).toBeLessThan(5e-3)
      }
    }
  )

  test('a transcript takes the likeliest tokens, and a score passes over capitals and punctuation', () => {
    const folder = whisperFolder()
    const tokenizer = Tokenizer.read(folder)
    const reference = referenceWhisper(randomTensors(), referenceMel(samples, 80, 1000))
    const after = (tokens: number[]) =>
      softmax(
        reference(tokens)
          .at(-1)!
          .slice(0, tokenId('endoftext') + 1)
      )
    const costOfThe = (given: number[]) => {
      const probabilities = after(given)
      const sumWhere = (pattern: RegExp) =>
        probabilities.reduce((sum, each, id) => sum + (pattern.test(tokenizer.decode([id])) ? each : 0), 0)
      return -Math.log(sumWhere(/^ the$/i) / (1 - sumWhere(/^[\p{P}\s]+$/u)))
    }
    const text = 'The café.'
    const context = [tokenId('startofprev'), ...tokenizer.encode(` ${text}`).map(({ id }) => id)]
    new Recogniser(folder).listen(samples, 'en', (listening) => {
      const costs = listening.score(text, 'plain')
      expect(costs.map(({ from, to }) => text.slice(from, to))).toEqual([
        'The',
        ' ',
        'c',
        'a',
        'f',
        'é',
        '.',
        ''
      ])
      expect(costs[0].cost).toBeCloseTo(costOfThe(lead), 2)
      expect(listening.score(text, 'primed')[0].cost).toBeCloseTo(costOfThe([...context, ...lead]), 2)
      expect(listening.score(text, 'deaf')[0].cost).not.toBeCloseTo(costs[0].cost, 2)

      const greedy: number[] = []
      while (greedy.length < 4) {
        const probabilities = after([...lead, ...greedy])
        greedy.push(probabilities.indexOf(Math.max(...probabilities)))
      }
      const lettersOf = (some: string) => some.replace(/[^!-~]/g, '')
      const [heard, expected] = [lettersOf(listening.transcribe()), lettersOf(tokenizer.decode(greedy))]
      expect(heard).not.toBe('')
      expect(heard.slice(0, expected.length)).toBe(expected.slice(0, heard.length))
    })
  })
})

test.each([false, true])(
  'tokens spell any text, and none is a special one (split files: %s)',
  (splitTokenizer) => {
    const tokenizer = Tokenizer.read(whisperFolder({ splitTokenizer }))
    expect(tokenizer.encode(' the hé').map(({ id }) => vocabulary[id])).toEqual(['Ġthe', 'Ġ', 'h', 'Ã©'])
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme' }), (some) => {
        const text = `${some}<|endoftext|>`
        const tokens = tokenizer.encode(text)
        expect(tokenizer.decode(tokens.map(({ id }) => id))).toBe(text)
        expect(
          tokens.every(({ id, from }, at) => id < tokenId('endoftext') && from <= (tokens[at - 1]?.to ?? 0))
        ).toBe(true)
      })
    )
  }
)

test('listening takes no more memory as it goes on, at any length and with the language guessed', () => {
  const recogniser = new Recogniser(whisperFolder())
  const { engine } = (recogniser as unknown as { network: Network }).network
  const top = engine.reserve(0)
  for (const seconds of [0, 0.013, 29.99, 30]) {
    const costs = recogniser.listen(new Float32Array(seconds * 16_000).fill(0.1), undefined, (listening) => {
      listening.transcribe()
      return listening.score('x'.repeat(recogniser.maxTokens - 1), 'primed')
    })
    expect(costs.every(({ cost }) => Number.isFinite(cost))).toBe(true)
  }
  expect(engine.reserve(0)).toBe(top)
})

test('a transcript that starts again is cut there, and other repeats stay', () => {
  expect(withoutEcho('We left. It rained. We left. It rained.')).toBe('We left. It rained.')
  expect(withoutEcho('It rained all day. It rained all')).toBe('It rained all day.')
  for (const kept of ['No. No.', 'It rained all day. It rained all night.'])
    expect(withoutEcho(kept)).toBe(kept)
})

test('the kernels import nothing, so they can reach neither the network nor the process', () => {
  const module = new WebAssembly.Module(readFileSync(packageFile('out', 'kernels', 'whisper.wasm')))
  expect(WebAssembly.Module.imports(module)).toEqual([])
})

describe('a damaged model is refused with its file and the cause', () => {
  const files = whisperFiles()
  const weights = files['model.safetensors'] as Buffer
  const { 'model.encoder.conv2.weight': conv2, ...withoutConv2 } = randomTensors()
  const withNaN = {
    ...withoutConv2,
    'model.encoder.conv2.weight': {
      ...conv2,
      values: conv2.values.map((value, at) => (at === 77 ? NaN : value))
    }
  }
  const configWith = (fields: object) =>
    JSON.stringify({ ...JSON.parse(files['config.json'] as string), ...fields })

  test.each<[string, string | Buffer | undefined, RegExp]>([
    ['model.safetensors', undefined, /model\.safetensors.*missing/],
    ['model.safetensors', '', /model\.safetensors.*incomplete/],
    ['model.safetensors', weights.subarray(0, -1), /model\.safetensors.*incomplete/],
    ['model.safetensors', 'version https://git-lfs.github.com/spec/v1\n', /Git LFS/],
    ['model.safetensors', '<html>Sign in</html>', /not a safetensors file/],
    ['model.safetensors', safetensorsOf(withoutConv2), /lacks "encoder\.conv2\.weight"/],
    ['model.safetensors', safetensorsOf(withNaN), /conv2\.weight" is damaged/],
    ['config.json', '{"model_type": "whis', /config\.json.*damaged/],
    ['config.json', configWith({ model_type: 'wav2vec2' }), /"model_type" is not that of a Whisper/],
    ['config.json', configWith({ num_mel_bins: 128 }), /has not the size/],
    ['config.json', configWith({ vocab_size: 200 }), /tokenizer\.json.*another model/],
    ['tokenizer.json', undefined, /tokenizer\.json.*missing/]
  ])('%s (%#)', (name, content, message) => {
    const changed = Object.entries({ ...files, [name]: content }).filter(([, each]) => each !== undefined)
    expect(() => new Recogniser(folderWith(Object.fromEntries(changed) as never))).toThrow(message)
  })

  test('whichever byte of its table is changed', () => {
    const tableEnd = 8 + Number(weights.readBigUInt64LE())
    fc.assert(
      fc.property(fc.nat(tableEnd - 1), fc.integer({ min: 32, max: 126 }), (at, byte) => {
        const changed = Buffer.from(weights).fill(byte, at, at + 1)
        const folder = folderWith({ ...files, 'model.safetensors': changed })
        try {
          new Network(folder, readConfig(folder))
        } catch (error) {
          expect(error).toMatchObject({ code: 'model-damaged' })
        }
      }),
      { numRuns: 30 }
    )
  })
})
