import { fromStringsNode } from "../../nodes/make.js";
import type { FormRules } from "../plan.js";
import { adaptInput, isBlank } from "./fields.js";
import { indexInList, skipsBlank } from "./lists.js";
import { explainingLostPlus } from "./lost-plus.js";
import { singleFor, singleForWrapped } from "./string-values.js";

export const FORM_RULES: FormRules = {
  adapt: adaptInput,
  adaptForNode: (node, input, run) => adaptInput(singleFor(node, input, run), run),
  adaptForDecoder: (decoder, input, run) => adaptInput(singleForWrapped(decoder, input, run), run),
  isBlank,
  skipsBlank,
  indexInList,
  explain: explainingLostPlus,
  memoKey: fromStringsNode,
};
