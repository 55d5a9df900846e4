/** Remembers the answers for the most recently used keys, so that typing does not fill the memory. */
export function recentCache<Value>(size: number): (key: string, compute: () => Value) => Value {
  const values = new Map<string, Value>();
  return (key, compute) => {
    const value = values.has(key) ? (values.get(key) as Value) : compute();
    values.delete(key);
    values.set(key, value);
    if (values.size > size) values.delete(values.keys().next().value as string);
    return value;
  };
}
