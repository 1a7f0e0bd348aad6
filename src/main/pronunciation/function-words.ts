/** Articles, pronouns, prepositions, conjunctions, auxiliaries and particles: the words that seldom take an accent. */
const lists: Record<string, string> = {
  en: `a an the and or but nor so if as than that because while though although whether of to in on at by for with
    from into onto upon about i you he she it we they me him her us them my your his its our their am is are was
    were be been being have has had do does did will would shall should can could may might must there who whom
    whose which some i'm i've i'd i'll you're you've you'd you'll he's he'd he'll she's she'd she'll it's it'll
    we're we've we'd we'll they're they've they'd they'll that's there's`,
  de: `der die das den dem des ein eine einen einem einer eines und oder aber denn dass daß ob wenn weil als wie in
    im ins an am ans auf aus bei beim mit nach von vom vor zu zum zur für um über unter durch bis ich du er sie es
    wir ihr mich dich sich uns euch mir dir ihm ihn ihnen man mein meine dein deine sein seine ihre bin bist ist
    sind seid war waren habe hast hat haben hatte hatten wird werden wurde wurden kann können muss soll will so`,
  fr: `le la les un une des du de au aux et ou mais ni que qui dont si à en dans par pour sur sous avec sans chez je
    tu il elle on nous vous ils elles me te se lui leur leurs y ce cet cette ces mon ton son ma ta sa mes tes ses
    notre votre nos vos ne suis es est sommes êtes sont ai as a avons avez ont était c'est d'un d'une qu'il j'ai`,
  es: `el la los las lo un una unos unas y e o u ni pero que si como a al de del en con por para sin sobre me te se
    le les nos os mi tu su mis tus sus es son ha han he hay`,
  it: `il lo la i gli le un uno una e ed o ma che se di a ad da in con su per tra fra del dello della dei degli delle
    al alla ai alle dal dalla nel nella nei sul sulla mi ti si ci vi ne è sono ho ha hanno`,
  pt: `o a os as um uma uns umas e ou mas que se de do da dos das em no na nos nas por pelo pela para com sem ao aos
    à às me te lhe lhes meu minha seu sua é são foi tem`,
  nl: `de het een en of maar dat als dan van in op aan te met voor bij uit om naar door ik je jij hij ze zij we wij
    me hem haar zich er mijn zijn is ben was waren heb heeft hebben had wordt worden zal kan`,
  sv: `en ett den det de och eller men att som om i på av till med för från jag du han hon vi ni mig dig sig är var har hade ska kan`,
  pl: `i a o u w z we ze na do od po za przy dla bez oraz lub ale że czy by się go mu mi ci jest są to`,
  ru: `и а но или что чтобы если как в во на с со к ко по за из от до у о об для при без не ни же ли бы я ты он она оно мы вы они его её их`,
  tr: `ve veya ya ile ama fakat ki de da mi mı mu mü bir bu şu o için gibi kadar ise diye ben sen biz siz`,
  ar: `في من إلى على عن مع و أو ثم أن إن ما لا لم لن قد هل يا هو هي هم أنا أنت نحن الذي التي هذا هذه كان`,
  hi: `का की के को में से पर ने और या कि है हैं था थी थे हूँ हो भी ही तो यह वह एक`,
  mr: `आणि व किंवा की पण आहे आहेत होता होती होते हा ही हे तो ती ते या त्या`,
  ta: `ஒரு மற்றும் அல்லது என்று என இந்த அந்த அது இது நான் நீ அவன் அவள் அவர் நாம் என் உன்`,
  vi: `và hoặc nhưng của là các những một ở trong với cho từ để đã đang sẽ thì mà bị được`,
  zh: `的 地 得 了 着 过 吗 呢 吧 啊 和 与 或 及 而 在 是 把 被 对 从 向 于 为 以 之 也 就 都 我 你 他 她 它 我们 你们 他们`
}

/** Nothing for a language without a list, where eSpeak's unstressed words serve. */
export function builtInFunctionWords(language: string): ReadonlySet<string> | undefined {
  return Object.hasOwn(lists, language) ? new Set(lists[language].split(/\s+/)) : undefined
}
