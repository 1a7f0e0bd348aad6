// Makes the project of 20,000 takes in the folder that is named, for a benchmark that must not share its heap.
import { renameSync } from 'node:fs'
import { removeTemporaryFolders } from '../test/support/folders'
import { largeProject } from './large-project'

void largeProject()
  .then((folder) => renameSync(folder, process.argv[2]))
  .finally(removeTemporaryFolders)
