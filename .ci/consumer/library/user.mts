// Compiled against the declarations of generic.mts. They must give the same types as its source.
import { Decoders as D } from "dcode-ts";
import { chained, extend, keyed, omit, patch, pick, plain } from "./generic.mjs";

const shape = { id: D.int(), tag: D.string().optional() };
const user = plain(shape);
export const whole: { id: number; tag?: string } = user.decode("");
export const patched: { id?: number; tag?: string } = patch(shape).decode("");
export const all: { id?: number; tag?: string } = chained(shape).decode("");
export const more: { id: number; ok: boolean } = extend(user, { ok: D.bool() }).decode("");
export const picked: { id: number } = pick(user, "id").decode("");
export const counts: { a?: number } = keyed(D.literal("a"), D.int()).decode("");
// @ts-expect-error the id is a number, and not `any`
export const wrong: string = user.decode("").id;
// @ts-expect-error the id is gone
export const gone: unknown = omit(user, "id").decode("").id;
