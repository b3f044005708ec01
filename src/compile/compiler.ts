import { failItems } from "../evaluate/arrays.js";
import { asIsFor } from "../evaluate/as-is.js";
import { failParts } from "../evaluate/combine.js";
import { failMembers, hasOtherKey } from "../evaluate/objects.js";
import { isOwnPlace } from "../evaluate/place.js";
import { Planner } from "../evaluate/planner.js";
import { resultClass } from "../evaluate/result-class.js";
import type { Evaluate, Run } from "../evaluate/run.js";
import { endsInOptional, unnest, type Node, type NodeOf } from "../nodes/node.js";
import { lengthOf } from "../input/partial-array.js";
import { Span } from "../input/span.js";
import { asIsTests, SourceCode } from "./source-code.js";

// Generated code has a variable for each part. Where it recurs, its larger stack frame counts as extra depth.
const MAX_PARTS = 200;
const MAX_RECURSIVE_PARTS = 64;
const PARTS_PER_CALL = 8;
const HAND_OVER_CALLS = 2;

const FAILED = "run.failure !== undefined";

/**
 * A planner that generates the success path of the common nodes. Before any part has run, an unusual input
 * goes to the ordinary evaluator. When a part fails, the evaluator goes on from there. So nothing runs twice.
 */
export class Compiler extends Planner {
  protected override build(node: Node): Evaluate {
    const ordinary = super.build(node);
    const code = new SourceCode();
    const handOver = `return ${code.bind(node.reach > 0 ? countingDepth(ordinary) : ordinary)}(input, run);`;
    const statements = this.generate(node, code, handOver);
    if (!statements) return ordinary;
    const extra = node.reach > 0 && "parts" in node ? Math.floor(node.parts.length / PARTS_PER_CALL) : 0;
    if (extra === 0) return code.finish(statements);
    return code.finish([`run.depth += ${extra}; try {`, ...statements, `} finally { run.depth -= ${extra}; }`]);
  }

  private generate(node: Node, code: SourceCode, handOver: string): string[] | undefined {
    if ("parts" in node && node.parts.length > (node.reach > 0 ? MAX_RECURSIVE_PARTS : MAX_PARTS)) return undefined;
    switch (node.kind) {
      case "object":
      case "strictObject":
        return this.object(node as NodeOf<typeof node.kind>, code, handOver);
      case "array":
      case "nonEmptyArray":
        return this.array(node.inner, code, node.kind === "array" ? 0 : 1, handOver);
      case "tuple":
        return this.tuple(node.parts, code, handOver);
      case "combine":
      case "combineRecord":
        return this.combine(node.parts, "keys" in node ? node.keys : undefined, code);
      case "field":
        return this.field(node, code, handOver);
      case "optional":
      case "nullable":
      case "withDefault":
        return isOwnPlace(node) ? this.presence(node.inner, code, handOver) : undefined;
      default:
        return undefined;
    }
  }

  private object(node: NodeOf<"object" | "strictObject">, code: SourceCode, handOver: string): string[] {
    const shape = this.shapeOf(node);
    const keys = node.keys.map((key) => code.bind(key));
    const fail = (index: number) => `return ${code.bind(failMembers)}(${code.bind(shape)}, input, ${index}, run);`;
    const otherKey = shape.allowed && `${code.bind(hasOtherKey)}(input, ${code.bind(shape.allowed)})`;
    return [
      `if (typeof input !== "object" || input === null) ${handOver}`,
      ...keys.map((key, index) => `let v${index} = input[${key}];`),
      `if (${mayInherit("input", keys)}) ${handOver}`,
      ...node.parts.map((part, index) => this.decodeInPlace(part, `v${index}`, code, fail(index))),
      otherKey ? `if (${otherKey}) ${fail(keys.length)}` : "",
      `const result = new ${code.bind(resultClass(keys.length))}();`,
      ...node.parts.map((part, index) => {
        const condition = endsInOptional(part) ? `if (v${index} !== undefined) ` : "";
        return `${condition}result[${keys[index]}] = v${index};`;
      }),
      "return result;",
    ];
  }

