import { computed, onScopeDispose, type Ref, ref, shallowRef, watch } from 'vue'
import type { TakeId } from '../../common/ids'
import type { FrameSpan } from '../../common/takes'
import { useQuery } from '../bridge/query'
import { messageOf } from '../shell/toasts'

interface PictureRequest {
  take: TakeId
  span: FrameSpan
  columns: number
}

const columnStep = 256
const maxColumns = 4096

/** Keeps a picture of part of a take loaded, with a column for each pixel across `element`. */
export function useTakePicture<Picture>(
  element: Readonly<Ref<HTMLElement | null>>,
  subject: () => { take: TakeId } & FrameSpan,
  load: (request: PictureRequest) => Promise<Picture>
): { picture: Readonly<Ref<Picture | undefined>>; failure: Readonly<Ref<string | undefined>> } {
  const columns = ref(0)
  const observer = new ResizeObserver(([{ contentRect }]) => {
    // In steps, so that resizing the window does not load at every pixel.
    columns.value = Math.min(
      maxColumns,
      Math.ceil((contentRect.width * devicePixelRatio) / columnStep) * columnStep
    )
  })
  watch(element, (shown) => (shown ? observer.observe(shown) : observer.disconnect()), { immediate: true })
  onScopeDispose(() => observer.disconnect())

  // A take is a new object after every edit, which changes nothing in its picture.
  const stable = shallowRef(subject())
  watch(subject, (next) => {
    if (JSON.stringify(next) !== JSON.stringify(stable.value)) stable.value = next
  })
  const { data } = useQuery<{ picture?: Picture; failure?: string }>(
    [],
    () => {
      const { take, ...span } = stable.value
      return load({ take, span, columns: columns.value }).then(
        (picture) => ({ picture }),
        (error) => ({ failure: messageOf(error) })
      )
    },
    () => columns.value > 0
  )
  return { picture: computed(() => data.value?.picture), failure: computed(() => data.value?.failure) }
}
