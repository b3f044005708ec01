import ts from "typescript";

/**
 * The programs on a Markdown page. A `ts` block that starts with an import begins one; other blocks continue it,
 * and so do the rows of a table with the columns "dcode-ts", "Input" and "Gives".
 */
export function programsOf(markdown: string): string[] {
  const programs: string[] = [];
  for (const [table, code] of markdown.matchAll(/^```ts\n(.*?)^```|(?:^\|[^\n]*\n)+/gms)) {
    const source = code ? withChecks(code) : rowsAsChecks(table);
    if (source.startsWith("import")) programs.push(source);
    else if (source) programs.push(programs.pop()! + source);
  }
  return programs;
}

/** Turns `a; // => b` into a check of the value, and `a;` above `// throws: lines` into one of the message. */
function withChecks(code: string): string {
  const { statements } = ts.createSourceFile("snippet.ts", code, ts.ScriptTarget.Latest, true);
  const checked = statements.map((statement) => {
    const text = statement.getText();
    const after = code.slice(statement.end);
    const value = /^\s*\/\/ => (.*)/.exec(after)?.[1];
    const message = /^\s*\/\/ throws: (.*(?:\n\/\/.*)*)/.exec(after)?.[1].replaceAll("\n// ", "\n");
    const expression = text.replace(/;$/, "");
    if (value) return `expect(${expression}).toStrictEqual(${value});\n`;
    if (message) return `await expect((async () => ${expression})()).rejects.toThrow(${JSON.stringify(message)});\n`;
    return `${text}\n`;
  });
  const source = checked.join("");
  const promised = code.match(/\/\/ (=>|throws:) /g)?.length ?? 0;
  if ((source.match(/^(await )?expect\(/gm)?.length ?? 0) < promised) throw new Error(`Unchecked result in:\n${code}`);
  return source;
}

function rowsAsChecks(table: string): string {
  const cellsOf = (row) =>
    row.split(/(?<!\\)\|/).map((cell) => cell.trim().replace(/^`|`$/g, "").replaceAll("\\|", "|"));
  const [header, , ...rows] = table.trim().split("\n").map(cellsOf);
  const columns = ["dcode-ts", "Input", "Gives"].map((name) => header.indexOf(name));
  if (columns.includes(-1)) return "";
  const checks = rows.map((row) => {
    const [code, input, expected] = columns.map((column) => row[column]);
    // A row that names `json` runs itself. Any other is a decoder.
    const run = /\bjson[,)]/.test(code) ? code : `${code}.decode(json)`;
    const check = /^(wrong_type|missing|invalid|no_match|syntax|encoding|limit)$/.test(expected)
      ? `expect(() => ${run}).toThrow(expect.objectContaining({ code: "${expected}" }))`
      : `expect(${run}).toStrictEqual(${expected})`;
    return `{ const json = ${JSON.stringify(input)}; ${check}; }\n`;
  });
  return checks.join("");
}
