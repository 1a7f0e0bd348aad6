// The inner loops of the recogniser; see src/main/recognition/engine.ts. Arguments that name arrays are byte offsets
// in this module's memory, and a matrix is stored row after row.

export { linear, packWeights, quantise } from './whisper/linear'
export { multiply, transpose } from './whisper/multiply'
export { add, gelu, layerNorm, softmax } from './whisper/rows'
