import { describeAudio } from '../../../common/contracts/describe-audio'
import { audioSettingsOf, defaultSeed, formatInfo } from '../../../common/contracts/export'
import { countOf, formatCount, formatDuration, formatLevel, formatShare } from '../../../common/format'
import { labelFormatNames } from '../../../common/contracts/labels'
import { median, occurrences, sumBy } from '../../../common/statistics'
import type { Exported } from '../dataset-audio'
import type { WrittenDataset } from '../finish'
import { histogram } from './histogram'
import { type Content, type Html, html, style, table } from './html'

export const reportName = 'report.html'

/** Azure's guide to custom voices asks for more than the first, and warns under the second. */
const snrDb = { good: 35, poor: 20 }
/** A longer table starts folded. */
const maxOpenRows = 25

/** One page with no script and no link to anything else. It has no date, so the same export gives the same file. */
export function renderReport(dataset: WrittenDataset): string {
  const { project, options, warnings } = dataset
  const { title } = formatInfo[options.format]
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${project.name}: export report</title>
        ${style}
      </head>
      <body>
        <main>
          <header>
            <h1 dir="auto">${project.name}</h1>
            <p>Export report · ${title} · ${project.language}</p>
          </header>
          ${totals(dataset)}
          ${
            warnings.length > 0 &&
            section(
              'Worth knowing',
              html`<ul>
                ${warnings.map((text) => html`<li>${text}</li>`)}
              </ul>`
            )
          }
          ${charts(dataset.clips)} ${coverage(dataset)} ${speakers(dataset)} ${skipped(dataset)}
          ${flagged(dataset)} ${changes(dataset)} ${sources(dataset)} ${settings(dataset)}
        </main>
      </body>
    </html>`.markup
}

/** The project that a report is of. */
export function projectNameIn(report: string): string | undefined {
  const escaped = /<title>(.*): export report<\/title>/s.exec(report)?.[1]
  return escaped?.replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)))
}

function section(title: string, ...content: Content[]): Html {
  return html`<section>
    <h2>${title}</h2>
    ${content}
  </section>`
}

function list(headings: string[], rows: Content[][]): Content {
  if (rows.length <= maxOpenRows) return rows.length > 0 && table(headings, rows)
  return html`<details>
    <summary>Show all ${formatCount(rows.length)}</summary>
    ${table(headings, rows)}
  </details>`
}

function secondsOf(clips: Exported[]): number {
  return sumBy(clips, ({ seconds }) => seconds)
}

function snrsOf(clips: Exported[]): number[] {
  // A synthesiser's silence is digital, and would stretch the chart for nothing.
  return clips.flatMap(({ measures: { speechDbfs, noiseDbfs } }) =>
    speechDbfs === null || noiseDbfs === null ? [] : Math.min(speechDbfs - noiseDbfs, 90)
  )
}

function totals({ clips, skipped }: WrittenDataset): Html {
  const snrs = snrsOf(clips)
  const figures = [
    ['Clips', formatCount(clips.length)],
    ['Hours', (secondsOf(clips) / 3600).toFixed(2)],
    ['Length', formatDuration(secondsOf(clips))],
    ['Speech above noise', snrs.length > 0 ? formatLevel(median(snrs), 'dB', 0) : '–'],
    ['Skipped', formatCount(skipped.length)]
  ]
  return html`<dl>
    ${figures.map(
      ([name, value]) =>
        html`<div>
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`
    )}
  </dl>`
}

function charts(clips: Exported[]): Content {
  if (clips.length === 0) return false
  const afterGain = (level: 'loudnessLufs' | 'noiseDbfs'): number[] =>
    clips.flatMap(({ measures, gainDb }) => (measures[level] === null ? [] : measures[level] + gainDb))
  const snrs = snrsOf(clips)
  const under = (limit: number): string => countOf(snrs.filter((snr) => snr < limit).length, 'clip')
  const lengths = clips.map(({ seconds }) => seconds)
  return section(
    'Length, loudness and noise',
    html`<div class="charts">
        ${histogram('Length', 's', lengths)} ${histogram('Loudness', 'LUFS', afterGain('loudnessLufs'))}
        ${histogram('Noise', 'dBFS', afterGain('noiseDbfs'))} ${histogram('Speech above noise', 'dB', snrs)}
      </div>
      <p class="muted">
        Levels are those of the exported files. Training does best with speech ${snrDb.good} dB or more above
        the noise. Under ${snrDb.good} dB: ${under(snrDb.good)}. Under ${snrDb.poor} dB: ${under(snrDb.poor)}.
      </p>`
  )
}

function coverage({ coverage }: WrittenDataset): Content {
  if (!coverage) return false
  const { rows, reachable, missing } = coverage
  const cells = rows.map(({ name, diphones, withProsody }) => [
    html`<bdi>${name}</bdi>`,
    formatCount(diphones),
    formatShare(diphones / reachable, 1),
    formatCount(withProsody)
  ])
  const gaps = missing.map((diphone) => diphone.join('–')).join(', ')
  return section(
    'Coverage',
    html`<p>
      The corpus and the prompts between them reach ${countOf(reachable, 'diphone')}: pairs of neighbouring
      sounds.
    </p>`,
    table(['Text', 'Diphones', 'Share', 'With prosody'], cells),
    gaps !== '' && html`<p class="muted">The most frequent of the corpus that no clip has: ${gaps}</p>`
  )
}

function speakers({ clips, speakers, options }: WrittenDataset): Html {
  const rows = [...speakers].map(([id, name]) => {
    const own = clips.filter(({ speaker }) => speaker === id)
    const held = options.validationPercent
      ? [formatCount(own.filter(({ split }) => split === 'validation').length)]
      : []
    const sessions = new Set(own.map(({ take }) => take.session)).size
    return [
      html`<bdi>${name}</bdi>`,
      id,
      formatCount(own.length),
      ...held,
      formatDuration(secondsOf(own)),
      sessions
    ]
  })
  const held = options.validationPercent ? ['For validation'] : []
  return section('Speakers', table(['Speaker', 'Id', 'Clips', ...held, 'Length', 'Recording sessions'], rows))
}

function skipped({ skipped, unwanted }: WrittenDataset): Html {
  const rowsOf = (unrecorded: boolean): Content[][] =>
    skipped
      .filter(({ kind }) => (kind === 'unrecorded') === unrecorded)
      .map(({ prompt, speaker, reason }) => [prompt, speaker, reason])
  const [left, unrecorded] = [rowsOf(false), rowsOf(true)]
  const headings = ['Prompt', 'Speaker', 'Why']
  return section(
    'Skipped',
    html`<p>${countOf(left.length, 'recorded take')} left out.</p>`,
    list(headings, left),
    html`<p>
      ${countOf(unrecorded.length, 'prompt')} not recorded, and ${formatCount(unwanted)} marked unwanted.
    </p>`,
    list(headings, unrecorded)
  )
}

function spoken(text: string, { project }: WrittenDataset): Html {
  return html`<div lang="${project.language}" dir="auto">${text}</div>`
}

function flagged(dataset: WrittenDataset): Content {
  const rows = dataset.clips
    .filter(({ take }) => take.flags.length > 0)
    .map(({ id, take }) => {
      const flags = take.flags.map((flag) => {
        const finding = take.findings.find((found) => found.flag === flag)
        return html`<div><strong>${flag}</strong> ${finding?.detail}</div>`
      })
      return [id, flags, spoken(take.text, dataset)]
    })
  return rows.length > 0 && section('Flagged, but exported', list(['Clip', 'Flags', 'Text'], rows))
}

function changes(dataset: WrittenDataset): Content {
  const { clips } = dataset
  const texts = clips
    .filter(({ replaced }) => replaced.length > 0)
    .map(({ id, replaced, take, text }) => [
      id,
      replaced.join(', '),
      spoken(take.text, dataset),
      spoken(text, dataset)
    ])
  const ids = clips.filter(({ isRenamed }) => isRenamed).map(({ id, take }) => [take.promptName, id])
  return [
    texts.length > 0 &&
      section('Characters replaced', list(['Clip', 'Replaced', 'As read', 'As written'], texts)),
    ids.length > 0 && section('Ids changed', list(['Prompt', 'Clip'], ids))
  ]
}

function sources({ clips }: WrittenDataset): Content {
  const counts = occurrences(clips.flatMap(({ source }) => source || []))
  const rows = [...counts].map(([source, count]) => [source, formatCount(count)])
  return rows.length > 0 && section('Sources of the text', list(['Source', 'Clips'], rows))
}

function settings({ options }: WrittenDataset): Html {
  const { format, validationPercent, seed = defaultSeed, minSeconds, skipFlagged, skipWrong } = options
  const maxSeconds = options.maxSeconds ?? formatInfo[format].maxSeconds
  const limits = [
    minSeconds && `at least ${minSeconds} s`,
    maxSeconds !== undefined && `at most ${maxSeconds} s`
  ]
  const rows = [
    ['Format', format],
    ...describeAudio(audioSettingsOf(options)),
    ['Length limits', limits.filter(Boolean).join(', ') || 'None'],
    ['Takes that do not say their text', skipWrong || skipFlagged ? 'Left out' : 'Exported'],
    ['Flagged takes', skipFlagged ? 'Left out' : 'Exported'],
    ['Labels', options.labels?.map((name) => labelFormatNames[name]).join(', ') || 'None'],
    ['Validation split', validationPercent ? `${validationPercent}%, seed ${seed}` : 'None']
  ]
  return section('Settings', table(['Setting', 'Value'], rows))
}
