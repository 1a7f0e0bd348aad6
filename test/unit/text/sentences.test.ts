import fc from 'fast-check'
import { expect, test } from 'vitest'
import { splitSentences } from '../../../src/main/text/sentences/split'
import { tidy } from '../../../src/main/text/tidy'

/** "‖" marks each end that must be found, and there must be no other. */
test.each([
  ['en', 'Dr. Smith met Mrs. Jones at 5 p.m. on St. Mark’s Sq. today.‖ They paid $3.50.‖ Was it much?‖ No.'],
  [
    'en',
    'J. R. R. Tolkien lived in the U.K.‖ He wrote e.g. No. 5 and Fig. 2.‖ So did I.‖ Tom said no.‖ Ann left.'
  ],
  ['en', 'The U.S. Army bought pens, ink, etc.‖ Soldiers wrote home (often. Daily!) and slept.'],
  ['en', '"Why?" Tom asked.‖ "Because!" she said.‖ "Go home."‖ He went... and I... I stayed.'],
  ['en', 'He was 72.‖ Brig. Gen. Lee came on Jan. 5, 1862.‖ See example.com for more.'],
  ['en', 'no capitals here.‖ are there any?‖ none.'],
  [
    'de',
    'Am 3. Oktober feiern z. B. Dr. Braun u. a. Gäste.‖ Das war 1990.‖ Sie wurde 2.‖ Dann kam der 100. Geburtstag.'
  ],
  [
    'de',
    'Er sagte: „Komm her.“‖ Ludwig XIV. regierte ca. 72 Jahre bzw. Jahrzehnte.‖ Äpfel usw.‖ Die Nr. 5 fehlt.'
  ],
  [
    'tr',
    '2. Dünya Savaşı 1945’te bitti.‖ Prof. Dr. Ayşe 19. yüzyılı anlattı.‖ II. Mehmet geldi mi?‖ Elma, armut vb. meyveler.'
  ],
  ['fr', 'M. Dupont a dit « bonjour ! »‖ Où est Mme. Roy ?‖ Elle dort.'],
  ['es', '¿Vino el Sr. García?‖ ¡Sí!‖ Llegó ayer.'],
  ['bg', 'Приет е през 1916 г. от проф. Иванов.‖ Това е всичко.'],
  ['el', 'Πού είσαι;‖ Είμαι εδώ.'],
  ['vi', 'Ông sống ở TP. Hồ Chí Minh.‖ Dân số là 8.993.000 người.'],
  ['ar', 'هل وصل د. أحمد؟‖ نعم، وصل.‖ شكرا!'],
  ['ta', 'திரு. எம். ஜி. ராமச்சந்திரன் வந்தார்.‖ அவர் பேசினார்.'],
  ['mr', 'डॉ. बा. आंबेडकर यांचा जन्म इ.स. १८९१ मध्ये झाला.‖ ते शिकले।‖ मग काय?'],
  ['ja', '彼は「はい。行きます。」と言った。‖本当ですか？‖Yahoo!を使う。‖値は3.5だ。'],
  ['zh-CN', '他说：“你好。我走了。”‖我们都笑了！‖“真的吗？”他问。‖是的。']
])('%s: %s', (language, marked) => {
  expect(splitSentences(marked.replaceAll('‖', ''), language)).toEqual(marked.split(/‖ ?/))
})

test('nothing is lost, added or left empty', () => {
  const piece = fc.constantFrom(...'Dr|a|The|3|I|.|.|?|…|。|"|”|“|(|)|「|」| | | |日|।|»'.split('|'))
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 40, size: 'max' }),
      fc.constantFrom('en', 'de', 'ja', 'xx'),
      (pieces, language) => {
        const text = tidy(pieces.join(''))
        const sentences = splitSentences(text, language)
        expect(sentences.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''))
        expect(sentences).not.toContain('')
      }
    ),
    { numRuns: 1000 }
  )
})
