import { spawnSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { OutputPath, UserPath } from '../../../src/main/project/command'
import { refuseProjectFiles } from '../../../src/main/project/guard'
import { isOnRemoteMount, riskOfPlace } from '../../../src/main/project/location'
import { commandTable } from '../../../src/main/studio/commands'
import { defaultPlaces } from '../../../src/main/studio/places'
import { bluethroat, executable, isolatedEnv } from '../../support/cli'
import { copyOfFixture, filesOf } from '../../support/fixture-projects'
import { folderWith, temporaryFolder } from '../../support/folders'
import { lacks, reportMissing } from '../../support/needs'
import { studioWithProject } from '../../support/studio'

/** The fields of a command's input that are of this kind, however deep. */
function fieldsOf(schema, kind, name: string): string[] {
  if (schema === kind) return [name]
  if (schema instanceof z.ZodObject)
    return Object.entries(schema.shape).flatMap(([key, inner]) => fieldsOf(inner, kind, `${name} ${key}`))
  const { innerType, element, options = [] } = schema.def
  return [innerType, element, ...options].filter(Boolean).flatMap((inner) => fieldsOf(inner, kind, name))
}

describe('a project’s own files', () => {
  test('are refused as output, in any project and by any way to them', () => {
    const project = copyOfFixture('format-1')
    const link = join(temporaryFolder(), 'link')
    const own = [
      'project.sqlite',
      'project.sqlite-wal',
      'corpus.sqlite',
      'project.lock',
      'takes',
      'TAKES/new/x.wav'
    ]
    for (const name of [...own, 'takes/journal.jsonl', 'backups/a.zip', 'capturing/a', 'exports/../takes/a'])
      expect(() => refuseProjectFiles(join(project, name)), name).toThrow(/keeps ".+" for itself/)
    if (process.platform !== 'win32') {
      fs.symlinkSync(join(project, 'takes'), link)
      expect(() => refuseProjectFiles(join(link, 'a.wav'))).toThrow('inside the project')
    }
    fs.rmSync(join(project, 'project.sqlite'))
    expect(() => refuseProjectFiles(join(project, 'takes', 'a.wav'))).toThrow('inside the project')

    const backups = folderWith({ 'project.sqlite': 'an older backup' })
    for (const path of [
      join(project, 'exports/takes/a.wav'),
      join(project, 'notes.txt'),
      join(backups, 'project.sqlite')
    ])
      expect(() => refuseProjectFiles(path), path).not.toThrow()
  })

  test('are safe from every command, since only these paths are declared as read', async () => {
    const { studio } = await studioWithProject()
    const pathsOf = (kind) =>
      Object.entries(commandTable(studio.workspace)).flatMap(([name, { input }]) =>
        fieldsOf(input, kind, name)
      )
    expect(pathsOf(OutputPath)).toEqual(
      expect.arrayContaining(['script.save file', 'script.select files logs'])
    )
    // A new path that is written to must be an OutputPath. One that is only read goes into this list.
    expect(pathsOf(UserPath).sort()).toMatchInlineSnapshot(`
      [
        "check.databases folder",
        "check.restore folder",
        "convert.freeFolder inputs",
        "convert.list inputs",
        "convert.preview file",
        "convert.preview inputs",
        "convert.run inputs",
        "corpus.addFiles files path",
        "corpus.filesIn paths",
        "corpus.preview path",
        "corpus.splitDump dump",
        "files.isAllowed path",
        "labels.alignFile file",
        "labels.writeUnits source folder",
        "language.importPack paths",
        "language.importPhones file",
        "lexicon.import file",
        "lts.predict allophones",
        "lts.predict model",
        "lts.train allophones",
        "lts.train lexicon",
        "models.add folder",
        "project.open folder",
        "project.open output",
        "script.import file",
        "script.previewImport file",
        "script.readCoverageDefinition file",
        "script.select files coverageDefinition",
        "script.select files featureDefinition",
        "script.select files selected",
        "script.select files unwanted",
        "script.selectFromFile file",
        "script.selectFromFile files coverageDefinition",
        "script.selectFromFile files featureDefinition",
        "script.selectFromFile files selected",
        "script.selectFromFile files unwanted",
        "takes.import paths",
        "voice.import folder",
        "voice.say folder",
      ]
    `)
  })

  test('stay as they are when the command line is pointed at them', () => {
    const [project, other] = [copyOfFixture('format-2'), copyOfFixture('format-2')]
    const take = join(
      project,
      'takes',
      [...filesOf(join(project, 'takes')).keys()].find((name) => name.endsWith('.wav'))!
    )
    const before = [filesOf(join(project, 'takes')), filesOf(other)]
    for (const words of [
      ['corpus', 'words', project, take],
      ['script', 'save', project, 'main', join(project, 'takes', 'journal.jsonl')],
      ['backup', project, join(other, 'project.sqlite')]
    ])
      expect(bluethroat(words), words[0]).toMatchObject({
        status: 1,
        stderr: expect.stringContaining('for itself')
      })
    expect([filesOf(join(project, 'takes')), filesOf(other)]).toEqual(before)
  })
})

const canMount =
  process.platform === 'linux' && !lacks('unshare') && spawnSync('unshare', ['-rm', 'true']).status === 0

describe.skipIf(!canMount && reportMissing('mount namespaces'))('a project of format 1', () => {
  const disks = {
    'read-only': 'mount -o remount,ro "$disk"',
    full: '{ cat /dev/zero > "$disk/filler"; } 2> /dev/null'
  }

  test.each(Object.keys(disks))(
    'on a %s disk is listed, exported and backed up, and refuses changes',
    (state) => {
      const out = temporaryFolder()
      const script = `
      disk=$1 project=$1/project out=$3
      mount -t tmpfs -o size=2m none "$disk" && cp -r "$2" "$project" || exit
      ${disks[state]}
      cli() { "$0" "${executable}" "$@"; }
      cli takes list "$project" --json > "$out/takes.json" &&
      cli export "$project" "$out/dataset" --format piper &&
      cli backup "$project" "$out/backup.zip" &&
      cli check "$project" &&
      ! cli script unwanted "$project" main p1 2> "$out/refusal" &&
      diff -r "$2" "$project"`
      const scratch = temporaryFolder()
      const { status, stdout, stderr } = spawnSync(
        'unshare',
        ['-rm', 'sh', '-c', script, process.execPath, temporaryFolder(), copyOfFixture('format-1'), out],
        { encoding: 'utf8', env: { ...isolatedEnv(), TMPDIR: scratch, NODE_DISABLE_COMPILE_CACHE: '1' } }
      )
      expect(status, stdout + stderr).toBe(0)
      expect(JSON.parse(fs.readFileSync(join(out, 'takes.json'), 'utf8'))).toHaveLength(4)
      expect(fs.readdirSync(join(out, 'dataset', 'wav'))).toHaveLength(3)
      expect(fs.statSync(join(out, 'backup.zip')).size).toBeGreaterThan(50_000)
      expect(fs.readFileSync(join(out, 'refusal'), 'utf8')).toMatch(new RegExp(`not changed.*${state}`))
      expect(fs.readdirSync(scratch)).toEqual([])
    }
  )
})

describe('a risky place', () => {
  test('is known by a sync client’s folder, its marks or its variable', () => {
    const home = folderWith({ 'Team/.dropbox.cache/a': '', 'Work/a': '' })
    const riskAt = (path: string) => riskOfPlace(join(home, path, 'voice'))
    expect(riskAt('OneDrive - Contoso/Documents')).toContain('OneDrive')
    expect(riskAt('Library/CloudStorage/Dropbox')).toContain('Dropbox')
    expect(riskAt('Library/Mobile Documents/com~apple~CloudDocs')).toContain('iCloud')
    expect(riskAt('Team/Speech')).toContain('Dropbox')
    expect([riskAt('Work'), riskAt('Dropboxes')]).toEqual([undefined, undefined])
    vi.stubEnv('OneDriveCommercial', join(home, 'Work'))
    expect(riskAt('Work')).toContain('OneDrive')
    vi.unstubAllEnvs()
  })

  test('is known by the innermost mount that holds it', () => {
    const linux =
      '/dev/sda1 / ext4 rw 0 0\n//nas/a /mnt/our\\040nas cifs rw 0 0\n/dev/sdb /mnt/our\\040nas/usb vfat rw 0 0'
    const mac = '/dev/disk3s1 on / (apfs, local)\n//ada@nas/Speech on /Volumes/Our Speech (smbfs, nodev)'
    const paths = ['/mnt/our nas/voice', '/mnt/our nas/usb/voice', '/mnt/our nasal', '/Volumes/Our Speech']
    expect(paths.map((path) => isOnRemoteMount(path, linux))).toEqual([true, false, false, false])
    expect(paths.map((path) => isOnRemoteMount(path, mac))).toEqual([false, false, false, true])
  })

  test('is warned of, and is never the default', () => {
    const home = folderWith({ 'Documents/.dropbox.cache/a': '' })
    expect(bluethroat(['init', join(home, 'Documents', 'voice'), '--language', 'de'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('is in Dropbox')
    })
    for (const name of ['HOME', 'USERPROFILE']) vi.stubEnv(name, home)
    vi.stubEnv('BLUETHROAT_HOME', '')
    expect(defaultPlaces().projects).toBe(join(home, 'Bluethroat'))
    vi.unstubAllEnvs()
  })
})
