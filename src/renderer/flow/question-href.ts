import { createContext } from 'react'

/** Gives the address of the page on which a question is asked. */
export const QuestionHrefContext = createContext<(pointer: string) => string>(() => '#')
