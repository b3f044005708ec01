import { checkFunction, checkMessage } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import type { Path } from "../api/path.js";
import type { Query } from "../api/query.js";
import type { JsonText } from "../api/types.js";
import { writeText } from "../encode/encode.js";
import { DecodeError } from "../errors/decode-error.js";
import { issueOf } from "../errors/halt.js";
import { buildFrom } from "../input/input-builder.js";
import { toText } from "../input/text.js";
import { nodeOf } from "../nodes/handle.js";
import { makeNode } from "../nodes/make.js";
import { leadingSteps } from "../nodes/segments.js";
import { SKIP_ALL } from "../scan/selection.js";
import { asString, type Text } from "../scan/utf8.js";
import { escapeLoneSurrogates } from "../support/surrogates.js";
import { appendToMatches, insertAt } from "./items.js";
import { removeMatches } from "./remove.js";
import { renameMatches } from "./rename.js";
import { Revision } from "./revision.js";
import { setMatches } from "./set.js";
import { updateMatches } from "./update.js";
import { checkWhere, type Where } from "./where.js";

/**
 * A JSON text that is being edited. It is immutable: each edit is made at once, and gives a new editor.
 * Bad input throws a `DecodeError`, and so does a key that comes twice, if the edit reads it.
 * @example edit('{"id":9007199254740993,"pin":1}').remove(First("pin")).text() // '{"id":9007199254740993}'
 */
export interface Editor {
  /**
   * Writes `encode(decoder, value)`, or plain JSON without a decoder. A `Path` that is absent is added, with the
   * objects on its way, and the index after the last item appends. A query changes only what it selects.
   * @example edit('{"total":0}').set(First("total"), "19.90", Decoders.decimal()).text() // '{"total":19.90}'
   */
  set<T = unknown>(where: Path | Query, value: NoInfer<T>, decoder?: Decoder<T>): Editor;

  /**
   * Decodes the value there, and writes what `change` returns with the same decoder. If that is the same value, the
   * text stays as it is. Otherwise the whole value is written anew, without the members that `decoder` does not read.
   * @example edit("[1,2]").update(Path.of().each(), Decoders.int(), (count) => count + 1).text() // "[2,3]"
   */
  update<T>(where: Path | Query, decoder: Decoder<T>, change: (value: T) => NoInfer<T>): Editor;

  /**
   * Adds an item at the end of the array there, as `.set` writes it. For a `Path`, an array that is absent or `null` is made.
   * @example edit('{"tags":["a"]}').append(First("tags"), "b").text() // '{"tags":["a","b"]}'
   */
  append<T = unknown>(where: Path | Query, value: NoInfer<T>, decoder?: Decoder<T>): Editor;

  /**
   * Adds an item at the index that `path` ends in, and moves later items up. The array's length appends, and so does -1.
   * @example edit("[1,3]").insert(First(1), 2).text() // "[1,2,3]"
   */
  insert<T = unknown>(path: Path, value: NoInfer<T>, decoder?: Decoder<T>): Editor;

  /**
   * Gives a member another key. Its place and the text of its value stay. What is absent is no error, and a key that is
   * taken is `invalid`.
   * @example edit('{"id":1.0}').rename(First("id"), "user_id").text() // '{"user_id":1.0}'
   */
  rename(where: Path | Query, key: string): Editor;

  /**
   * Removes members or items, with their commas. What is absent is no error.
   * @example edit(body).remove(Path.of().anywhere("password"))
   */
  remove(where: Path | Query): Editor;

  /**
   * The result, without a byte-order mark.
   * @example edit("[1]").set(First(1), 2).text() // "[1,2]"
   */
  text(): string;

  /**
   * The result as UTF-8, without a byte-order mark. Each call gives a new array.
   * @example response.end(edit(body).remove(First("token")).bytes())
   */
  // Since TypeScript 5.7 this is `Uint8Array<ArrayBuffer>`, which `fetch` asks for and older versions cannot name.
  bytes(): ReturnType<Uint8Array["slice"]>;
}

/**
 * Changes some values of a JSON text, and keeps every other byte: digits, escapes, the order of keys and white space.
 * @example edit('{"price":19.90,"card":"4242"}').set(First("card"), "****").text() // '{"price":19.90,"card":"****"}'
 */
