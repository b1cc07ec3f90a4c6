// Infinite runs of a mutant, each a stem and then a loop. They only suggest where to look: whether
// a run meets a theorem's assumptions is for the statement to say.
import type { Bits, Move, Stepper } from "./stepper.ts";
import type { Subject } from "./subject.ts";

export interface Moment extends Move {
  readonly state: Bits;
  readonly input: Bits;
}

export interface Run {
  readonly moments: readonly Moment[];
  /** The moment that follows the last one. */
  readonly loop: number;
}

/** What the surroundings would like to do in a step: an input, and which channels to move. */
interface Wish {
  readonly input: Bits;
  readonly moves: readonly boolean[];
}

const LONGEST_RUN = 400;
const DENSITIES = [0.5, 0.5, 0.2, 0.8];
/** For a run, the shares of the `go` bits that may be on in a step. */
const PACES = [[0.5], [0.8], [1], [0, 1]];

/** Draws from a fixed sequence, so that a sweep gives the same answer every time. */
export class Runs {
  #seed = 1;

  constructor(
    readonly subject: Subject,
    readonly step: Stepper,
  ) {}

  #below(bound: number): number {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#seed / 2 ** 32) * bound);
  }

  #bits(count: number, density = DENSITIES[this.#below(DENSITIES.length)]!): Bits {
    let bits = "";
    while (bits.length < count) bits += this.#below(100) < 100 * density ? "1" : "0";
    return bits;
  }

  #wish(goDensity: number): Wish {
    const { circuit, channels, go } = this.subject;
    const input = [...this.#bits(circuit.inputCount)];
    for (const pin of go) input[pin] = this.#bits(1, goDensity);
    return { input: input.join(""), moves: channels.map(() => this.#below(2) === 0) };
  }

  #start(fromReset: boolean): Bits {
    const { reset, circuit } = this.subject;
    const any = this.#bits(circuit.stateBits);
    return fromReset && reset ? reset.replace(/x/g, (_, k: number) => any[k]!) : any;
  }

  /** Neighbours that behave as links and joints do. */
  #polite({ input: wanted, moves }: Wish, state: Bits, before: Moment | undefined): Bits {
    const input = [...wanted];
    this.subject.channels.forEach(({ direction, isLink, act, status, data }, k) => {
      const ready = direction === "in" ? "1" : "0";
      if (isLink) {
        input[act] = moves[k] && this.step(state, wanted).outputs[status] !== ready ? "1" : "0";
        return;
      }
      const acted = before?.outputs[act] === "1";
      const waits = !acted && before?.input[status] === ready;
      const isReady = waits || (!acted && moves[k]!);
      input[status] = isReady === (direction === "in") ? "1" : "0";
      if (waits && direction === "in") for (const pin of data) input[pin] = before.input[pin]!;
    });
    return input.join("");
  }

  /** Follows the wishes of the stem, then those of the cycle until a moment comes round again. */
  #follow(
    state: Bits,
    stem: readonly Wish[],
    cycle: readonly Wish[],
    polite: boolean,
  ): Run | undefined {
    const [moments, seen] = [[] as Moment[], new Map<string, number>()];
    for (let time = 0; time < stem.length + LONGEST_RUN; time++) {
      const phase = (time - stem.length) % cycle.length;
      const wish = stem[time] ?? cycle[phase]!;
      const input = polite ? this.#polite(wish, state, moments.at(-1)) : wish.input;
      if (time >= stem.length) {
        const key = `${phase} ${state}${input}`;
        if (seen.has(key)) return { moments, loop: seen.get(key)! };
        seen.set(key, time);
      }
      const move = this.step(state, input);
      moments.push({ state, input, ...move });
      state = move.next;
    }
    return undefined;
  }

  /** Every `go` is on in its last step, and every sink is drained. A source may fall silent. */
  #fairCycle(): Wish[] {
    const { channels } = this.subject;
    const cycle = Array.from({ length: this.#below(3) }, () => this.#wish(0.5));
    cycle.push(this.#wish(1));
    const busy = channels.map(({ direction }) => direction === "out" || this.#below(2) === 0);
    return cycle.map(({ input }) => ({ input, moves: busy }));
  }

  /** From any state, with one input for ever. */
  anywhere(): Run | undefined {
    return this.#follow(this.#start(false), [], [this.#wish(0.5)], false);
  }

  /** From reset, with up to `length` random steps before the loop. */
  fromReset(length: number): Run | undefined {
    const pace = PACES[this.#below(PACES.length)]!;
    const stem = Array.from({ length: this.#below(length + 1) }, () =>
      this.#wish(pace[this.#below(pace.length)]!),
    );
    return this.#follow(this.#start(true), stem, this.#fairCycle(), this.#below(4) > 0);
  }

  /** A run that begins with these inputs. */
  extending(state: Bits, inputs: readonly Bits[]): Run | undefined {
    const moments = inputs.map((input): Moment => {
      const moment = { state, input, ...this.step(state, input) };
      state = moment.next;
      return moment;
    });
    const rest = this.#follow(state, [], this.#fairCycle(), true);
    return rest && { moments: [...moments, ...rest.moments], loop: inputs.length + rest.loop };
  }
}

/** The outputs that matter: data counts only while it is valid. */
function visible({ channels }: Subject, outputs: Bits): string {
  const shown = [...outputs];
  for (const { direction, isLink, act, status, data } of channels) {
    if (direction === "in" || outputs[isLink ? status : act] === "1") continue;
    for (const pin of data) shown[pin] = "-";
  }
  return shown.join("");
}

/** The times at which the sound design, in the same state, would take another step. */
export function slipsOf(sound: Stepper, { moments }: Run): number[] {
  return moments.flatMap(({ state, input, outputs, next }, time) => {
    const move = sound(state, input);
    return move.outputs !== outputs || move.next !== next ? [time] : [];
  });
}

/** The first time at which the sound design, on the run's inputs, would look different from outside. */
export function firstDifference(subject: Subject, sound: Stepper, { moments }: Run): number {
  let { state } = moments[0]!;
  return moments.findIndex(({ input, outputs, isBoolean }) => {
    const move = sound(state, input);
    state = move.next;
    if (move.isBoolean !== isBoolean) return true;
    return move.outputs !== outputs && visible(subject, move.outputs) !== visible(subject, outputs);
  });
}
