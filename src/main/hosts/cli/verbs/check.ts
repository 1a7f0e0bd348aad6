import {
  afterRestoring,
  corpusDamaged,
  describeVerified,
  withoutBackup
} from '../../../../common/contracts/check'
import type { Diagnosis } from '../../../studio/check-commands'
import type { Cli } from '../cli'

const timeOf = (milliseconds: number): string =>
  new Date(milliseconds).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' })

function offerRestore({ folder, damage, backup }: Diagnosis): string {
  const cause = `The database of "${folder}" is damaged: ${damage}.`
  if (!backup) return `${cause} It has no sound backup. ${withoutBackup}`
  const offer = `Run this command again with --restore to go back to the automatic backup of ${timeOf(backup.madeAt)}.`
  return `${cause}\n${offer}\n${afterRestoring}`
}

interface CheckFlags {
  restore?: boolean
  takeIn?: boolean
}

async function check(
  cli: Cli,
  folder: string,
  { restore: mayRestore = false, takeIn }: CheckFlags
): Promise<void> {
  const diagnosis = await cli.call('check.databases', { folder })
  const { damage, corpusDamage, backup } = diagnosis
  if (damage !== null && !mayRestore) {
    cli.refuse(offerRestore(diagnosis))
    return cli.print({ ok: false, database: 'damaged', backup, problems: [damage] }, '')
  }
  const restores = mayRestore && (damage ?? corpusDamage) !== null
  if (restores) await cli.call('check.restore', { folder })
  else await cli.open(folder)

  const report = await cli.call(takeIn ? 'check.takeIn' : 'check.takes')
  const problems = report.problems.map(({ message }) => message)
  if (corpusDamage !== null && !restores)
    problems.push(`${corpusDamaged} Run this command again with --restore.`)
  const notes = [
    ...(backup
      ? [`Restored the backup of ${timeOf(backup.madeAt)}. The damaged database is kept in "backups".`]
      : []),
    ...(corpusDamage !== null && restores ? ['The damaged corpus was emptied. Add its text again.'] : []),
    ...report.notes
  ]
  for (const problem of problems) cli.refuse(problem)
  if (report.unlisted > 0)
    cli.warn(
      'Run this command again with --take-in to add them, under the prompts and speakers that their names give.'
    )
  cli.print(
    { ...report, ok: problems.length === 0, database: backup ? 'restored' : 'sound', problems, notes },
    [...notes, describeVerified(report)]
  )
}

export function addCheckVerb(cli: Cli): void {
  cli
    .verb(
      'check',
      'Verify the database and every take’s audio, after recovering what a crash left',
      'check my-voice'
    )
    .argument('<project>', 'the project folder')
    .option(
      '--restore',
      'if the database is damaged, go back to its last automatic backup and find later takes again'
    )
    .option(
      '--take-in',
      'add takes that are in the folder but not in the database, going by their file names'
    )
    .action((folder: string, flags: CheckFlags) => check(cli, folder, flags))
}
