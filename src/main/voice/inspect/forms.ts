/** What a feature definition or a tree can be written as. */
export const forms = [
  'definition',
  'binary-definition',
  'weights',
  'wagon-description',
  'tree',
  'wagon-tree',
  'binary-wagon-tree'
] as const
export type Form = (typeof forms)[number]
