import { serveTasks } from '../runtime/worker-tasks'
import type { ScanRequest } from './import/scan'
import { readAsWav, stageTake } from './import/stage'
import { backupDamage, corpusDamage, projectDamage } from './integrity/verify-database'
import { verifyFile } from './integrity/verify-file'
import { monoAudio, peaks, spectrogram } from './pictures'
import { copyAsMono } from './redstart/mono-copy'

export default serveTasks({
  monoAudio,
  peaks,
  spectrogram,
  stageTake,
  readAsWav,
  copyAsMono,
  verifyFile,
  projectDamage,
  corpusDamage,
  backupDamage,
  // The readers of text are large, and a take's picture should not wait for them to load.
  scan: async (request: ScanRequest) => (await import('./import/scan')).scan(request)
})
