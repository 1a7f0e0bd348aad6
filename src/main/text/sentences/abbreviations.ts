/** What a word before a full stop says about whether the sentence ends there. */
export type StopKind =
  /** An ordinary word: it ends. */
  | 'word'
  /** A title or the like, which something always follows: "Dr.", "vgl.". */
  | 'leading'
  /** Closes a list or follows a figure, so a capital after it starts a sentence: "etc.". */
  | 'trailing'
  /** May stand anywhere, so only a word that opens sentences shows an end: "St.", "Inc.". */
  | 'ambiguous'
  /** An abbreviation only before a number: "No. 5". */
  | 'numbering'

export interface SplitRules {
  kinds: Map<string, StopKind>
  /** Words that, with a capital, are far more likely to open a sentence than to be a name or a noun. */
  openers: Set<string>
  /** Whether "3." is how the language writes "third". */
  dottedOrdinals: boolean
  /** Words after which a number with a stop is an ordinal. */
  beforeOrdinals: Set<string>
}

interface WordLists {
  leading?: string
  trailing?: string
  ambiguous?: string
  numbering?: string
  openers?: string
  beforeOrdinals?: string
}

/** In lower case, unless only the capitalised word is an abbreviation. */
const lists: Record<string, WordLists> = {
  any: {
    leading: 'dr prof mr mrs vs cf e.g i.e Mme Mlle',
    trailing: 'etc',
    ambiguous: 'inc ltd jr St',
    numbering: 'nr no vol pp fig ca op tel'
  },
  en: {
    leading:
      'Ms Mx messrs Rev Revd Fr Hon Pres Gov Sen Rep Gen Col Maj Capt Cpt Lt Lieut Sgt Cpl Pvt Adm Cmdr Cdr Brig ' +
      'Supt Insp Det Msgr Mt Ft Sts Drs Profs viz v approx esp incl lit pron transl feat abbr syn var subsp ssp',
    ambiguous:
      'sr esq co corp bros dept univ assn ave blvd rd sq al ed eds est ph.d ' +
      'jan feb apr aug sep sept oct nov dec tue tues thu thurs fri govt ibid misc spp sp Calif Fla Ala Ariz Conn ' +
      'Mich Minn Tenn Okla Colo Va Pa Ky Ga Md',
    trailing: 'ft lb lbs oz mi yd hr hrs min mins sec',
    numbering: 'nos vols figs p ch chap art sect eq para pt ref ext c b d r fl mar jun jul rs',
    openers:
      'a after all also although an and as at because before both but by during each even for from he her here his how ' +
      'however i if in it its many most my no not now of on one only other our several she since so some such that the ' +
      'their then there these they this those though thus to today unlike until we what when where which while who why with yet you your'
  },
  de: {
    leading:
      'bzw vgl sog ggf evtl inkl exkl zzgl bspw bzgl geb gest verh hl Hr Fr Frl St dipl ing med phil jur rer nat ' +
      'engl lat griech franz frz ital span russ dt eigtl urspr ehem gem lt insb mind max allg hrsg kath ev z.b d.h u.a z.t v.a i.d.r',
    ambiguous:
      'etc usw usf jh jhd jhdt chr mio mrd tsd str std min sek co jan feb febr aug sept okt nov dez ff aufl ebd pkt',
    numbering: 'abb abs art bd kap tab s rd az',
    openers:
      'aber alle als am an auch auf aus bei bis da dabei dadurch daher damit danach dann das dazu dem den der deshalb die ' +
      'dies diese dieser dieses doch dort du durch ein eine einer er es für heute hier ich ihr ihre im in man mit nach nun ' +
      'seit sein seine sie so später um und unter von vor während was wenn wer wie wir wo zu zum zur',
    beforeOrdinals:
      'am im vom zum zur beim ins der die das den dem des ein eine sein seine seinem seinen seiner ihr ihre ihrem ihren ihrer'
  },
  tr: {
    leading: 'doç yrd av sn op uzm öğr gör arş alb yzb bnb gen org korg tuğg hz bkz örn çev haz müh ecz Dt',
    ambiguous: 'vb vs vd yy cad sok mah apt şti bul sf',
    numbering: 's md',
    openers:
      'ama ancak ayrıca ben bir biz bu bunun böylece çünkü daha fakat o onlar onun sen siz sonra şimdi şu'
  },
  fr: {
    leading: 'MM Me Mgr Pr Ste St av apr bd env ex',
    trailing: 'cie éd janv févr avr juil oct nov déc j.-c hab',
    numbering: 'p art chap t',
    openers: 'au ce cette dans elle elles en il ils je la le les mais nous on un une vous'
  },
  es: {
    leading: 'sr sra srta sres dra lic ing gral dña sto sta av avda ej ee aprox',
    trailing: 'ud uds vd vds uu cía',
    numbering: 'pág págs núm art cap',
    openers: 'el él ella en es esta este la las los no pero por se su un una yo'
  },
  pt: {
    leading: 'sr sra srta dra profa eng av exmo exma sto sta ex',
    trailing: 'ltda cia',
    numbering: 'pág art cap séc'
  },
  it: {
    leading: 'sig sigg dott avv ing arch geom rag on mons es cfr',
    trailing: 'ecc',
    numbering: 'pag art cap n'
  },
  nl: {
    leading: 'dhr mevr mw drs ir ing bijv bv resp zgn o.a d.w.z',
    trailing: 'enz',
    numbering: 'blz art'
  },
  pl: {
    leading: 'np tzw tj mgr inż hab ks św ul al im gen płk m.in ok ur zm',
    trailing: 'itd itp r w tys',
    numbering: 's str'
  },
  cs: {
    leading: 'např tzv tj mj ing mgr doc sv resp popř mudr judr',
    trailing: 'atd apod',
    numbering: 'č s str r'
  },
  sv: { leading: 't.ex bl.a s.k dvs resp', trailing: 'osv m.m m.fl', numbering: 'kl s' },
  da: { leading: 'f.eks bl.a dvs hr pga', trailing: 'osv', numbering: 'kl s' },
  nb: { leading: 'f.eks bl.a dvs hr pga', trailing: 'osv', numbering: 'kl s' },
  fi: { leading: 'esim mm ns ks', trailing: 'jne ym', numbering: 's n v' },
  hu: { leading: 'pl ún ill kb id ifj özv', trailing: 'stb kft' },
  ru: {
    leading: 'ул им св проф акад тов напр см англ лат греч нем фр т.е т.к',
    trailing: 'г гг в вв др пр руб тыс млн млрд т.д т.п н.э',
    numbering: 'с стр рис д ок'
  },
  uk: {
    leading: 'вул ім св проф акад напр див англ лат м',
    trailing: 'р рр ст ін грн тис млн т.д',
    numbering: 'с'
  },
  bg: {
    leading: 'ул бул св проф доц акад инж ген напр вж гр с англ лат пр сл т.е т.нар',
    trailing: 'г в др хр лв хил млн млрд т.н',
    numbering: 'стр чл ок'
  },
  el: { leading: 'κ π.χ δηλ βλ αγ', trailing: 'κλπ κ.λπ κ.ά', numbering: 'σελ αρ' },
  vi: { leading: 'tp ts ths gs pgs bs ks', trailing: 'v.v', numbering: 'tr' },
  id: { leading: 'bpk drs ir jl yth hj', trailing: 'dll dsb dst dkk', numbering: 'hlm rp' },
  hi: { leading: 'डॉ प्रो श्री पं स्व कु', numbering: 'रु सं' },
  mr: {
    leading: 'डॉ प्रा श्री सौ पं कै कु उदा इ.स इ.स.पू स्व ता जि मा ले इं',
    ambiguous: 'कि.मी किमी मी इ',
    numbering: 'रु क्र पृ दि पू'
  },
  ta: { leading: 'திரு திருமதி செல்வி டாக்டர் கி.பி கி.மு எ.கா', ambiguous: 'கி.மீ', numbering: 'ரூ' },
  ar: { leading: 'د أ أ.د' }
}

