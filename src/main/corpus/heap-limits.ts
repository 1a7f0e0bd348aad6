import type { ResourceLimits } from 'node:worker_threads'

/**
 * V8 lets garbage pile up in proportion to a heap's limit: to four times the live data from 2 GB on, which is
 * the default. An import's threads need far less than this, and collect sooner with it.
 */
export const heapLimits: ResourceLimits = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 48 }
