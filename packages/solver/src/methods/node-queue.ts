/** A binary heap that gives the entry of least bound first. */
export class MinHeap<Entry extends { readonly bound: number }> {
  readonly entries: Entry[] = [];

  push(entry: Entry): void {
    const { entries } = this;
    let at = entries.length;
    for (; at > 0 && entries[(at - 1) >> 1].bound > entry.bound; at = (at - 1) >> 1)
      entries[at] = entries[(at - 1) >> 1];
    entries[at] = entry;
  }

  pop(): Entry | undefined {
    const { entries } = this;
    const [first, last] = [entries[0], entries.pop()];
    if (!last || entries.length === 0) return last;
    let at = 0;
    for (let child = 1; child < entries.length; at = child, child = 2 * at + 1) {
      if (child + 1 < entries.length && entries[child + 1].bound < entries[child].bound) child++;
      if (entries[child].bound >= last.bound) break;
      entries[at] = entries[child];
    }
    entries[at] = last;
    return first;
  }
}

/**
 * The open nodes of a branch and bound. It dives from the node of least bound. Once the nodes use half of `room`, it
 * switches to depth-first order, so that the queue almost stops growing.
 */
export class NodeQueue<Node extends { readonly bound: number }> {
  private readonly heap = new MinHeap<Node>();
  private readonly stack: Node[];
  private held: number;

  constructor(
    root: Node,
    private readonly room: number,
    private readonly sizeOf: (node: Node) => number = () => 1,
  ) {
    this.stack = [root];
    this.held = sizeOf(root);
  }

  get isFull(): boolean {
    return this.held > this.room;
  }

  get leastBound(): number {
    return this.stack.reduce((least, { bound }) => Math.min(least, bound), this.heap.entries[0]?.bound ?? Infinity);
  }

  take(): Node | undefined {
    const node = this.stack.pop() ?? this.heap.pop();
    if (node) this.held -= this.sizeOf(node);
    return node;
  }

  /** Adds a node's two children. In a dive, `next` is taken next. */
  add(next: Node, other: Node, isDive = true): void {
    this.held += this.sizeOf(next) + this.sizeOf(other);
    const waiting = this.held > this.room / 2 ? this.stack : this.heap;
    waiting.push(other);
    (isDive ? this.stack : waiting).push(next);
  }
}
