import { resolve } from 'node:path'
import { incompleteBackup } from '../../../../common/contracts/check'
import type { Cli } from '../cli'

export function addProjectVerbs(cli: Cli): void {
  cli
    .verb('demo', 'Make the demo project: English sentences, a script and synthetic takes', 'demo my-demo')
    .argument('<project>', 'a new or empty folder')
    .action(async (folder: string) => {
      const project = await cli.call('project.makeDemo', { folder })
      cli.print(project, `Made the demo in ${project.folder}`)
    })

  cli
    .verb('init', 'Make a project', 'init my-voice --language en-US')
    .argument('<project>', 'a new or empty folder')
    .requiredOption('--language <tag>', 'a language tag, such as en-US or de')
    .option('--own-language', 'accept a tag that no registry knows')
    .option('--name <name>', "the project's name; the default is the folder's")
    .action(async (folder: string, options: { language: string; ownLanguage?: boolean; name?: string }) => {
      const project = await cli.call('project.create', { ...options, folder })
      if (!project.hasEspeakVoice) {
        cli.warn(
          'eSpeak NG does not speak this language. Letters stand in for phones until you give it a lexicon.'
        )
      }
      cli.print(project, `Made a project for ${project.languageName} in ${project.folder}`)
    })

  cli
    .verb('languages', 'List the languages that eSpeak NG speaks, with their tags', 'languages')
    .action(async () => {
      const languages = await cli.call('project.languages')
      cli.print(
        languages,
        languages.map(({ tag, name }) => `${tag.padEnd(18)}${name}`)
      )
    })

  cli
    .verb(
      'backup',
      'Write a consistent copy of a project, also while recording',
      'backup my-voice my-voice.zip'
    )
    .argument('<project>', 'the project folder')
    .argument('<file>', 'a zip of the whole project; a name ending in .sqlite or .db gets the database alone')
    .action(async (folder: string, file: string) => {
      await cli.open(folder, file)
      const backup = await cli.call('project.backup', { file })
      for (const problem of backup.problems) cli.refuse(problem)
      if (backup.problems.length > 0) cli.warn(incompleteBackup(backup.file, resolve(file)))
      const what =
        backup.holds === 'project' ? 'the project' : "the project's database, without audio or corpus,"
      cli.print(
        backup,
        `Saved ${backup.problems.length > 0 ? 'what is left of ' : ''}${what} as ${backup.file}`
      )
    })
}
