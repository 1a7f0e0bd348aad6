import { computed, type Ref, shallowRef, watch } from 'vue'
import type { TakeId } from '../../common/contracts/ids'
import type { FrameSpan } from '../../common/contracts/takes'
import { useQuery } from '../bridge/query'
import { settle } from './attempt'
import { useElementWidth } from './element-width'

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
  const widthPx = useElementWidth(element)
  // In steps, so that resizing the window does not load at every pixel.
  const columns = computed(() =>
    Math.min(maxColumns, Math.ceil((widthPx.value * devicePixelRatio) / columnStep) * columnStep)
  )

  // A take is a new object after every edit, which changes nothing in its picture.
  const stable = shallowRef(subject())
  watch(subject, (next) => {
    if (JSON.stringify(next) !== JSON.stringify(stable.value)) stable.value = next
  })
  const { data } = useQuery(
    [],
    () => {
      const { take, ...span } = stable.value
      return settle(load({ take, span, columns: columns.value }))
    },
    () => columns.value > 0
  )
  return { picture: computed(() => data.value?.value), failure: computed(() => data.value?.failure) }
}
