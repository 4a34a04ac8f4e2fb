import type { SchemaNode } from './node.ts'

/**
 * A map from nodes, for what is looked up for every answer. It goes by their ids, which in a long form is several times
 * quicker than hashing them. The copies and extra nodes that the core makes have no id of their own, and are hashed.
 */
export class NodeMap<Value> {
  #nodes: (SchemaNode | undefined)[] = []
  #values: (Value | undefined)[] = []
  #others = new WeakMap<SchemaNode, Value>()

  get(node: SchemaNode): Value | undefined {
    return node.id >= 0 && this.#nodes[node.id] === node ? this.#values[node.id] : this.#others.get(node)
  }

  set(node: SchemaNode, value: Value): Value {
    // A list with gaps would be kept as a dictionary.
    while (this.#nodes.length <= node.id) this.#nodes.push((this.#values[this.#nodes.length] = undefined))
    if (node.id < 0 || (this.#nodes[node.id] ??= node) !== node) this.#others.set(node, value)
    else this.#values[node.id] = value
    return value
  }

  clear(): void {
    this.#nodes = []
    this.#values = []
    this.#others = new WeakMap()
  }
}
