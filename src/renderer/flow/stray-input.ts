import type { KeyboardEvent, MouseEvent } from 'react'

const DOUBLE_TAP_MS = 400
const SHIELD_PX = 64

/**
 * An action moves the page, so the second tap of a double tap would land on something else: the next row's Remove, a
 * radio of the next step, or Send. This covers the spot for a moment. A click's `detail` cannot tell, being always 1
 * on iOS; and unlike dropping clicks, a cover is something that Playwright sees and waits for.
 */
export function absorbSecondTap({ target, detail, clientX, clientY }: MouseEvent): void {
  const action = (target as Element).closest('[data-action]')
  const isByKeyboard = detail === 0
  if (!action || isByKeyboard) return
  const shield = document.createElement('div')
  shield.style.cssText =
    `position:fixed;z-index:2147483647;width:${SHIELD_PX}px;height:${SHIELD_PX}px;` +
    `left:${clientX - SHIELD_PX / 2}px;top:${clientY - SHIELD_PX / 2}px`
  // The focus stays where the action put it.
  shield.onmousedown = (event) => event.preventDefault()
  // Outside the form, which Send takes away.
  ;(action.closest('dialog') ?? document.body).append(shield)
  // Counted from the next frame, since a slow phone hears the second tap only once it has drawn the first.
  requestAnimationFrame(() => setTimeout(() => shield.remove(), DOUBLE_TAP_MS))
}

/** The Enter that accepts a composed word does nothing else. Safari sends it after the composition, with key code 229. */
export function ignoreComposingEnter(event: KeyboardEvent): void {
  const isComposing = event.nativeEvent.isComposing || event.keyCode === 229
  if (event.key !== 'Enter' || !isComposing || !(event.target instanceof HTMLInputElement)) return
  event.preventDefault()
  event.stopPropagation()
}