export function edit(json: JsonText): Editor {
  const text = orDecodeError(() => toText(json));
  // The caller may reuse its bytes.
  return new TextEditor(new Revision(typeof text === "string" ? text : new Uint8Array(text)), false);
}

const ANY_VALUE = /* @__PURE__ */ makeNode({ kind: "value" });

class TextEditor implements Editor {
  readonly #revision: Revision;
  /** Each edit checks the whole text as it scans, so only a text that had none needs a scan of its own. */
  readonly #isChecked: boolean;

  constructor(revision: Revision, isChecked: boolean) {
    this.#revision = revision;
    this.#isChecked = isChecked;
    Object.freeze(this);
  }

  set(pathOrQuery: unknown, value: unknown, decoder?: unknown): Editor {
    const where = checkWhere(pathOrQuery, ".set()");
    const json = jsonFor(where, value, decoder, ".set()");
    return edited(this.#revision, (text) => setMatches(text, where, json));
  }

  append(pathOrQuery: unknown, value: unknown, decoder?: unknown): Editor {
    const where = checkWhere(pathOrQuery, ".append()");
    const json = jsonFor(where, value, decoder, ".append()");
    return edited(this.#revision, (text) => appendToMatches(text, where, json));
  }

  insert(path: unknown, value: unknown, decoder?: unknown): Editor {
    const where = checkWhere(path, ".insert()");
    const steps = where.path ?? [];
    const index = steps.at(-1);
    if (typeof index !== "number") {
      throw new TypeError(
        'The first argument of .insert() must be a Path that ends in an index; write First("tags").Then(0)',
      );
    }
    const json = jsonFor(where, value, decoder, ".insert()");
    return edited(this.#revision, (text) => insertAt(text, steps.slice(0, -1), index, json));
  }

  rename(pathOrQuery: unknown, given: unknown): Editor {
    const where = checkWhere(pathOrQuery, ".rename()");
    const key = checkMessage(given, "The second argument of .rename()");
    if (selectsRoot(where) || typeof where.path?.at(-1) === "number") {
      throw new TypeError("Only a member of an object can be renamed; give .rename() a path that ends in a key");
    }
    return edited(this.#revision, (text) => renameMatches(text, where, key));
  }

  update(pathOrQuery: unknown, decoder: unknown, change: unknown): Editor {
    const where = checkWhere(pathOrQuery, ".update()");
    const node = nodeOf(decoder, "The second argument of .update()");
    const callback = checkFunction(change, "The third argument of .update()");
    return edited(this.#revision, (text) => updateMatches(text, where, node, callback));
  }

  remove(pathOrQuery: unknown): Editor {
    const where = checkWhere(pathOrQuery, ".remove()");
    if (selectsRoot(where)) {
      throw new TypeError("The root cannot be removed; to replace it, use .set(Path.of(), value)");
    }
    return edited(this.#revision, (text) => removeMatches(text, where));
  }

  text(): string {
    return orDecodeError(() => asString(this.#checked().text()));
  }

  bytes(): ReturnType<Uint8Array["slice"]> {
    return orDecodeError(() => this.#checked().bytes());
  }

  toJSON(): never {
    throw new TypeError("An Editor is not its JSON; call .text() or .bytes(), and send that as it is");
  }

  #checked(): Revision {
    if (!this.#isChecked) buildFrom(this.#revision.text(), SKIP_ALL);
    return this.#revision;
  }
}

function selectsRoot({ segments }: Where): boolean {
  return segments.every(({ kind }) => kind === "where");
}

function jsonFor(where: Where, value: unknown, decoder: unknown, method: string): string {
  const node = decoder === undefined ? ANY_VALUE : nodeOf(decoder, `The third argument of ${method}`);
  return escapeLoneSurrogates(writeText(node, value, () => leadingSteps(where.segments)));
}

/** It is no `#method`: if one names its class, TypeScript adds an alias that keeps the class in every bundle. */
function edited(revision: Revision, change: (text: Text) => Revision): Editor {
  const next = orDecodeError(() => change(revision.text()));
  return new TextEditor(next, true);
}

function orDecodeError<T>(work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw new DecodeError([issueOf(thrown)]);
  }
}
