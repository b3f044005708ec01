import { Byte } from "../scan/grammar.js";
import { PartialObject } from "./partial-object.js";

/** What is built for a value whose content no decoder reads: an empty value of the type that starts with `first`. */
export function standInFor(first: Byte): unknown {
  switch (first) {
    case Byte.LowerT:
      return true;
    case Byte.LowerF:
      return false;
    case Byte.LowerN:
      return null;
    case Byte.Quote:
      return "";
    case Byte.OpenBrace:
      return new PartialObject(undefined);
    case Byte.OpenBracket:
      return [];
    default:
      return 0;
  }
}
