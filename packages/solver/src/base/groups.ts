/** The places in a list that have each key, in the order of their first. */
export function groupsOf<Key>(keys: ArrayLike<Key>): Map<Key, number[]> {
  const groups = new Map<Key, number[]>();
  for (let i = 0; i < keys.length; i++) if (!groups.get(keys[i])?.push(i)) groups.set(keys[i], [i]);
  return groups;
}
