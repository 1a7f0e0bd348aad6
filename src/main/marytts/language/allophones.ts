import { SaxesParser } from 'saxes'
import { UserError } from '../../../common/failure'
import { PAUSE, type Phone, phoneClasses, type PhoneKind, phoneNameFault } from '../../../common/phones'
import { damagedFile } from '../binary'
import { type Allophones, featureName, maxPhones, phoneKinds } from './phone-shape'

export type { Allophones }

/** A set of these phones with a silence, and with the usual features besides any that they have. */
export function allophonesOf(locale: string, phones: Phone[], name = 'phones'): Allophones {
  const used = phones.flatMap(({ features }) => Object.keys(features))
  const silence: Phone[] = phones.some(({ kind }) => kind === 'silence')
    ? []
    : [{ name: PAUSE, kind: 'silence', features: {} }]
  return {
    name,
    locale,
    featureNames: [...new Set([...Object.keys(phoneClasses), ...used])],
    phones: [...silence, ...phones]
  }
}

/** What is wrong with a phone set, as a clause; nothing if it is sound. */
export function allophonesFault({ phones }: Allophones): string | undefined {
  if (phones.length > maxPhones) return `it has more than ${maxPhones} phones`
  const seen = new Set<string>()
  for (const { name, kind } of phones) {
    const fault = kind === 'silence' && name === PAUSE ? undefined : phoneNameFault(name)
    if (fault) return `the phone "${name.slice(0, 20)}" ${fault}`
    if (seen.has(name)) return `the phone "${name}" is defined twice`
    seen.add(name)
  }
  const silences = phones.filter(({ kind }) => kind === 'silence').length
  if (silences !== 1) return `it has ${silences} silences, where exactly one is needed`
  return phones.length === 1 ? 'it has no phones' : undefined
}

/** `name` is for messages. Entities of a document type are not expanded. */
export function parseAllophones(xml: string, name: string): Allophones {
  let allophones: Allophones | undefined
  const parser = new SaxesParser()
  parser.on('opentag', ({ name: element, attributes }) => {
    if (allophones) return addPhone(allophones, element, attributes)
    if (element !== 'allophones')
      throw damagedFile(name, `its root is <${element.slice(0, 40)}>, not <allophones>`)
    const {
      name: setName = '',
      'xml:lang': locale = '',
      features = '',
      ignore_chars: ignoreChars
    } = attributes
    allophones = { name: setName, locale, featureNames: features.split(/\s+/).filter(Boolean), phones: [] }
    if (ignoreChars) allophones.ignoreChars = ignoreChars
  })
  try {
    parser.write(xml.trimStart()).close()
  } catch (error) {
    if (error instanceof UserError) throw error
    throw damagedFile(name, `it is not well-formed XML (line ${parser.line})`)
  }
  const fault = allophonesFault(allophones!)
  if (fault) throw damagedFile(name, fault)
  return allophones!
}

function addPhone(
  { phones }: Allophones,
  element: string,
  { ph = '', ...attributes }: Record<string, string>
): void {
  if (!phoneKinds.includes(element as PhoneKind)) return
  const given = Object.entries(attributes).filter(([name, value]) => value !== '0' && featureName.test(name))
  phones.push({ name: ph.normalize('NFC'), kind: element as PhoneKind, features: Object.fromEntries(given) })
}

export function formatAllophones({ name, locale, featureNames, ignoreChars, phones }: Allophones): string {
  const root = {
    name,
    'xml:lang': locale,
    features: featureNames.join(' '),
    ...(ignoreChars && { ignore_chars: ignoreChars })
  }
  const lines = phones.map(
    ({ name: ph, kind, features }) => `\t<${kind}${formatAttributes({ ph, ...features })}/>`
  )
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<allophones${formatAttributes(root)}>`,
    ...lines,
    '</allophones>\n'
  ].join('\n')
}

function formatAttributes(attributes: Record<string, string>): string {
  const escape = (value: string): string =>
    value.replace(/[&<>"\t\n\r]/g, (unit) => `&#${unit.charCodeAt(0)};`)
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escape(value)}"`)
    .join('')
}
