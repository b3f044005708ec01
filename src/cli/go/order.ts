import { InputError } from "../input-error.js";
import { referencesIn, type NamedType } from "./model.js";

export interface DeclarationOrder {
  /** Each type comes after those that it mentions, as far as recursion allows. */
  readonly types: readonly NamedType[];
  /** The types that lead back to themselves. TypeScript cannot infer those. */
  readonly recursive: ReadonlySet<NamedType>;
}

export function orderOf(types: readonly NamedType[]): DeclarationOrder {
  const references = new Map(types.map((named) => [named, referencesIn(named.type)]));
  const targetsOf = (named: NamedType, canWait: boolean) =>
    (references.get(named) ?? []).filter((each) => canWait || !each.canWait).map(({ target }) => target);
  const groups = circlesOf(types, (named) => targetsOf(named, true));
  const recursive = groups.filter((group) => group.length > 1 || targetsOf(group[0], true).includes(group[0]));

  for (const [named, ...others] of circlesOf(types, pointeesOf)) {
    if (others.length > 0 || pointeesOf(named).includes(named))
      throw new InputError(`${named.position}: the type ${named.name} only points to itself`);
  }
  // Within a circle, a type must still follow those that it holds by value.
  const ordered = circlesOf(groups.flat(), (named) => targetsOf(named, false)).map(([named, ...others]) => {
    if (others.length === 0 && !targetsOf(named, false).includes(named)) return named;
    throw new InputError(`${named.position}: the type ${named.name} contains itself`);
  });
  return { types: ordered, recursive: new Set(recursive.flat()) };
}

/** The named type that a type is, or points to. It reads the same JSON value, so a circle of these would never end. */
function pointeesOf({ type }: NamedType): NamedType[] {
  while (type.kind === "pointer") type = type.element;
  return type.kind === "named" ? [type.target] : [];
}

/**
 * The strongly connected components of a graph, each after those that it leads to (Tarjan's algorithm). It keeps its
 * own stack, since a chain of types may be very long.
 */
export function circlesOf<T>(nodes: readonly T[], next: (node: T) => readonly T[]): T[][] {
  const components: T[][] = [];
  /** For each node that was reached, the lowest place in `open` that it leads to. It is infinite once it is done. */
  const lowest = new Map<T, number>();
  const open: T[] = [];
  const calls: { node: T; place: number; targets: T[] }[] = [];
  const enter = (node: T) => {
    lowest.set(node, open.length);
    calls.push({ node, place: open.push(node) - 1, targets: [...next(node)].reverse() });
  };
  for (const root of nodes) {
    if (!lowest.has(root)) enter(root);
    for (let call = calls.at(-1); call; call = calls.at(-1)) {
      const { node, place, targets } = call;
      const target = targets.at(-1);
      if (target === undefined) {
        calls.pop();
        if (lowest.get(node) !== place) continue;
        components.push(open.splice(place));
        for (const member of components[components.length - 1]) lowest.set(member, Infinity);
      } else if (lowest.has(target)) {
        targets.pop();
        lowest.set(node, Math.min(lowest.get(node) as number, lowest.get(target) as number));
      } else {
        enter(target);
      }
    }
  }
  return components;
}
