// The inner loops of signal processing. Every `usize` is a byte address in this module's memory, which
// src/main/audio/kernels.ts manages.
export { fft, gather, scatter, shapeSpectrum, powerOfPairs, applyWindow } from './dsp/spectrum'
export { fromInt16, fromInt24, toInt16, toInt24 } from './dsp/pcm'
export {
  bandEnergies,
  weightedEnergy,
  weightedEnergies,
  samplePeak,
  truePeak,
  dotProduct
} from './dsp/levels'
export { interpolate } from './dsp/interpolate'
export { mixInto, squaredDeviation } from './dsp/mix'
