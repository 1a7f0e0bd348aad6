import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { createProject } from '../../src/main/project/create'
import { Studio } from '../../src/main/studio/studio'
import { temporaryFolder } from './folders'

export function temporaryPlaces() {
  const home = temporaryFolder()
  return { settings: join(home, 'settings'), projects: join(home, 'projects') }
}

/** A studio in this process with a new project open, closed when the test ends. Any path is allowed. */
export async function studioWithProject(language = 'en-US') {
  const studio = new Studio({ hasWindow: false, places: temporaryPlaces() })
  const project = createProject(join(temporaryFolder(), 'project'), { language })
  await studio.workspace.adopt(project)
  onTestFinished(() => studio.close())
  return { studio, project, call: studio.connect().call }
}
