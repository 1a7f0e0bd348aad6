import { onScopeDispose, type Ref, ref, watch } from 'vue'

/** An element's width in CSS pixels. It is 0 until the element has been laid out. */
export function useElementWidth(element: Readonly<Ref<HTMLElement | null>>): Readonly<Ref<number>> {
  const widthPx = ref(0)
  const observer = new ResizeObserver(([{ contentRect }]) => (widthPx.value = contentRect.width))
  watch(element, (shown) => (shown ? observer.observe(shown) : observer.disconnect()), { immediate: true })
  onScopeDispose(() => observer.disconnect())
  return widthPx
}
