// The inline script of a rendered page. It is built by itself, and every byte of it comes before the first key.
import { startEarly } from './early-start.ts'

window.daxwazEarlyStart = startEarly()
