import { startBatchThreads } from '../../runtime/lanes'

// A conversion takes about a second, so its threads start while the rest of the command line is still loading.
if (process.argv[2] === 'convert') startBatchThreads('clips')

void import('./main')
