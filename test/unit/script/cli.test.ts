import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { bluethroat, bluethroatJson, initProject } from '../../support/cli'
import { temporaryFile, temporaryFolder } from '../../support/folders'

describe('the script verbs', () => {
  it('import, mark and save, and do the rest of a batch when one id is unknown', () => {
    const project = initProject()
    const imported = bluethroatJson(
      'script',
      'import',
      project,
      'main',
      temporaryFile('l.txt', 'a_1\tGo home.\na_2\tSit down.\n')
    )
    expect(imported.prompts).toMatchObject([{ id: 'a_1', text: 'Go home.', unwanted: false }, { id: 'a_2' }])
    expect(imported.coverage.diphones.covered).toBeGreaterThan(10)

    const marked = bluethroat(['script', 'unwanted', project, 'main', 'a_1', 'b_9'])
    expect(marked).toMatchObject({ status: 1, stderr: expect.stringContaining('"b_9"') })
    const file = join(temporaryFolder(), 'script.txt')
    bluethroatJson('script', 'save', project, 'main', file)
    expect(readFileSync(file, 'utf8')).toBe('a_2 Sit down.\n')
    expect(bluethroat(['script', 'show', project, 'other'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Choose from "main"')
    })
  })

  it('select prints the promised fields, and refuses options of the other method', () => {
    const file = temporaryFile('s.txt', 'a,b,0 b,_,0\nb,_,0\n')
    expect(bluethroatJson('select', file, '--min-phones', '1')).toMatchObject({
      ids: [1],
      phones: 2,
      covered: 2,
      reachable: 2,
      lowerBound: 2
    })
    expect(bluethroat(['select', file, '--method', 'shortest', '--stop', 'simpleDiphones']).status).toBe(2)
  })
})
