import { bit, generator } from "../generators/index.ts";

const ports = { inputs: () => ({ fill: bit, drain: bit }), outputs: () => ({ full: bit }) };

/** The control of a link in the Click style: each side toggles a flip-flop, and they differ while it is full. */
export const clickLink = generator("click-link", [], {
  ...ports,
  body(m, { fill, drain }) {
    const [request, acknowledge] = [fill, drain].map((enable) => {
      const toggled = m.wire(`${enable.name}.toggled`, bit);
      const level = m.gate("FF", enable, toggled);
      m.drive(toggled, m.not(level));
      return level;
    });
    return { full: m.xor(request!, acknowledge!) };
  },
});

/** DE's link control, as every link of a model has it. */
export const linkControl = generator("link-control", [], {
  ...ports,
  body: (m, { fill, drain }) => ({ full: m.gate("LINK-CNTL", fill, drain) }),
});
