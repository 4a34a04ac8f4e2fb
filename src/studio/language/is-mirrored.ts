/** Whether the studio runs from right to left, so that the arrow keys and dragging do too. */
export const isMirrored = () => document.documentElement.dir === 'rtl'
