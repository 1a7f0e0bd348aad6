import fc from 'fast-check'
import { afterAll } from 'vitest'
import { removeTemporaryFolders } from './folders'

fc.configureGlobal({ seed: 20261221 })
afterAll(removeTemporaryFolders)
