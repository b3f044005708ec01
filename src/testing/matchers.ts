import { misuse } from "../api/arguments.js";
import type { Decoder } from "../api/decoder.js";
import { Path } from "../api/path.js";
import { ISSUE_CODES, type IssueCode } from "../errors/issue.js";
import { isJsonText } from "../input/text.js";
import { nodeOf } from "../nodes/handle.js";
import { isArray, isObject, typeName, type Step } from "../support/values.js";
import { shorten } from "../support/wording.js";
import { isAboutText } from "./excerpt.js";
import { firstLines, listIssues } from "./failure-text.js";
import { refuseUnreadPayload } from "./mistakes.js";
import type { Survey } from "./survey.js";
import { tryText, tryValue, type Trial } from "./trial.js";

const LONGEST_VALUE = 400;
const UNION_NOTE = "; a failed union is one issue, with the code no_match and the path of the union itself";
const RECEIVED_UNDEFINED =
  'toFailDecoding() received undefined; is a name misspelled? To test an absent value, pass { code: "missing" }';

/**
 * Why a payload must fail. One issue must have all that is given here.
 * @example { code: "missing", path: ["user", "id"] }
 */
export interface ExpectedFailure {
  code?: IssueCode | undefined;
  path?: readonly Step[] | Path | undefined;
}

/**
 * The matchers as `expect` offers them. The asymmetric forms, such as `expect.toDecodeWith(d)`, never throw for what they
 * receive. A value on which a getter or a callback throws matches nothing, even under `expect.not`.
 */
export interface DecoderMatchers<R> {
  /**
   * The JSON text decodes, and to `expected` if that is given.
   * @example expect(body).toDecodeWith(user, { id: 1 });
   */
  toDecodeWith(decoder: Decoder, expected?: unknown): R;
  /**
   * The value decodes, and to `expected` if that is given.
   * @example expect(reply).toEqual({ status: 200, user: expect.toMatchDecoder(user) });
   */
  toMatchDecoder(decoder: Decoder, expected?: unknown): R;
  /**
   * The JSON text or parsed value fails to decode, and for that reason. A string counts as text, and broken JSON
   * passes only where `code` asks for it. `undefined` is refused unless `code` is "missing".
   * @example expect(body).toFailDecoding(user, { code: "missing", path: ["id"] });
   */
  toFailDecoding(decoder: Decoder, reason?: ExpectedFailure): R;
}

/** What Jest and Vitest both give a matcher as `this`. */
interface Context {
  isNot?: boolean;
  /** "resolves", "rejects" or "". Only the asymmetric form has none. */
  promise?: string;
  customTesters?: unknown[];
  equals(a: unknown, b: unknown, testers: unknown[]): boolean;
  utils: {
    matcherHint(name: string, received: string, expected: string, options: { isNot: boolean }): string;
    diff(expected: unknown, received: unknown, options: { expand: boolean }): string | null | undefined;
    stringify(value: unknown): string;
    iterableEquality: unknown;
  };
}

/** An `ExpectedFailure` that was checked, with its path as JSONPath. */
interface Reason {
  code: IssueCode | undefined;
  path: string | undefined;
}

interface MatcherResult {
  pass: boolean;
  message: () => string;
}

function verdict(context: Context, name: string, pass: boolean, explain: () => string): MatcherResult {
  const hint = () => context.utils.matcherHint(name, "received", "decoder", { isNot: context.isNot ?? false });
  return { pass, message: () => `${hint()}\n\n${explain()}` };
}

function show(context: Context, value: unknown): string {
  return shorten(context.utils.stringify(value), LONGEST_VALUE);
}

function judgeSuccess(context: Context, name: string, trial: Trial, expected: unknown[]) {
  const { result, excerpt } = trial;
  if (!result.ok) return verdict(context, name, false, () => listIssues(trial.survey(result.error.issues), excerpt));
  const { utils, customTesters = [] } = context;
  const decoded = () => `It decodes to ${show(context, result.value)}`;
  if (expected.length === 0 || context.equals(result.value, expected[0], [...customTesters, utils.iterableEquality])) {
    return verdict(context, name, true, decoded);
  }
  return verdict(context, name, false, () => explainDifference(context, result.value, expected[0]));
}

function explainDifference(context: Context, value: unknown, expected: unknown): string {
  const [got, wanted] = [show(context, value), show(context, expected)];
  // Values that are cut off add nothing to their diff. But for two types, a runner's diff only names the types.
  const areWhole = got !== wanted && !(got + wanted).includes("…");
  const showsBoth = areWhole || typeName(value) !== typeName(expected);
  const difference = firstLines(context.utils.diff(expected, value, { expand: false }) ?? "");
  return `It decodes to ${showsBoth ? `${got}, not to ${wanted}` : "another value"}\n\n${difference}`;
}

