/**
 * `instanceof` for a class that may be loaded twice, from the ESM and from the CommonJS build.
 * If the class `asked` is our `own`, the answer is whether the value is `branded`. A user's subclass gets the ordinary
 * test.
 */
export function isInstance(asked: object, own: object, value: unknown, branded: boolean): boolean {
  return asked === own ? branded : Function.prototype[Symbol.hasInstance].call(asked, value);
}

export function hasBrand(value: unknown, brand: symbol): boolean {
  return typeof value === "object" && value !== null && brand in value;
}
