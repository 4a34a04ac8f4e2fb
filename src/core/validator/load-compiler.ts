/** Ajv's compiler as a download of its own, for a page that is seldom left to compile a form itself. */
export const loadCompiler = () => import('./compiler.ts')
