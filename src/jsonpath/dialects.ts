/** How much text on each side of a fault is looked at. */
const CONTEXT = 100;

interface Habit {
  /** What the text before the fault ends with, if that matters, and what the text from the fault on starts with. */
  readonly before?: RegExp;
  readonly after: RegExp;
  readonly advice: string;
}

/** What older dialects of JSONPath allow, each with the spelling of RFC 9535. */
const HABITS: readonly Habit[] = [
  {
    before: /\.(length|size)$/,
    after: /^\(\)/,
    advice:
      "for .length(), write length(@.tags) in a filter; outside one, count the result: .into(d).map((all) => all.length)",
  },
  { before: /\[\s*$/, after: /^\(/, advice: "there are no scripts; for [(@.length-1)], write [-1]" },
  { before: /[=!]=$/, after: /^=/, advice: "write == and !=, not === and !==" },
  { after: /^=~/, advice: "for @.a =~ /b/, write search(@.a, 'b'), or match(@.a, 'b') to test the whole string" },
  { after: /^=/, advice: "write ==, not =" },
  { after: /^in\b/i, advice: "for @.a in [1, 2], write @.a == 1 || @.a == 2; for 1 in @.list, write @.list[?@ == 1]" },
  { after: /^nin\b/i, advice: "for @.a nin [1, 2], write @.a != 1 && @.a != 2" },
  { after: /^(and|or)\b/i, advice: "write && for and, and || for or" },
  { before: /\.$/, after: /^\d/, advice: "for .0, write [0] if it is an index, or ['0'] if it is a key" },
  { before: /\.$/, after: /^\[/, advice: "write no dot before a [" },
];

/** How to write in RFC 9535 what `text` seems to mean at the index `fault`. */
export function adviceFor(text: string, fault: number): string | undefined {
  const [left, right] = [text.slice(Math.max(0, fault - CONTEXT), fault), text.slice(fault, fault + CONTEXT)];
  return HABITS.find(({ before, after }) => after.test(right) && (before?.test(left) ?? true))?.advice;
}
