import { testFor } from "../evaluate/checks/checks.js";
import { codeGeneration } from "../evaluate/code-generation.js";
import { otherKeys } from "../evaluate/objects.js";
import { planner, Planner } from "../evaluate/planner.js";
import { resultClass } from "../evaluate/result-class.js";
import type { Plan } from "../evaluate/plan.js";
import type { Evaluate, Run } from "../evaluate/run.js";
import { lengthOf, unwrap } from "../input/access.js";
import { readerGeneration } from "../input/generated-reader.js";
import { hasLastingTarget } from "../nodes/lazy.js";
import { unnest } from "../nodes/make.js";
import { isBuiltIn, isPrimitive, type Node, type NodeOf } from "../nodes/node.js";
import { endsInOptional, focusIsInput, isNullish } from "../nodes/focus.js";
import { isPure } from "../nodes/census.js";
import { hasOtherSpellings, namesOf, nameTest } from "../nodes/spelling.js";
import { isTransform, sharesFocus, OnAbsent, traitsOf } from "../nodes/traits.js";
import { getOwn } from "../support/values.js";
import { generateReader } from "./reader/reader.js";
import { shortcuts } from "./shortcuts.js";
import { SourceCode } from "./source-code.js";

// Generated code has a variable for each part, so its stack frames are larger than an evaluator's. To keep the depth
// limit safe, code is generated only for small nodes near the leaves, and used only in the first levels of a recursion.
const MAX_PARTS = 200;
const MAX_RECURSIVE_PARTS = 64;
const MAX_HEIGHT = 32;
const MAX_RECURSION = 128;

const FAILED = "run.failure !== undefined";

/** A planner that ignores `compile`, for the deep levels of a recursion. */
class PlainPlanner extends Planner {
  protected override build(node: Node): Evaluate {
    return node.kind === "compiled" ? this.plan(node.inner) : super.build(node);
  }
}

let plainPlanner: Planner | undefined;

/**
 * A planner that generates code for objects, arrays and other common nodes. The code handles success only.
 * It hands an unusual input to the ordinary evaluator at once. If a part fails, the ordinary evaluator goes on from
 * that part, so no callback runs twice.
 */
class Compiler extends Planner {
  // The decoder that an `.andThen` returns is often new on each call, so it is not compiled.
  protected override readonly planTarget: Plan = planner.plan;

  readonly planRoot: Plan = (node) =>
    node.recursionHeight > 0 ? whileShallow(node, this.plan(node)) : this.plan(node);

  protected override build(node: Node): Evaluate {
    // A part that was compiled on its own is planned anew, so that one depth limit holds for all generated code.
    if (node.kind === "compiled") return this.plan(node.inner);
    // A `lazy` that makes a new decoder each time would have each of them compiled.
    if (node.kind === "lazy" && !hasLastingTarget(node)) return planner.plan(node);
    const ordinary = super.build(node);
    if (node.kind === "lazy") return whileShallow(node, ordinary);
    const parts = "parts" in node ? node.parts.length : 0;
    if (node.height > MAX_HEIGHT || parts > (node.recursionHeight > 0 ? MAX_RECURSIVE_PARTS : MAX_PARTS))
      return ordinary;
    const code = new SourceCode();
    const evaluator = code.bind(ordinary);
    const statements = this.generate(
      node,
      code,
      (failedAt = "undefined") => `return ${evaluator}(input, run, ${failedAt});`,
    );
    return (statements && code.finish(statements)) ?? ordinary;
  }

  private generate(node: Node, code: SourceCode, handOver: HandOver): string[] | undefined {
    switch (node.kind) {
      case "object":
      case "strictObject":
        return hasOtherSpellings(node) ? undefined : this.object(node, code, handOver);
      case "array":
      case "nonEmptyArray":
        return this.array(node.inner, code, node.kind === "array" ? 0 : 1, handOver);
      case "tuple":
        return this.tuple(node.parts, code, handOver);
      case "combine":
      case "combineRecord":
        return this.combine(node.parts, "keys" in node ? node.keys : undefined, code, handOver);
      case "field":
        return this.field(node, code, handOver);
      case "optional":
      case "nullable":
      case "withDefault":
      case "ifAbsent":
        return focusIsInput(node) ? this.presence(node, code, handOver) : undefined;
      case "check":
        return this.checked(node, code, handOver);
      default:
        return undefined;
    }
  }

  private object(node: NodeOf<"object" | "strictObject">, code: SourceCode, handOver: HandOver): string[] {
    const keys = node.keys.map((key) => code.bind(key));
    const names = namesOf(node).map((name) => code.bind(name));
    const hasOthers = () => `${code.bind(otherKeys)}(input, ${code.bind(nameTest(node))}).length > 0`;
    return [
      `if (${mayInherit("input", node.spelling ? [...names, ...keys] : names)}) ${handOver()}`,
      ...names.map(
        (name, index) => `const given${index} = ${member("input", name, code)}; let v${index} = given${index};`,
      ),
      ...node.parts.map((part, index) => this.decodeVariable(part, `v${index}`, code, handOver(index))),
      node.kind === "strictObject" ? `if (${hasOthers()}) ${handOver(keys.length)}` : "",
      `const result = new ${code.bind(resultClass(keys.length))}();`,
      ...node.parts.map((part, index) => {
        const store = `result[${keys[index]}] = v${index};`;
        if (surelyFailsIfAbsent(part)) return store;
        const isPresent = endsInOptional(part) ? "" : `given${index} !== undefined || `;
        return `if (${isPresent}v${index} !== undefined) ${store}`;
      }),
      "return result;",
    ];
  }

