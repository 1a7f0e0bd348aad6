import { clamp } from '../../common/clamp'
import type { FrameSpan } from '../../common/contracts/takes'

/** Where a frame lies across a view: 0 at its left edge and 1 at its right, and beyond those if it is out of sight. */
export function shareAcross(view: FrameSpan, frame: number): number {
  return (frame - view.startFrame) / (view.endFrame - view.startFrame)
}

/** The `left` and `width` of the part of a span that is in view. */
export function placeIn(view: FrameSpan, span: FrameSpan): { left: string; width: string } {
  const [start, end] = [span.startFrame, span.endFrame].map((frame) => clamp(shareAcross(view, frame), 0, 1))
  return { left: `${100 * start}%`, width: `${100 * (end - start)}%` }
}

/** The frame under the pointer, where `element` shows `view`. A drag past an edge stops there. */
export function frameAt(view: FrameSpan, element: Element, { clientX }: MouseEvent): number {
  const { left, width } = element.getBoundingClientRect()
  return view.startFrame + clamp((clientX - left) / width, 0, 1) * (view.endFrame - view.startFrame)
}
