import { functions } from "../generator/callbacks.js";

let calls: string[] = [];
for (const [name, callback] of Object.entries<any>(functions)) {
  if (typeof callback === "function") functions[name] = (...values) => (calls.push(name), callback(...values));
}

/** The names of the generator's callbacks that have run since the last time, in order. */
export function takeCalls(): string[] {
  const taken = calls;
  calls = [];
  return taken;
}

/** All that a program can see of a call. */
export function observe(run) {
  takeCalls();
  try {
    const result = run();
    return { result: result.ok === false ? result.error.issues : result, calls: takeCalls() };
  } catch (error: any) {
    return { thrown: error.message, calls: takeCalls() };
  }
}
