/**
 * `instanceof` for a class that may be loaded twice, from the ESM and from the CommonJS build.
 * `branded` answers for the class itself; a user's subclass keeps the ordinary test.
 */
export function isInstance(asked: object, own: object, value: unknown, branded: boolean): boolean {
  return asked === own ? branded : Function.prototype[Symbol.hasInstance].call(asked, value);
}

export function hasBrand(value: unknown, brand: symbol): boolean {
  return typeof value === "object" && value !== null && brand in value;
}
