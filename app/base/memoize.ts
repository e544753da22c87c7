/** Makes a cache of results by an immutable key object. A result is dropped when its key is garbage collected. */
export function memoize<K extends object, V>(): (key: K, work: () => V) => V {
  const known = new WeakMap<K, V>();
  return (key, work) => {
    if (!known.has(key)) known.set(key, work());
    return known.get(key) as V;
  };
}

/** A cache by string key that drops the least recently used entry when it is full. */
export class LruCache<V> {
  private readonly known = new Map<string, V>();

  constructor(private readonly most: number) {}

  get(key: string): V | undefined {
    const value = this.known.get(key);
    return value === undefined ? undefined : this.put(key, value);
  }

  put(key: string, value: V): V {
    this.known.delete(key);
    this.known.set(key, value);
    if (this.known.size > this.most) this.known.delete(this.known.keys().next().value as string);
    return value;
  }

  getOr(key: string, work: () => V): V {
    return this.get(key) ?? this.put(key, work());
  }
}