  private array(item: Node, code: SourceCode, least: number, handOver: string): string[] {
    const fail = `return ${code.bind(failItems)}(${code.bind(this.plan(item))}, input, index, run);`;
    return [
      `if (!Array.isArray(input) || input.length < ${least}) ${handOver}`,
      "const length = input.length;",
      "const results = new Array(length);",
      "for (let index = 0; index < length; index++) {",
      `let value = input[index]; ${this.decodeInPlace(item, "value", code, fail)} results[index] = value;`,
      "}",
      "return results;",
    ];
  }

  private tuple(items: readonly Node[], code: SourceCode, handOver: string): string[] {
    const evaluators = code.bind(items.map(this.plan));
    const fail = (index: number) => `return ${code.bind(failItems)}(${evaluators}, input, ${index}, run);`;
    return [
      `if (!Array.isArray(input) || ${code.bind(lengthOf)}(input) !== ${items.length}) ${handOver}`,
      ...items.map(
        (item, index) => `let v${index} = input[${index}]; ${this.decodeInPlace(item, `v${index}`, code, fail(index))}`,
      ),
      `return [${items.map((_, index) => `v${index}`).join()}];`,
    ];
  }

  private combine(parts: readonly Node[], keys: readonly string[] | undefined, code: SourceCode): string[] {
    const evaluators = code.bind(parts.map(this.plan));
    const fail = (index: number) => `return ${code.bind(failParts)}(${evaluators}, input, ${index}, run);`;
    const results = parts.map((_, index) => (keys ? `[${code.bind(keys[index])}]: v${index}` : `v${index}`)).join();
    return [
      ...parts.map(
        (part, index) => `let v${index} = input; ${this.decodeInPlace(part, `v${index}`, code, fail(index))}`,
      ),
      keys ? `return { ${results} };` : `return [${results}];`,
    ];
  }

  private field(node: Node, code: SourceCode, handOver: string): string[] | undefined {
    const { steps, leaf } = unnest(node);
    if (steps.length > MAX_PARTS) return undefined;
    const fail = code.bind((input: unknown, run: Run) => run.failBelow(input, steps));
    return [
      "let value = input, container;",
      ...steps.flatMap((step) => {
        const name = code.bind(step);
        if (typeof step === "number") return [`if (!Array.isArray(value)) ${handOver}`, `value = value.at(${name});`];
        return [
          `if (typeof value !== "object" || value === null) ${handOver}`,
          `container = value; value = container[${name}];`,
          `if (${mayInherit("container", [name])}) ${handOver}`,
        ];
      }),
      this.decodeInPlace(leaf, "value", code, `return ${fail}(input, run);`),
      "return value;",
    ];
  }

  private presence(inner: Node, code: SourceCode, handOver: string): string[] {
    return [
      `if (input === undefined || input === null || input instanceof ${code.bind(Span)}) ${handOver}`,
      `return ${code.bind(this.plan(inner))}(input, run);`,
    ];
  }

  /** Statements that replace the variable `value` with what `node` makes of it, or else run `fail`. */
  private decodeInPlace(node: Node, value: string, code: SourceCode, fail: string): string {
    const tests = asIsTests(asIsFor(node), value);
    if (node.kind === "optional") tests.push(`${value} === undefined`);
    if (node.kind === "literal") {
      // The evaluator tells 0 from -0.
      for (const literal of node.values) if (literal !== 0) tests.push(`${value} === ${code.bind(literal)}`);
    }
    const call = `${value} = ${code.bind(this.plan(node))}(${value}, run); if (${FAILED}) ${fail}`;
    return tests.length > 0 ? `if (!(${tests.join(" || ")})) { ${call} }` : call;
  }
}

/** Handing over takes calls that a node's `reach` does not count. */
function countingDepth(evaluate: Evaluate): Evaluate {
  return (input, run) => {
    run.depth += HAND_OVER_CALLS;
    const result = evaluate(input, run);
    run.depth -= HAND_OVER_CALLS;
    return result;
  };
}

/**
 * A condition that is false only for a plain object that can have none of `keys` from its prototype.
 * After the keys were read, the optimizer knows the object's layout and the answer with it.
 */
function mayInherit(object: string, keys: readonly string[]): string {
  const polluted = keys.map((key) => ` || ${key} in Object.prototype`).join("");
  return `Object.getPrototypeOf(${object}) !== Object.prototype${polluted}`;
}
