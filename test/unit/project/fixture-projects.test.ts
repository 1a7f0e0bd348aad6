import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { createProject } from '../../../src/main/project/create'
import { openProject } from '../../../src/main/project/open'
import { projectMigrations } from '../../../src/main/project/schema/index'
import { bluethroat, bluethroatJson } from '../../support/cli'
import { copyOfFixture, fixtureProjects, printedFor } from '../../support/fixture-projects'
import { temporaryFolder } from '../../support/folders'

const formats = projectMigrations.map((_step, index) => `format-${index + 1}`)

async function schemaOf(project) {
  const definitions = [project.db, project.corpus].map((db) =>
    db.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all()
  )
  await project.close()
  return definitions
    .flat()
    .map(({ name, sql }) => `${name}: ${sql?.replace(/--.*/g, '').replace(/\s+/g, ' ')}`)
}

test('every format version has a fixture project', () =>
  expect(readdirSync(fixtureProjects).sort()).toEqual(formats.sort()))

test.each(formats)('a project of %s opens whole', (format) => {
  const project = copyOfFixture(format)
  expect(printedFor(project)).toEqual(
    JSON.parse(readFileSync(join(fixtureProjects, format, 'printed.json'), 'utf8'))
  )
  expect(bluethroat(['check', project]).status).toBe(0)
  expect(bluethroatJson('export', project, temporaryFolder(), '--format', 'piper').exported).toBe(3)
})

test.each(formats)(
  'a project of %s gets the tables of a new one, so no released step has changed',
  async (format) => {
    const fresh = createProject(temporaryFolder(), { language: 'en-US' })
    expect(await schemaOf(openProject(copyOfFixture(format)))).toEqual(await schemaOf(fresh))
  }
)
