/** Words and their values determine each other. */
export { bitsOfValue, valueIsBounded, valueOfBits } from "../../theories/words/index.ts";

/** The generators that treat each bit alike do what their names say, at every width. */
export {
  andIsBitwise,
  bufferPasses,
  latchBankStores,
  multiplexerSelects,
  notComplements,
  orIsBitwise,
  xorIsBitwise,
} from "../../theories/words/index.ts";
