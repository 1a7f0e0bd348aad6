const rightToLeft =
  /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}\p{sc=Mandaic}\p{sc=Samaritan}\p{sc=Hanifi_Rohingya}]/u

/** The direction of most of the words. HTML's `auto` goes by the first letter, so a leading foreign name misleads it. */
export function directionOf(text: string): 'ltr' | 'rtl' {
  if (!rightToLeft.test(text)) return 'ltr'
  const words = text.match(/[\p{L}\p{M}]+/gu) ?? []
  return words.filter((word) => rightToLeft.test(word)).length * 2 >= words.length ? 'rtl' : 'ltr'
}