  private array(item: Node, code: SourceCode, least: number, handOver: HandOver): string[] {
    return [
      `if (!Array.isArray(input) || input.length < ${least}) ${handOver()}`,
      "const length = input.length;",
      "const results = new Array(length);",
      "for (let index = 0; index < length; index++) {",
      `let value = input[index]; ${this.decodeVariable(item, "value", code, handOver("index"))} results[index] = value;`,
      "}",
      "return results;",
    ];
  }

  private tuple(items: readonly Node[], code: SourceCode, handOver: HandOver): string[] {
    return [
      `if (!Array.isArray(input) || ${code.bind(lengthOf)}(input) !== ${items.length}) ${handOver()}`,
      ...items.map(
        (item, at) => `let v${at} = input[${at}]; ${this.decodeVariable(item, `v${at}`, code, handOver(at))}`,
      ),
      `return [${items.map((_, index) => `v${index}`).join()}];`,
    ];
  }

  private combine(
    parts: readonly Node[],
    keys: readonly string[] | undefined,
    code: SourceCode,
    handOver: HandOver,
  ): string[] {
    const results = parts.map((_, index) => (keys ? `[${code.bind(keys[index])}]: v${index}` : `v${index}`)).join();
    return [
      ...parts.map((part, at) => `let v${at} = input; ${this.decodeVariable(part, `v${at}`, code, handOver(at))}`),
      keys ? `return { ${results} };` : `return [${results}];`,
    ];
  }

  private field(node: Node, code: SourceCode, handOver: HandOver): string[] | undefined {
    const { steps, leaf } = unnest(node);
    if (steps.length > MAX_PARTS) return undefined;
    const fail = code.bind((input: unknown, run: Run) => run.failBelow(input, steps));
    return [
      "let value = input;",
      ...steps.flatMap((step) => {
        const name = code.bind(step);
        return typeof step === "number"
          ? [`if (!Array.isArray(value)) ${handOver()}`, `value = value.at(${name});`]
          : [`if (${mayInherit("value", [name])}) ${handOver()}`, `value = ${member("value", name, code)};`];
      }),
      this.decodeVariable(leaf, "value", code, `return ${fail}(input, run);`),
      "return value;",
    ];
  }

  private presence(node: Node & { inner: Node }, code: SourceCode, handOver: HandOver): string[] {
    return [
      `if (${code.bind(isNullish)}(${code.bind(unwrap)}(input), ${traitsOf(node).replaces})) ${handOver()}`,
      `return ${code.bind(this.plan(node.inner))}(input, run);`,
    ];
  }

  /** For `array(d).min(1).max(9)`. If a check fails, the ordinary evaluator starts again, so no callback may be in it. */
  private checked(last: Node, code: SourceCode, handOver: HandOver): string[] | undefined {
    const tests: string[] = [];
    let node = last;
    for (; node.kind === "check" && isBuiltIn(node.check) && tests.length < MAX_PARTS; node = node.inner) {
      tests.unshift(`${code.bind(testFor(node.check))}(value) === true`);
    }
    // A checked scalar is tested inline, by the code for its container.
    if (isTransform(node) || isPrimitive(node) || !isPure(node)) return undefined;
    return [
      `const value = ${code.bind(this.plan(node))}(input, run);`,
      `if (${FAILED} || (${tests.join(" && ")})) return value;`,
      handOver(),
    ];
  }

  /** Statements that replace the variable `value` with what `node` makes of it, or else run `fail`. */
  private decodeVariable(node: Node, value: string, code: SourceCode, fail: string): string {
    const tests = shortcuts(node, value, code);
    const call = `${value} = ${code.bind(this.plan(node))}(${value}, run); if (${FAILED}) ${fail}`;
    return tests.length > 0 ? `if (!(${tests.join(" || ")})) { ${call} }` : call;
  }
}

/** Lets `compiled` nodes, and the decoders that compile themselves, have generated code. */
export function setUpGenerator(): void {
  codeGeneration.generator ??= { plan: new Compiler().planRoot, newCode: () => new SourceCode() };
  readerGeneration.generate = generateReader;
}

/**
 * Makes the statement that hands the input to the ordinary evaluator. `failedAt` is the part that has just failed, if
 * any.
 */
type HandOver = (failedAt?: number | string) => string;

function surelyFailsIfAbsent(node: Node): boolean {
  while (sharesFocus(node) && traitsOf(node).onAbsent === OnAbsent.AsInner) node = node.inner;
  return traitsOf(node).onAbsent === OnAbsent.Fails;
}

function whileShallow(node: Node, generated: Evaluate): Evaluate {
  return (input, run) =>
    (run.depth < MAX_RECURSION ? generated : (plainPlanner ??= new PlainPlanner()).plan(node))(input, run);
}

/**
 * A condition that is false only if `object` is a plain object that cannot inherit any of `keys`.
 * The result of its first `in` is not used. That test tells the optimizer the object's layout, which makes the rest
 * free.
 */
function mayInherit(object: string, keys: readonly string[]): string {
  const prototype = `(${keys.at(0) ?? '""'} in ${object}, Object.getPrototypeOf(${object}))`;
  const polluted = keys.map((key) => ` || ${key} in Object.prototype`).join("");
  const isPlain = `${prototype} === Object.prototype && ${object}.constructor === Object`;
  return `typeof ${object} !== "object" || ${object} === null || !(${isPlain})${polluted}`;
}

/** What `memberOf` gives for such an object. A bare `object[key]` would ask a `Proxy` for a key that it does not have. */
function member(object: string, key: string, code: SourceCode): string {
  return `${key} in ${object} ? ${object}[${key}] : ${code.bind(getOwn)}(${object}, ${key})`;
}
