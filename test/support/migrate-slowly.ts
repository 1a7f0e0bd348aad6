// Run as a child process, to be killed: migrates the database named on the command line.
import Sqlite from 'better-sqlite3'
import { migrate } from '../../src/main/project/migrations'

export const rowCount = 5000

/** Each step rebuilds the table, as a change of columns does, with every value one higher. */
export const steps = [
  `CREATE TABLE counters (value INTEGER);
   WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${rowCount})
   INSERT INTO counters SELECT 1 FROM n`,
  ...Array(150).fill(`
    CREATE TABLE rebuilt AS SELECT value + 1 AS value FROM counters;
    DROP TABLE counters;
    ALTER TABLE rebuilt RENAME TO counters`)
]

if (process.argv[1] === __filename)
  migrate(new Sqlite(process.argv[2]), steps, () => console.log('migrating'))
