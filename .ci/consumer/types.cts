import { Decoders, Int } from "dcode-ts";
import "dcode-ts/testing";

export const fromCommonJs = Decoders.object({ id: Int(), tag: Decoders.literal("a", "b").optional() });
