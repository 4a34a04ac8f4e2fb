/**
 * Groups of ٠–٩ are laid out from the right even in left-to-right text, which scrambles a phone number or a code. This
 * class forces the order, and so must not be given to text with right-to-left letters.
 */
export function digitOrderClass(text: string): string | undefined {
  return /[٠-٩]/.test(text) && !/(?=\p{L})[\u0590-\u08ff\ufb1d-\ufefc]/u.test(text) ? 'dx-digits' : undefined
}

/** The citizen's own text, or a code: set apart from the words around it, and hidden from a browser's translator. */
export function Verbatim({ text, isLeftToRight }: { text: string; isLeftToRight?: boolean }) {
  return (
    <bdi translate="no" dir={isLeftToRight ? 'ltr' : undefined} className={digitOrderClass(text)}>
      {text}
    </bdi>
  )
}
