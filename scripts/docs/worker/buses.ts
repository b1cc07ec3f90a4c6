// A netlist's single bits, read as words.

export interface Bus {
  readonly name: string;
  readonly isWord: boolean;
  /** Positions among the names, lowest bit first. */
  readonly bits: number[];
}

/** `A_0`, `A_1`, ... in that order are the word `A`. Any other name is a bit by itself. */
export function busesOf(names: readonly string[]): Bus[] {
  const [buses, words] = [[] as Bus[], new Map<string, Bus>()];
  names.forEach((name, position) => {
    const [, stem = "", index] = /^(.+)_(\d+)$/s.exec(name) ?? [];
    const word = words.get(stem);
    if (word && index === String(word.bits.length)) word.bits.push(position);
    else if (index !== "0") buses.push({ name, isWord: false, bits: [position] });
    else {
      buses.push({ name: stem, isWord: true, bits: [position] });
      words.set(stem, buses.at(-1)!);
    }
  });
  return buses;
}

/** In decimal, or `x` unless every bit is known. */
export function numberAt(levels: string, bits: readonly number[]): string {
  const digits = bits.map((k) => levels[k]).reverse();
  return /^[01]+$/.test(digits.join("")) ? String(BigInt(`0b${digits.join("")}`)) : "x";
}

/** Small, distinct, and with common factors in pairs, so that arithmetic has something to show. */
const SAMPLES = [6, 4, 9, 3, 10, 5, 7, 14, 12, 1, 13, 2, 11];

export function sampleNumber(position: number, width: number): bigint {
  return BigInt.asUintN(width, BigInt(SAMPLES[position % SAMPLES.length]!));
}
