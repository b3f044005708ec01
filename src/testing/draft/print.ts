import { escapeInvisible } from "../../support/wording.js";
import { isShared } from "./families.js";
import { outlineOf, type Declaration } from "./outline.js";
import type { SketchField, Form, Sketch } from "./sketch.js";

/** Prettier's default. */
const LINE_WIDTH = 80;

/** Prints a piece of source: on one line, or else on several that start with `indent`. */
type Print = (indent?: string) => string;

/** One entry of a list. Its `comment` stands at the end of its last line. */
interface Entry {
  readonly print: Print;
  readonly comment?: string | undefined;
}

/** The source of a module whose default export decodes what `root` describes. */
export function printModule(root: Sketch): string {
  const outline = outlineOf(root);
  const printer = new Printer(new Map(outline.map(({ object, name }) => [object, name])));
  const body = [...outline.flatMap((declaration) => printer.constants(declaration)), printer.defaultExport(root)];
  return ['import { Decoders } from "dcode-ts";', destructure([...printer.used].sort()), ...body].join("\n\n") + "\n";
}

class Printer {
  /** The members of `Decoders` that were printed. */
  readonly used = new Set<string>();

  constructor(private readonly names: ReadonlyMap<Form, string>) {}

  /** An object's constant. The first of a family comes with that of the shared fields. */
  constants({ object, name, base }: Declaration): string[] {
    const declare = (id: string, print: Print) => layOut("", (indent) => `const ${id} = ${print(indent)};`);
    const shared = base ? object.fields.filter((field) => isShared(field, base.family)) : [];
    const own = base ? object.fields.filter((field) => !isShared(field, base.family)) : object.fields;
    const constant = declare(name, (indent) => this.call("object", this.shape(own, indent, base?.name)));
    if (base?.family.members[0] !== object) return [constant];
    return [declare(base.name, (indent) => this.shape(shared, indent)), constant];
  }

  defaultExport(sketch: Sketch): string {
    const note = noteIn(sketch);
    return (note ? `// ${note}\n` : "") + layOut("", (indent) => `export default ${this.sketch(sketch, indent)};`);
  }

  private sketch({ forms, nullable }: Sketch, indent?: string): string {
    if (forms.length === 0) return this.call("value");
    const parts = forms.map((form): Entry => ({ print: (inner) => this.form(form, inner) }));
    const decoder = parts.length === 1 ? parts[0].print(indent) : this.call("oneOf", `[${list(parts, "", indent)}]`);
    return nullable ? `${decoder}.nullable()` : decoder;
  }

  private form(form: Form, indent?: string): string {
    if (form.kind === "object") return this.names.get(form) ?? this.call("object", this.shape(form.fields, indent));
    return this.call(form.kind, "inner" in form ? this.sketch(form.inner, indent) : "");
  }

  private shape(fields: readonly SketchField[], indent?: string, spread?: string): string {
    const parts = fields.map((field): Entry => ({
      print: (inner) => this.field(field, inner),
      comment: commentOn(field),
    }));
    if (spread) parts.unshift({ print: () => `...${spread}` });
    return `{${list(parts, " ", indent)}}`;
  }

  private field({ key, sketch, optional }: SketchField, indent?: string): string {
    const decoder = this.sketch(sketch, indent) + (optional ? ".optional()" : "");
    const name = propertyName(key);
    return name === decoder ? name : `${name}: ${decoder}`;
  }

  private call(member: string, argument = ""): string {
    this.used.add(member);
    return `${member}(${argument})`;
  }
}

function commentOn({ key, sketch, isTag }: SketchField): string | undefined {
  return isTag ? `this decides which keys are present: consider tagged(${stringLiteral(key)}, …)` : noteIn(sketch);
}

/** Why a sketch has a `value()` or a `raw()`, also inside its arrays and dictionaries. An object's fields have their own comments. */
function noteIn({ forms, note }: Sketch): string | undefined {
  return note ?? forms.map((form) => ("inner" in form ? noteIn(form.inner) : undefined)).find(Boolean);
}

function destructure(members: readonly string[]): string {
  const left = `const { ${members.join(", ")} } =`;
  if (fits(left)) return fits(`${left} Decoders;`) ? `${left} Decoders;` : `${left}\n  Decoders;`;
  return `const {\n${members.map((member) => `  ${member},\n`).join("")}} = Decoders;`;
}

/** What stands between two brackets. On one line, `padding` sets it off from them. */
function list(entries: readonly Entry[], padding: string, indent?: string): string {
  if (indent === undefined) {
    // A comment needs a line break, which tells `layOut` that one line will not do.
    return padding + entries.map(({ print, comment }) => print() + (comment ? "\n" : "")).join(", ") + padding;
  }
  const lines = entries.map(
    ({ print, comment }) => layOut(`${indent}  `, (inner) => `${print(inner)},`) + (comment ? ` // ${comment}` : ""),
  );
  return `\n${lines.join("\n")}\n${indent}`;
}

/** On one line if that is short and simple, and else on several. */
function layOut(indent: string, print: Print): string {
  const line = indent + print();
  const nestsObjects = line.indexOf("object({") !== line.lastIndexOf("object({");
  return fits(line) && !nestsObjects ? line : indent + print(indent);
}

function fits(line: string): boolean {
  return line.length <= LINE_WIDTH && !line.includes("\n");
}

function propertyName(key: string): string {
  // In any other spelling, this key would set the prototype.
  if (key === "__proto__") return '["__proto__"]';
  return /^[A-Za-z_$][\w$]*$/.test(key) ? key : stringLiteral(key);
}

function stringLiteral(text: string): string {
  return escapeInvisible(JSON.stringify(text));
}
