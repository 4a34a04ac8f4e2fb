import { useEffect, useRef } from 'react'
import { cleanText, countWords, tightest, type Question } from '../../../core/runtime.ts'
import { useField } from '../../fields/field-context.ts'
import { useTranslator } from '../../language/language-provider.tsx'
import { useFormTools } from '../../state/use-store.ts'

/** A screen reader hears the count only in a pause, so that it does not talk over the keys. */
const PAUSE_MS = 1000

/** Counts the text that will be judged, as the judge does. Under a word limit, characters show only once they are over. */
function remainder({ spec, typed }: Question): { unit: 'words' | 'characters'; left: number } {
  const text = cleanText(typeof typed === 'string' ? typed : '')
  const characters = (tightest(spec, 'maxLength') ?? Infinity) - Array.from(text).length
  const words = spec.maxWords && spec.maxWords - countWords(text)
  return words !== undefined && (words < 0 || characters >= 0)
    ? { unit: 'words', left: words }
    : { unit: 'characters', left: characters }
}

/** Says how many words or characters are left. It only tells: what is over the limit is an error on Continue. */
export default function Counter({ id }: { id: string }) {
  const { question } = useField()
  const { announce } = useFormTools()
  const { t } = useTranslator()
  const { unit, left } = remainder(question)
  const message = t(`counter:${unit}.${left < 0 ? 'over' : 'left'}`, { count: Math.abs(left) })

  const announced = useRef(left)
  useEffect(() => {
    if (announced.current === left) return
    const timer = setTimeout(() => {
      announced.current = left
      announce(message)
    }, PAUSE_MS)
    return () => clearTimeout(timer)
  }, [question.typed, left, message, announce])

  return (
    <p id={id} className={left < 0 ? 'dx-hint dx-error' : 'dx-hint'} data-counter={left}>
      {message}
    </p>
  )
}
