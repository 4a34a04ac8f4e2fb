/**
 * A browser's translator takes text nodes out of the page and leaves its own, usually in `<font>` elements. React goes
 * on writing to the nodes that it made, so words go stale, and it throws when it next removes one. So the children of
 * each translated element are remembered, and put back just before React touches them. The translator then sees new
 * text and translates it. Elements that no translator has changed are left alone, and so are the DOM's prototypes.
 */

const CHILD_METHODS = ['appendChild', 'insertBefore', 'removeChild'] as const

/** For each translated element, its children as React left them. */
const originals = new WeakMap<Node, Node[]>()
let observer: MutationObserver | undefined

/** React puts a property on each node that it keeps hold of. An element's only text has none, and is safe as it is. */
const isReacts = (node: Node) => Object.keys(node).some((key) => key.startsWith('__reactFiber'))
const isForeign = (node: Node) => !isReacts(node)

/** An element's children before the translator's part of these changes. */
function childrenBefore(parent: Node, changes: MutationRecord[]): Node[] {
  let children: Node[] = [...parent.childNodes]
  for (const [index, { addedNodes, removedNodes, previousSibling }] of [...changes.entries()].reverse()) {
    const added = [...addedNodes]
    const wasMoved = (node: Node) => changes.slice(0, index).some((change) => [...change.removedNodes].includes(node))
    if (added.some((node) => isReacts(node) && !wasMoved(node))) break
    children = children.filter((child) => !added.includes(child))
    children.splice(previousSibling ? children.indexOf(previousSibling) + 1 : 0, 0, ...removedNodes)
  }
  return children.filter(isReacts)
}

function restore(parent: Node): void {
  noteChanges(observer?.takeRecords() ?? [])
  const children = originals.get(parent)
  const foreign = [...parent.childNodes].filter(isForeign)
  originals.delete(parent)
  for (const method of CHILD_METHODS) Reflect.deleteProperty(parent, method)
  if (!children || foreign.length === 0) return
  for (const node of foreign) node.remove()
  // Nodes that are in their place are not moved, since a control would lose the focus.
  children.forEach((child, index) => {
    const there = parent.childNodes[index] ?? null
    if (there !== child) parent.insertBefore(child, there)
  })
  observer?.takeRecords()
}

function restoreOnNextTouch(parent: Node, children: Node[]): void {
  originals.set(parent, children)
  // A translator that runs among the page's own scripts calls the same methods as React does, but with its own nodes.
  let isTranslating = false
  for (const method of CHILD_METHODS) {
    parent[method] = <Child extends Node>(child: Child, before?: Node | null): Child => {
      if (isForeign(child)) {
        isTranslating = true
        queueMicrotask(() => (isTranslating = false))
      }
      if (!isTranslating) restore(parent)
      const prototype = Object.getPrototypeOf(parent) as Record<typeof method, (...nodes: unknown[]) => Child>
      return prototype[method].call(parent, child, before)
    }
  }
  for (const text of children.filter((child) => child instanceof Text)) {
    Object.defineProperty(text, 'nodeValue', {
      configurable: true,
      get: () => text.data,
      set(value: string) {
        restore(parent)
        text.data = value
      },
    })
  }
}

function noteChanges(changes: MutationRecord[]): void {
  for (const { target, addedNodes } of changes) {
    if (originals.has(target) || ![...addedNodes].some(isForeign)) continue
    const children = childrenBefore(
      target,
      changes.filter((change) => change.target === target),
    )
    if (children.length > 0) restoreOnNextTouch(target, children)
  }
}

/** A `ref` for an element, under which React then keeps working while the page is translated. */
export function tolerateTranslation(root: Element | null): void {
  if (root) (observer ??= new MutationObserver(noteChanges)).observe(root, { childList: true, subtree: true })
}
