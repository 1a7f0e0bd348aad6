import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

/** A tone has an icon here and colours in the class `tone-<name>`, so that it never shows by colour alone. */
export const toneIcons = { info: Info, good: CircleCheck, warning: TriangleAlert, error: CircleAlert }

export type Tone = keyof typeof toneIcons