/** Initials spelled out in scripts without capitals: the names of the Latin letters. */
const spelledInitials =
  'ए बी सी डी ई एफ जी एच जे के एल एम एन ओ पी क्यू आर एस टी यू व्ही वी डब्ल्यू एक्स वाय वाई झेड ' +
  'ஏ பி சி டி எஃப் ஜி எச் ஜே கே எல் எம் என் ஆர் எஸ் யு வி'

const dottedOrdinals = new Set('bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr tr'.split(' '))

const wordsOf = (list = ''): string[] => list.split(' ').filter(Boolean)
const cache = new Map<string, SplitRules>()

/** The rules for a primary language tag. One without lists of its own still has the international ones. */
export function splitRules(language: string): SplitRules {
  const known = cache.get(language)
  if (known) return known
  const own = Object.hasOwn(lists, language) ? lists[language] : {}
  const kinds = new Map<string, StopKind>(wordsOf(spelledInitials).map((word) => [word, 'leading']))
  for (const list of [lists.any, own]) {
    for (const kind of ['numbering', 'trailing', 'ambiguous', 'leading'] as const) {
      for (const word of wordsOf(list[kind])) kinds.set(word, kind)
    }
  }
  const rules = {
    kinds,
    openers: new Set(wordsOf(own.openers)),
    dottedOrdinals: dottedOrdinals.has(language),
    beforeOrdinals: new Set(wordsOf(own.beforeOrdinals))
  }
  cache.set(language, rules)
  return rules
}