function judgeFailure(context: Context, trial: Trial, { code, path }: Reason) {
  const { result, excerpt } = trial;
  const wanted = `Expected ${context.isNot ? "no" : "a"} failure${code ? ` of ${code}` : ""}${path ? ` at ${path}` : ""}`;
  if (result.ok) {
    const explain = () => `${wanted}, but it decodes to ${show(context, result.value)}`;
    return verdict(context, "toFailDecoding", false, explain);
  }
  const { issues } = result.error;
  let surveyed: Survey | undefined;
  const all = () => (surveyed ??= trial.survey(issues));
  const isReason = (issue: Survey["reasons"][number]) =>
    (!code || issue.code === code) && (!path || Path.of(...issue.path).toString() === path);
  // Broken JSON is not the failure that a test means unless it says so, but under `.not` it is no success either.
  const isUnasked = !code && isAboutText(issues[0]);
  const pass = isUnasked ? (context.isNot ?? false) && !path : issues.some(isReason) || all().reasons.some(isReason);
  const note = isUnasked && !context.isNot ? `; to accept broken JSON, pass { code: "${issues[0].code}" }` : "";
  const explain = () => {
    const codes = new Set(all().reasons.map((issue) => issue.code));
    const unionNote = !pass && codes.has("no_match") ? UNION_NOTE : "";
    return `${wanted}; it fails with ${[...codes].join(", ")}${note}${unionNote}\n\n${listIssues(all(), excerpt)}`;
  };
  return verdict(context, "toFailDecoding", pass, explain);
}

function isAsymmetric(context: Context): boolean {
  return context.promise === undefined;
}

/**
 * Runs a matcher on what it received. An asymmetric matcher is tried on values that were not meant for it, so it never
 * throws: it then matches neither with nor without `.not`.
 */
function guarded(context: Context, name: string, received: unknown, judge: () => MatcherResult): MatcherResult {
  try {
    refuseUnreadPayload(name, received);
    return judge();
  } catch (error) {
    if (!isAsymmetric(context)) throw error;
    return { pass: context.isNot ?? false, message: () => "Decoding threw" };
  }
}

function printerOf({ utils }: Context): (value: unknown) => string {
  return (value) => utils.stringify(value);
}

function toDecodeWith(this: Context, json: unknown, decoder: Decoder, ...expected: unknown[]): MatcherResult {
  nodeOf(decoder, "The first argument of toDecodeWith()");
  return guarded(this, "toDecodeWith", json, () => {
    if (isJsonText(json)) return judgeSuccess(this, "toDecodeWith", tryText(decoder, json), expected);
    if (isAsymmetric(this)) return verdict(this, "toDecodeWith", false, () => "It is not JSON text");
    const advice = "for a parsed value, use toMatchDecoder()";
    throw misuse("What toDecodeWith() receives", "JSON text (a string or bytes)", json, advice);
  });
}

function toMatchDecoder(this: Context, value: unknown, decoder: Decoder, ...expected: unknown[]): MatcherResult {
  nodeOf(decoder, "The first argument of toMatchDecoder()");
  return guarded(this, "toMatchDecoder", value, () => {
    const trial = tryValue(decoder, value, printerOf(this));
    const { pass, message } = judgeSuccess(this, "toMatchDecoder", trial, expected);
    const wasMeantAsText = () => !trial.result.ok && isJsonText(value) && decoder.tryDecode(value).ok;
    return { pass, message: () => message() + (wasMeantAsText() ? "\n\nThis is JSON text; use toDecodeWith()" : "") };
  });
}

function toFailDecoding(this: Context, received: unknown, decoder: Decoder, reason: unknown = {}): MatcherResult {
  nodeOf(decoder, "The first argument of toFailDecoding()");
  const checked = checkReason(reason);
  return guarded(this, "toFailDecoding", received, () => {
    if (received === undefined && checked.code !== "missing") throw new TypeError(RECEIVED_UNDEFINED);
    const trial = isJsonText(received) ? tryText(decoder, received) : tryValue(decoder, received, printerOf(this));
    return judgeFailure(this, trial, checked);
  });
}

/** A misspelled reason would match every failure, so it is refused. */
function checkReason(reason: unknown): Reason {
  if (!isObject(reason) || Object.keys(reason).some((key) => key !== "code" && key !== "path")) {
    throw new TypeError("The reason of toFailDecoding() must be { code?, path? }, with no other key");
  }
  const { code, path } = reason as ExpectedFailure;
  if (code !== undefined && !ISSUE_CODES.includes(code))
    throw new TypeError(`The code of toFailDecoding() must be one of ${ISSUE_CODES.join(", ")}`);
  if (path === undefined || path instanceof Path) return { code, path: path?.toString() };
  if (!isArray(path)) throw misuse("The path of toFailDecoding()", "an array of steps or a Path", path);
  return { code, path: Path.of(...path).toString() };
}

/**
 * The matchers, for `expect.extend`.
 * @example expect.extend(matchers);
 */
export const matchers = { toDecodeWith, toMatchDecoder, toFailDecoding } as unknown as Record<
  keyof DecoderMatchers<unknown>,
  (received: unknown, ...rest: unknown[]) => { pass: boolean; message: () => string }
>;
