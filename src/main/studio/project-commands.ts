import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { z } from 'zod'
import { UserError } from '../../common/failure'
import type { ProjectInfo } from '../../common/contracts/project'
import { listLanguages, resolveLanguage } from '../pronunciation/languages'
import { command, NoInput, OutputPath, UserPath } from '../project/command'
import { createProject } from '../project/create'
import type { Project } from '../project/project'
import { safeFileName } from '../runtime/file-names'
import { createDemo, demoName } from './demo/demo'
import { knownProjects } from './known-projects'
import type { Workspace } from './workspace'

function describe({ name, folder, language }: Project): ProjectInfo {
  const resolved = resolveLanguage(language)
  return { name, folder, language, languageName: resolved.name, hasEspeakVoice: resolved.kind === 'espeak' }
}

/** A tag that no registry knows is taken for a slip of the hand, unless the user says that it is their own. */
function checkedTag(written: string, isOwn: boolean): string {
  const { kind, tag } = resolveLanguage(written)
  if (kind === 'espeak' || kind === 'other' || (kind === 'unknown' && isOwn)) return tag
  throw new UserError(
    'unknown-language',
    kind === 'malformed'
      ? `"${written}" is not a language tag. Give one such as en-US, de or tpi, or qaa for a language that has none.`
      : `The language "${written}" is unknown. Give a tag such as en-US or de ("bluethroat languages" lists them), ` +
          'or add --own-language if it is a tag of your own.'
  )
}

/** A folder in `parent` that is named after the project and does not exist yet. */
function freeFolder(parent: string, name: string): string {
  for (let copy = 1; ; copy++) {
    const folder = join(parent, safeFileName(copy === 1 ? name : `${name}-${copy}`))
    if (!existsSync(folder)) return folder
  }
}

/** Commands that make, open and close projects. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the client's types derive from it
export function projectCommands(workspace: Workspace) {
  const { preferences, places } = workspace
  return {
    'project.current': command(NoInput, () =>
      workspace.openProject ? describe(workspace.openProject) : null
    ),

    'project.languages': command(NoInput, () => listLanguages()),

    'project.known': command(NoInput, () => knownProjects(preferences, places.projects)),

    /** Makes the project at `folder`, or else in a new folder under `parent` or the projects folder. */
    'project.create': command(
      z.object({
        language: z.string(),
        ownLanguage: z.boolean().default(false),
        name: z.string().trim().min(1).max(100).optional(),
        folder: OutputPath.optional(),
        parent: OutputPath.optional()
      }),
      async ({ allow }, { language: written, ownLanguage, name, folder, parent }) => {
        const language = checkedTag(written, ownLanguage)
        const place = folder
          ? allow(folder)
          : freeFolder(parent ? allow(parent) : places.projects, name ?? language)
        const project = createProject(place, { name, language })
        await workspace.adopt(project)
        return describe(project)
      }
    ),

    /** Makes the demo at `folder`, or else in the projects folder. Opening it is a step of its own, as that ends all jobs. */
    'project.makeDemo': command(
      z.object({ folder: OutputPath.optional() }),
      async ({ allow, job }, { folder }) => {
        const project = await createDemo(folder ? allow(folder) : freeFolder(places.projects, demoName), job)
        const info = describe(project)
        await project.close()
        return info
      },
      { job: 'Making the demo' }
    ),

    /** `output` says what is about to be written: its disk has room for a working copy even if no other has. */
    'project.open': command(
      z.object({ folder: UserPath, output: UserPath.optional() }),
      ({ allow, allowProject }, { folder, output }) =>
        workspace.open(allowProject(folder), output && dirname(allow(output)))
    ),

    'project.close': command(NoInput, async () => {
      await workspace.closeProject()
      preferences.set('lastProject', undefined)
    })
  }
}
