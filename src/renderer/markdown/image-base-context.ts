import { createContext } from 'react'

/** What goes before an image's path in the forms folder to make its address. */
export const ImageBaseContext = createContext('')
