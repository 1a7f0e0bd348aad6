/** The phones of the CMU Pronouncing Dictionary, each with its names in eSpeak's IPA and in MaryTTS's SAMPA. */
const table = `AA ɑː ɑ A, AE æ a {, AH ʌ V, AO ɔː ɔ O, AW aʊ aU, AY aɪ AI, B b, CH tʃ tS, D d, DH ð D, EH ɛ E,
  ER ɜː ɝ r=, EY eɪ EI, F f, G ɡ g, HH h, IH ɪ I, IY iː i, JH dʒ dZ, K k, L l, M m, N n, NG ŋ N, OW oʊ əʊ @U,
  OY ɔɪ OI, P p, R ɹ r, S s, SH ʃ S, T t, TH θ T, UH ʊ U, UW uː u, V v, W w, Y j, Z z, ZH ʒ Z,
  AH0 ə @, ER0 ɚ ə r=, IY0 i`

export const arpabet: ReadonlyMap<string, string[]> = new Map(
  table.split(',').map((row) => {
    const [name, ...others] = row.trim().split(' ')
    return [name, others]
  })
)
