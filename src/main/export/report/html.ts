/** Markup that is safe to put in a page. Only `html` makes it, and that escapes everything else. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | Content[]

function render(content: Content): string {
  if (content instanceof Html) return content.markup
  if (Array.isArray(content)) return content.map(render).join('')
  if (content === false || content === undefined) return ''
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  const markup = parts.map((part, index) => part.replace(/\n\s+/g, '\n') + render(values[index]))
  return new Html(markup.join(''))
}

export function table(headings: string[], rows: Content[][]): Html {
  return html`<table>
    <thead>
      <tr>
        ${headings.map((heading) => html`<th scope="col">${heading}</th>`)}
      </tr>
    </thead>
    <tbody>
      ${rows.map(
        (cells) =>
          html`<tr>
            ${cells.map((cell) => html`<td>${cell}</td>`)}
          </tr>`
      )}
    </tbody>
  </table>`
}

/** The report travels with the dataset, so it carries its own copy of the app's colours. */
export const style = new Html(`<style>
:root { color-scheme: light dark; --page: #f6f7f9; --card: #fff; --line: #dfe3ea; --text: #1a202b; --muted: #566172; --accent: #1d5fd1 }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --card: #1c2027; --line: #2c323c; --text: #e6e9ef; --muted: #9fa9b9; --accent: #86b2ff }
}
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; font-variant-numeric: tabular-nums }
main { max-width: 960px; margin: auto; padding: 32px 24px 64px }
h1 { margin: 0; font-size: 26px }
h2 { margin: 36px 0 12px; font-size: 18px }
p { margin: 8px 0 }
header p, dt, th, figcaption span, .muted { color: var(--muted) }
dl, .charts { display: grid; gap: 12px; margin: 20px 0 0 }
dl { grid-template-columns: repeat(auto-fit, minmax(150px, 1fr)) }
.charts { grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr)) }
dl div, figure, table { margin: 0; border: 1px solid var(--line); border-radius: 10px; background: var(--card) }
dl div, figure { padding: 12px 16px }
dd { margin: 0; font-size: 24px; font-weight: 600 }
figcaption { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 12px; margin-bottom: 8px; font-size: 14px }
rect { fill: var(--accent) }
line { stroke: var(--line) }
text { fill: var(--muted); font-size: 11px; text-anchor: middle }
table { width: 100%; border-spacing: 0; font-size: 14px }
th, td { padding: 7px 16px; text-align: start; vertical-align: top; overflow-wrap: anywhere }
th { font-weight: 500; white-space: nowrap }
td { border-top: 1px solid var(--line) }
td:first-child { min-width: 8em }
summary { margin: 8px 0; cursor: pointer }
ul { padding-inline-start: 20px; overflow-wrap: anywhere }
</style>`)
