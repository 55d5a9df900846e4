const identities = new WeakMap<object, number>();
let count = 0;

/** Stands for an immutable object in a query key, where the object is too big to hash or may hold a secret. */
export function identityOf(object: object | undefined): number | undefined {
  if (object && !identities.has(object)) identities.set(object, ++count);
  return object && identities.get(object);
}
