/** JSON.stringify, but failing where that would quietly store something else, such as null for NaN. */
export function exactJson(value: unknown): string {
  if (value === undefined) throw new TypeError('An undefined value cannot be stored.');
  return JSON.stringify(value, (key, item: unknown) => {
    const lost =
      (typeof item === 'number' && !Number.isFinite(item)) ||
      ArrayBuffer.isView(item) ||
      item instanceof Map ||
      item instanceof Set;
    if (lost) throw new TypeError(`The value of "${key}" cannot be stored as JSON without changing it.`);
    return item;
  });
}
