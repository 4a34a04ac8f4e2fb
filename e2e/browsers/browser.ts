/** The little that a journey needs of a browser. Elements are named by CSS selectors. */
export interface Browser {
  /** Evaluates an expression in the page, and awaits it. */
  evaluate(expression: string): Promise<unknown>
  /** Starts loading a page, and does not wait for its scripts. */
  visit(url: string): Promise<void>
  click(selector: string): Promise<void>
  /** Presses keys in whatever has the focus. */
  type(text: string): Promise<void>
  attach(selector: string, path: string): Promise<void>
  close(): Promise<void>
}
