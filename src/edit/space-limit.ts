/** An added value copies the white space around it, perhaps for each of its lines. The sender chooses that white space. */
import { lineStartIn } from "./punctuation.js";

/** Room for a margin, or for values that are aligned in a column. */
const BASE_LENGTH = 80;
/** The widest indent that `JSON.stringify` writes. */
const LENGTH_PER_LEVEL = 10;

/** Cuts a run of white space to the length that is allowed inside `depth` containers. */
export function cappedSpace(space: string, depth: number): string {
  const most = BASE_LENGTH + LENGTH_PER_LEVEL * depth;
  return space.length <= most ? space : (lineStartIn(space) || space).slice(0, most);
}

/** The same for the white space on each side of a comma or a colon. */
export function cappedSeparator(separator: string, depth: number): string {
  return separator.length <= BASE_LENGTH ? separator : separator.replace(/\s+/g, (space) => cappedSpace(space, depth));
}
