export { meaning } from '../compute/lazy-meaning.ts'
