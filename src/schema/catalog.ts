import { cached } from "../support/cache.js";
import { setOwn } from "../support/values.js";
import { quote } from "../support/wording.js";
import type { Definitions, Provenance } from "./definitions.js";
import { whichDiffer, type DefinitionPair } from "./differences.js";
import type { Definition, JsonSchema } from "./schema.js";
import { Writer } from "./writer.js";

export interface CatalogOptions {
  readonly isOutput: boolean;
  /** What stands before a name in a `$ref`. */
  readonly prefix: string;
  /** What a definition without an `id` is called, before its number. */
  readonly stem: string;
  /** Names that are in use for something else. */
  readonly taken?: ReadonlySet<string>;
  /** The definition that is the document itself, and its `$ref`. */
  readonly root?: { readonly definition: Definition; readonly pointer: string } | undefined;
}

/** Gives each definition its name, and collects those that are referred to: the `$defs`, or `components.schemas`. */
export class Catalog {
  readonly entries: JsonSchema = {};
  readonly writer: Writer;
  /** For a definition that equals another, the one that is written for both. */
  private readonly equals = new Map<Definition, Definition>();
  private readonly names = new Map<Definition, string>();
  private readonly ids: ReadonlySet<unknown>;
  private readonly written = new Set<Definition>();
  private numbered = 0;

  /** All definitions must be built. */
  constructor(
    private readonly definitions: Definitions,
    private readonly options: CatalogOptions,
  ) {
    this.writer = new Writer(definitions.purpose, options.isOutput, (definition) => this.pointerTo(definition));
    this.ids = new Set(definitions.sources.map(({ definition }) => definition.name));
    this.joinEquals();
  }

  /** Adds a definition to the entries, and returns its name there. */
  add(given: Definition): string {
    const definition = this.standingFor(given);
    const name = cached(this.names, definition, () => definition.name ?? this.freshName());
    if (!this.written.has(definition)) {
      this.written.add(definition);
      setOwn(this.entries, name, this.writer.writeDefinition(definition));
    }
    return name;
  }

  private pointerTo(definition: Definition): string {
    const { root, prefix } = this.options;
    const isRoot = root && this.standingFor(definition) === this.standingFor(root.definition);
    return isRoot ? root.pointer : prefix + this.add(definition);
  }

  private standingFor(definition: Definition): Definition {
    const equal = this.equals.get(definition);
    return equal ? this.standingFor(equal) : definition;
  }

  private freshName(): string {
    const name = `${this.options.stem}${++this.numbered}`;
    return this.ids.has(name) || this.options.taken?.has(name) ? this.freshName() : name;
  }

  /** Definitions with one `id` must be equal. What is read and what is written may differ, and then need two names. */
  private joinEquals(): void {
    const firsts = new Map<unknown, Map<string, Provenance>>();
    const repeats: [Provenance, Provenance][] = [];
    for (const source of this.definitions.sources) {
      const first = cached(
        cached(firsts, source.subject, () => new Map<string, Provenance>()),
        source.key,
        () => source,
      );
      if (first !== source) repeats.push([source, first]);
    }
    const twins = [...firsts.values()].flatMap((byKey): [Provenance, Provenance][] => {
      const [input, encoded] = [byKey.get("input"), byKey.get("encoded")];
      return input && encoded ? [[input, encoded]] : [];
    });
    const sources = [...repeats, ...twins];
    const pairs = sources.map(([left, right]): DefinitionPair => [left.definition, right.definition]);
    whichDiffer(pairs, this.definitions.purpose, this.options.isOutput).forEach((differs, index) => {
      if (!differs) this.equals.set(...pairs[index]);
      else if (index < repeats.length) throw twoSchemas(...sources[index]);
      else this.nameInput(sources[index][0]);
    });
  }

  private nameInput({ definition, place }: Provenance): void {
    if (definition.name === undefined) return;
    const name = `${definition.name}Input`;
    if (this.ids.has(name)) {
      throw new TypeError(
        `The input of ${quote(definition.name)}${at(place)} needs the name ${quote(name)}, which is the id of another schema; change one of the ids`,
      );
    }
    this.names.set(definition, name);
  }
}

function at(place: string): string {
  return place && ` at ${place}`;
}

function twoSchemas(later: Provenance, first: Provenance): TypeError {
  const places = later.place === first.place ? at(first.place) : `,${at(first.place)} and${at(later.place)}`;
  return new TypeError(
    `Two different schemas have the id ${quote(first.subject as string)}${places}; give each an id of its own`,
  );
}
