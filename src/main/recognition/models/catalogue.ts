import type { ModelOffer } from '../../../common/contracts/models'
import { sumOf } from '../../../common/statistics'
import { resolveLanguage } from '../../pronunciation/languages'
import { smallestGoodSize, whisperCode } from './languages'

export interface ModelFile {
  name: string
  bytes: number
  sha256: string
}

/** A model that can be downloaded. */
export interface PublishedModel {
  name: string
  /** Its path on the hub. */
  repository: string
  files: ModelFile[]
}

const hub = 'https://huggingface.co'

function whisper(
  size: string,
  ...[config, generation, weights]: [bytes: number, sha256: string][]
): PublishedModel {
  const files: Record<string, [number, string]> = {
    'config.json': config,
    'generation_config.json': generation,
    'tokenizer.json': [2_480_466, '27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566'],
    'model.safetensors': weights
  }
  return {
    name: `whisper-${size}`,
    repository: `openai/whisper-${size}`,
    files: Object.entries(files).map(([name, [bytes, sha256]]) => ({ name, bytes, sha256 }))
  }
}

/** The smallest first. */
export const catalogue: PublishedModel[] = [
  whisper(
    'tiny',
    [1983, 'ffdccec4f3211f4c63310f2b7098f309fe70f3952cedc5e4d11e43f5b2379b98'],
    [3747, 'a5d5325911f16e74001a72fa13d6e208eee51548f994646de1f4b4cc8b35b512'],
    [151_061_672, '7ebd0e69e78190ffe1438491fa05cc1f5c1aa3a4c4db3bc1723adbb551ea2395']
  ),
  whisper(
    'base',
    [1983, 'a153c53883a6799b6f056b4a8d1a515c9926d03994682ba88a7616618d7da0c1'],
    [3807, '444b3f636d2fff89dd9ecf549e2a085b61f7ff0fa0246d4628bac6a3b8cc9ba4'],
    [290_403_936, '07cadb9f25677c8d50df603e66a98fbd842cce45047139baeb16e6219a1e807b']
  ),
  whisper(
    'small',
    [1967, 'e6a2b489da1b5aed65a8eb8d1e7466fa867ad5643a8bc138ba708bd56b2875c4'],
    [3868, '71565b8ef50d0bf7a1193ed4bbed195b94e70c18894d81bba2f1233dcec3ab53'],
    [966_995_080, '1d7734884874f1a1513ed9aa760a4f8e97aaa02fd6d93a3a85d27b2ae9ca596b']
  )
]

/** `base` and `whisper-base` name the same model. */
export function publishedModel(name: string): PublishedModel | undefined {
  return catalogue.find((model) => [name, `whisper-${name}`].includes(model.name))
}

/** A model's page. HF_ENDPOINT names a mirror, as it does for Hugging Face's own clients. */
export function addressOf({ repository }: PublishedModel): string {
  return `${(process.env.HF_ENDPOINT || hub).replace(/\/+$/, '')}/${repository}`
}

export function bytesOf({ files }: { files: ModelFile[] }): number {
  return sumOf(files.map(({ bytes }) => bytes))
}

export function recommendedModel(language: string): PublishedModel {
  return publishedModel(smallestGoodSize(language) ?? 'small')!
}

function warningFor(language: string): string | null {
  if (smallestGoodSize(language)) return null
  const { name } = resolveLanguage(language)
  const fault = whisperCode(language) ? `Whisper knows ${name} poorly` : `Whisper does not know ${name}`
  return `${fault}, so it may catch no more misreads than the check without it. A Whisper that someone has fine-tuned for the language can be added from a folder.`
}

export function offerFor(model: PublishedModel, language?: string): ModelOffer {
  return {
    name: model.name,
    title: `OpenAI’s ${model.name.replace('whisper-', 'Whisper ')}`,
    bytes: bytesOf(model),
    source: addressOf(model),
    licence: 'Apache-2.0',
    warning: language ? warningFor(language) : null
  }
}
