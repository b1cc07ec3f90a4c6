/** Lemma (4): what is added to an interleaving may be added to either of its two lists. */
export { interleavingExtends } from "../../theories/merge/index.ts";

/** A member of a set, with a list behind it, is in the papers' `prepend-rec` of the two. */
export { memberFollowedBy } from "../../theories/merge/index.ts";

/** Lemma (4) holds of the nested form too. */
export { nestedInterleavingExtends } from "../../theories/merge/index.ts";

/** From any state of its invariant, a merge's output and its contents interleave its inputs. */
export { mergeEquation } from "../../theories/merge/index.ts";
