import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { z } from 'zod'
import { damaged, readJson } from './damage'

const size = (most: number): z.ZodNumber => z.number().int().min(1).max(most)
const width = size(2 ** 14).multipleOf(8)
const tokens = z.array(z.number()).nullish()

/** The fields of Transformers' `config.json` that shape the network. */
const Config = z.object({
  model_type: z.literal('whisper'),
  activation_function: z.literal('gelu').optional(),
  scale_embedding: z.literal(false).optional(),
  num_mel_bins: size(256).multipleOf(8),
  vocab_size: size(2 ** 18),
  d_model: width,
  encoder_layers: size(64),
  decoder_layers: size(64),
  encoder_attention_heads: size(64),
  decoder_attention_heads: size(64),
  encoder_ffn_dim: width,
  decoder_ffn_dim: width,
  max_source_positions: size(3000),
  max_target_positions: size(2048).min(16),
  suppress_tokens: tokens
})
export type Config = z.infer<typeof Config>

const Generation = z.object({
  suppress_tokens: tokens,
  is_multilingual: z.boolean().nullish(),
  language: z.string().nullish().catch(undefined)
})
export type Generation = z.infer<typeof Generation>

export const configFiles = ['config.json', 'generation_config.json']

export function readConfig(folder: string): Config {
  const file = join(folder, configFiles[0])
  const config = readJson(file, Config)
  for (const heads of [config.encoder_attention_heads, config.decoder_attention_heads])
    if (config.d_model % (heads * 8) !== 0) throw damaged(file, 'its attention heads do not divide its width')
  return config
}

/** Older fine-tuned models have no such file. */
export function readGeneration(folder: string): Generation {
  const file = join(folder, configFiles[1])
  return existsSync(file) ? readJson(file, Generation) : {}
}
