export const mayGenerateCode = !process.execArgv.includes("--disallow-code-generation-from-strings");

// Node's flag does not reach into Jest's sandbox, so this set-up file enforces it there.
if (!mayGenerateCode) {
  const forbid = (): never => {
    throw new EvalError("Code generation from strings is disallowed");
  };
  globalThis.Function = new Proxy(Function, { construct: forbid, apply: forbid });
  globalThis.eval = forbid;
}
