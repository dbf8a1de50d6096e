export const unique = <Value>(values: Iterable<Value>): Value[] => [...new Set(values)];

/** For optional fields, which are left out of the files when they have nothing to say. */
export const unlessEmpty = <Value>(values: Value[]): Value[] | undefined =>
  values.length > 0 ? values : undefined;

export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

/** Each value under every one of its keys. */
export function indexBy<Key, Value>(
  values: Iterable<Value>,
  keysOf: (value: Value) => Iterable<Key>,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) for (const key of keysOf(value)) addTo(groups, key, value);
  return groups;
}

export function mapById<Value extends { id: string }>(values: readonly Value[]): Map<string, Value> {
  return new Map(values.map((value) => [value.id, value]));
}
