import { notify } from '../shell/toasts'

/** Leads to a field whose value was refused, if there is one: a run would use the value that it had before. */
export function showRefusedField(): boolean {
  const field = document.querySelector<HTMLInputElement>('main input[aria-invalid="true"]')
  if (!field) return false
  field.closest('details')?.setAttribute('open', '')
  field.focus()
  field.select()
  notify(`Correct “${field.labels?.[0].firstChild?.textContent?.trim()}” first.`)
  return true
}
