/**
 * Generated writers for objects and arrays. They handle success only. On anything else the ordinary writer starts again,
 * so code is generated only for a decoder without callbacks.
 */
import { shortcuts } from "../compile/shortcuts.js";
import { codeGeneration, type Code } from "../evaluate/code-generation.js";
import { resultClass } from "../evaluate/result-class.js";
import { focusIsInput } from "../nodes/focus.js";
import type { Node } from "../nodes/node.js";
import { isPure } from "../nodes/census.js";
import { namesOf } from "../nodes/spelling.js";
import { sharesFocus } from "../nodes/traits.js";
import { isObject } from "../support/values.js";
import { placesOf } from "./combine.js";
import { Flawed } from "./flaws.js";
import { mayJumpTheOrder, Omitted } from "./json.js";
import { extraKeyFinder } from "./objects.js";
import type { PlanWriter, Write } from "./writing.js";

// Generated code has a variable for each member, so it is made only for small decoders, whose stack is bounded.
const MAX_MEMBERS = 200;
const MAX_HEIGHT = 14;

interface Member {
  /** Its key in the value, and in the JSON. */
  readonly key: string;
  readonly name: string;
  readonly part: Node;
}

/** `plan` is for the parts of `node`, and `planOrdinary` for `node` itself. It gives nothing if no code can be made. */
export function generatedWriter(node: Node, plan: PlanWriter, planOrdinary: PlanWriter): Write | undefined {
  const members = flatMembersOf(node);
  if (!(members ?? node.kind === "array") || node.height > MAX_HEIGHT || !isPure(node)) return undefined;
  const code = codeGeneration.generator?.newCode();
  if (!code) return undefined;
  const generator = new WriterGenerator(code, plan, planOrdinary(node));
  const statements =
    node.kind === "array"
      ? generator.array(node.inner)
      : generator.object(members as Member[], node.kind === "strictObject");
  return code.finish(statements) as Write | undefined;
}

/** The members of a decoder that is always written as one object, in the order that JavaScript keeps. */
function flatMembersOf(node: Node): Member[] | undefined {
  let members: Member[] | undefined;
  if (node.kind === "object" || node.kind === "strictObject") {
    members = namesOf(node).map((name, index) => ({ key: node.keys[index], name, part: node.parts[index] }));
  } else if (node.kind === "combineRecord") {
    const places = placesOf(node) ?? [];
    const isFlat = places.every(({ steps }) => steps.length === 1) && places.some(({ needed }) => needed > 0);
    if (isFlat) members = places.map(({ key, steps, core }) => ({ key, name: steps[0] as string, part: core }));
  }
  return members && members.length <= MAX_MEMBERS && !members.some(({ name }) => mayJumpTheOrder(name))
    ? members
    : undefined;
}

/** In the generated statements, `input` is the value and `run` is the `Writing`. */
class WriterGenerator {
  private readonly handOver: string;

  constructor(
    private readonly code: Code,
    private readonly plan: PlanWriter,
    ordinary: Write,
  ) {
    this.handOver = `return ${code.bind(ordinary)}(input, run);`;
  }

  object(members: readonly Member[], isStrict: boolean): string[] {
    const { code, handOver } = this;
    const [keys, names] = [members.map(({ key }) => code.bind(key)), members.map(({ name }) => code.bind(name))];
    const isInherited = [...keys, ...names].map((key) => ` || ${key} in Object.prototype`).join("");
    const extraKeysOf = () => code.bind(extraKeyFinder(members.map(({ key }) => key)));
    return [
      `if (run.listsFlaws || !${code.bind(isObject)}(input)${isInherited}) ${handOver}`,
      isStrict ? `if (${extraKeysOf()}(input).length > 0) ${handOver}` : "",
      ...members.map(
        ({ part }, at) =>
          `let v${at} = input[${keys[at]}]; ${this.writeVariable(part, `v${at}`, `v${at} = undefined;`)}`,
      ),
      `const copy = new ${code.bind(resultClass(members.length))}();`,
      ...names.map((name, at) => `copy[${name}] = v${at};`),
      "return copy;",
    ];
  }

  array(item: Node): string[] {
    const { handOver } = this;
    return [
      `if (run.listsFlaws || !Array.isArray(input)) ${handOver}`,
      "const items = [];",
      "for (let index = 0; index < input.length; index++) {",
      `let value = input[index]; if (value === undefined) ${handOver}`,
      `${this.writeVariable(item, "value", handOver)} items.push(value);`,
      "}",
      "return items;",
    ];
  }

  /** Statements that replace the variable `value` with its JSON, or else run `ifOmitted`. */
  private writeVariable(node: Node, value: string, ifOmitted: string): string {
    const { code } = this;
    const call = [
      `${value} = ${code.bind(this.plan(node))}(${value}, run);`,
      `if (${value} instanceof ${code.bind(Flawed)}) ${this.handOver}`,
      `if (${value} instanceof ${code.bind(Omitted)}) ${ifOmitted}`,
    ].join(" ");
    const tests = focusIsInput(node) ? shortcuts(node, value, code) : [];
    if (tests.length === 0) return call;
    // A scalar that decodes as itself is written as itself, but for -0 and for what `.omitEmpty()` leaves out.
    const exceptions = [-0, ...emptiesOf(node)].map((special) => `Object.is(${value}, ${code.bind(special)})`);
    return `if (!(${tests.join(" || ")}) || ${exceptions.join(" || ")}) { ${call} }`;
  }
}

function emptiesOf(node: Node): unknown[] {
  const empties: unknown[] = [];
  for (; sharesFocus(node); node = node.inner)
    if (node.kind === "withDefault" && node.omitsEmpty) empties.push(node.value);
  return empties;
}
