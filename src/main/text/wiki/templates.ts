import { hole } from './nesting'

const nameSet = (names: string): Set<string> => new Set(names.split(/\s*\|\s*/))

/** Footnotes and anchors: the sentence is whole without them. */
const footnotes = nameSet(
  `sfn | sfnp | sfnm | sfnmp | efn | efn2 | efn-ua | efn-lr | refn | refnest | rp | r | ref label | note label | cref |
   #tag:ref | anchor | anker | ancre | inflation-fn | notetag | harvref | số trang`
)

/** Remarks to editors. Some wikis let them wrap the words in question, which then are a parameter. */
const remarks = nameSet(
  `citation needed | cn | fact | clarify | clarification needed | when | who | which | where | why | by whom | how |
   according to whom | vague | dubious | page needed | better source | better source needed | failed verification |
   verification needed | unreliable source? | weasel-inline | update after | update inline | full citation needed |
   dead link | original research? | 要出典 | 要検証 | 要曖昧さ回避 | 誰 | 誰2 | いつ | संदर्भ हवा | संदर्भ | मृत दुवा |
   मराठी शब्द सुचवा | cần chú thích | cần dẫn nguồn | cần số trang | khi nào | източник | нет аи | cita requerida |
   kaynak belirt | 来源请求 | 來源請求 | بحاجة لمصدر`
)

/** Templates that only style the text of their first parameter. */
const wrappers = nameSet(
  'nowrap | nobr | nobreak | small | big | em | strong | unicode | sc | smallcaps | ilq'
)

/** Links to an article that only another language has yet. */
const pendingLinks = nameSet('ill | ill2 | interlanguage link | 仮リンク')

const characters = new Map([
  ['nbsp', ' '],
  ['snd', ' – '],
  ['spnd', ' – '],
  ['spaced ndash', ' – '],
  ['spaced en dash', ' – '],
  ['ndash', '–'],
  ['en dash', '–'],
  ['mdash', '—'],
  ['mdashb', '—'],
  ['em dash', '—'],
  ["'", '&#39;'],
  ["'s", '&#39;s']
])

/** The parts between bars, but for the bars inside links. */
function splitParameters(content: string): string[] {
  const parts = ['']
  let linkDepth = 0
  for (const piece of content.split(/(\[\[|\]\]|\|)/)) {
    if (piece === '[[') linkDepth++
    if (piece === ']]' && linkDepth > 0) linkDepth--
    if (piece === '|' && linkDepth === 0) parts.push('')
    else parts[parts.length - 1] += piece
  }
  return parts
}

/** The words that a template shows, where that is certain without its definition. Any other gives a hole. */
export function renderTemplate(content: string): string {
  const name = content.slice(0, 100).split('|', 1)[0].trim().replaceAll('_', ' ').toLowerCase()
  if (footnotes.has(name)) return ''
  const character = characters.get(name)
  if (character) return character
  if (!remarks.has(name) && !wrappers.has(name) && !pendingLinks.has(name) && name !== 'lang') return hole

  const parameters = splitParameters(content).slice(1)
  const positional = parameters.filter((parameter) => !parameter.includes('=') && parameter.trim() !== '')
  const named = (key: string): string | undefined =>
    parameters
      .find((parameter) => parameter.split('=', 1)[0].trim() === key && parameter.includes('='))
      ?.replace(/^[^=]*=/, '')
  if (remarks.has(name)) return positional.length > 0 || ['', '1', 'text'].some(named) ? hole : ''
  if (name === 'lang') return positional[1]?.trim() ?? hole
  if (wrappers.has(name)) return positional.length === 1 ? positional[0] : hole
  // The old form of {{ill}} starts with a language code.
  const title =
    /^[a-z]{2,3}$/.test(positional[0] ?? 'xx') || /[(（]/.test(positional[0]) ? hole : positional[0]
  return (named('lt') ?? named('label') ?? title).trim() || hole
}
