import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, renameSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { Cli } from '../../../src/main/hosts/cli/cli'
import { verbSets } from '../../../src/main/hosts/cli/program'
import { bluethroat, bluethroatJson, executable, initProject, isolatedEnv } from '../../support/cli'
import { temporaryFile, temporaryFolder } from '../../support/folders'
import { unzip } from '../../support/unzip'

function verbsOf(command) {
  return command.commands.flatMap((child) => (child.commands.length > 0 ? verbsOf(child) : [child]))
}

test('every verb takes --json, and its help ends in an example of itself', () => {
  const cli = new Cli(false)
  for (const addVerbs of verbSets) addVerbs(cli)
  const verbs = verbsOf(cli.program)
  expect(verbs.length).toBeGreaterThan(25)
  for (const verb of verbs) {
    let help = ''
    verb.configureOutput({ writeOut: (text) => (help += text) }).outputHelp()
    expect(help).toContain('--json')
    expect(help.split('Example:')[1]).toMatch(new RegExp(`bluethroat (\\w+ )?${verb.name()}\\b`))
  }
})

test.each([
  [['init']],
  [['init', 'here']],
  [['serve', '--port', 'high']],
  [['corpus']],
  [['corpsu']],
  [['--nonsense']]
])('%j is wrong usage', (args) => {
  const { status, stdout, stderr } = bluethroat(args)
  expect([status, stdout]).toEqual([2, ''])
  expect(stderr).toContain('--help')
})

test('a failure is one sentence, and with --json one document', () => {
  const folder = temporaryFolder()
  const { status, stdout, stderr } = bluethroat(['takes', 'list', folder, '--json'])
  expect(status).toBe(1)
  expect(JSON.parse(stdout)).toEqual({ error: { code: 'not-a-project', message: stderr.trim() } })
  expect(stderr).toMatch(/^".*" is not a Bluethroat project: .*\n$/)
  expect(readdirSync(folder)).toEqual([])
})

test('init takes a tag however it is spelled, and refuses an unknown language', () => {
  const folder = join(temporaryFolder(), 'voice')
  for (const tag of ['xx', 'not a tag']) {
    const { status, stderr } = bluethroat(['init', folder, '--language', tag])
    expect([status, existsSync(folder)]).toEqual([1, false])
    expect(stderr).toContain(`"${tag}"`)
  }
  expect(bluethroatJson('init', folder, '--language', 'EN_us').language).toBe('en-US')
  expect(bluethroatJson('init', `${folder}2`, '--language', 'xx', '--own-language')).toMatchObject({
    language: 'xx',
    hasEspeakVoice: false
  })
})

test.runIf(process.platform === 'linux')(
  'with no display, the app is served to a browser, and one line says so',
  async () => {
    const { DISPLAY, WAYLAND_DISPLAY, ...env } = isolatedEnv()
    // With nothing on the path, no browser can start.
    const child = spawn(process.execPath, [executable, initProject()], { env: { ...env, PATH: '' } })
    const [[reason], [address]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')])
    expect(String(reason)).toMatch(/^[^\n]*no display[^\n]*browser\.\n$/)
    expect(await (await fetch(/http\S+/.exec(address)[0])).text()).toContain('<title>Bluethroat</title>')
    child.kill('SIGINT')
    expect(await once(child, 'exit')).toEqual([0, null])
  }
)

describe('the demo', () => {
  let demo
  beforeAll(() => {
    demo = join(temporaryFolder(), 'demo')
    bluethroatJson('demo', demo)
  })

  test('has sentences, a script, and takes with no fault', () => {
    const takes = bluethroatJson('takes', 'check', demo)
    expect(bluethroatJson('corpus', 'list', demo).length).toBeGreaterThan(300)
    expect(bluethroatJson('script', 'show', demo, 'demo').prompts).toHaveLength(60)
    expect(takes.map((take) => [take.best, take.synthetic, take.flags])).toEqual(
      Array(30).fill([true, true, []])
    )
  })

  test('is backed up as a zip that unpacks to the same project', () => {
    const zip = temporaryFile('old.zip', 'an older backup')
    bluethroatJson('backup', demo, zip)
    const copy = unzip(zip, temporaryFolder())
    const audioOf = (project) =>
      bluethroatJson('takes', 'list', project).map((take) => readFileSync(take.file).toString('base64'))
    expect(audioOf(join(copy, 'demo'))).toEqual(audioOf(demo))
    expect(bluethroatJson('corpus', 'list', join(copy, 'demo'))).toEqual(
      bluethroatJson('corpus', 'list', demo)
    )
    expect(bluethroat(['check', join(copy, 'demo')]).status).toBe(0)
    expect(readdirSync(dirname(zip))).toEqual(['old.zip'])
    expect(bluethroat(['backup', demo, join(demo, 'project.sqlite')]).stderr).toContain('inside the project')
  })

  test('still works after moving to a path with spaces and non-Latin letters', () => {
    const moved = join(temporaryFolder(), 'мой голос 声 #1 (100%)')
    renameSync(demo, moved)
    demo = moved
    expect(bluethroat(['check', moved]).status).toBe(0)
    expect(bluethroatJson('export', moved, join(moved, '..', 'набор'), '--format', 'ljspeech').exported).toBe(
      30
    )
  })
})
