// Steps through runs, and switches between the forms of a component. Pages read well without it.
const MS_PER_STEP = 700;

const shown = (word) => (word.includes(",") ? `(${word.replaceAll(",", ", ")})` : word);

function itemOf([label, text]) {
  const [item, value] = ["span", "b"].map((tag) => document.createElement(tag));
  value.textContent = text || "none";
  item.append(`${label}: `, value);
  return item;
}

/** What acts in this step, and the words that have crossed each port so far. */
function storyOf({ nodes, frames, story, hasStreams }, step) {
  if (story) {
    const { last, next } = story[step];
    return [itemOf(["last event", last]), itemOf(["possible now", next.join(", ")])];
  }
  if (!hasStreams) return [];
  const actions = nodes.flatMap(({ kind, name }, k) => {
    const action = frames[step][k];
    return kind !== "joint" || action === null ? [] : action ? `${name} (${action})` : name;
  });
  const streams = nodes.flatMap(({ kind, name }, k) => {
    if (kind !== "source" && kind !== "sink") return [];
    const words = frames.slice(0, step + 1).flatMap((frame) => frame[k] ?? []);
    const place = nodes.filter((each) => each.kind === kind).length > 1 ? ` at ${name}` : "";
    return [[(kind === "source" ? "accepted" : "delivered") + place, words.map(shown).join(", ")]];
  });
  return [...streams, ["acting", actions.join(", ")]].map(itemOf);
}

function paint(figure, { nodes, edges, frames, story, hasStreams }, step) {
  const isHigh = (node) => story !== undefined && frames[step][node] === "1";
  const has = (node, at = step) => (frames[at] ?? frames[step])[node] !== null;
  nodes.forEach((_, k) => {
    for (const node of figure.querySelectorAll(`.node.n${k}`)) {
      node.classList.toggle("on", hasStreams ? has(k) : isHigh(k));
      if (!node.matches(".holds")) continue;
      node.querySelector("text:last-of-type").textContent = frames[step][k] ?? "";
    }
  });
  // A word moves along an edge if the link at its tail empties, or the one at its head fills.
  const takesPart = (node, isFull) =>
    nodes[node].kind === "link"
      ? has(node) === isFull && has(node, step + 1) !== isFull
      : has(node);
  edges.forEach(({ from, to }, k) => {
    const moves = hasStreams ? takesPart(from, true) && takesPart(to, false) : isHigh(from);
    for (const edge of figure.querySelectorAll(`.edge.e${k}`)) edge.classList.toggle("on", moves);
  });
}

function addStepper(figure) {
  const run = JSON.parse(figure.dataset.run);
  const find = (selector) => figure.querySelector(selector);
  const [slider, play, scroll, cursor] = ["input", ".play", ".scroll", ".cursor"].map(find);
  const [left, width] = [scroll.dataset.left, scroll.dataset.step].map(Number);
  const last = run.frames.length - 1;
  let timer;

  const show = (wanted) => {
    const step = Math.max(0, Math.min(wanted, last));
    slider.value = step;
    find("output").textContent = `step ${step} of ${last}`;
    find(".story").replaceChildren(...storyOf(run, step));
    paint(figure, run, step);
    const x = left + step * width;
    Object.assign(cursor.style, { left: `${x}px`, width: `${width}px` });
    if (x < scroll.scrollLeft || x + width > scroll.scrollLeft + scroll.clientWidth) {
      scroll.scrollLeft = x - scroll.clientWidth / 3;
    }
  };
  const pause = () => {
    timer = clearInterval(timer);
    play.textContent = "Play";
  };
  const moveTo = (step) => {
    pause();
    show(step);
  };
  play.onclick = () => {
    if (timer) return pause();
    show(slider.valueAsNumber < last ? slider.valueAsNumber + 1 : 0);
    play.textContent = "Pause";
    const advance = () => (slider.valueAsNumber < last ? show(slider.valueAsNumber + 1) : pause());
    timer = setInterval(advance, MS_PER_STEP);
  };
  find(".back").onclick = () => moveTo(slider.valueAsNumber - 1);
  find(".forward").onclick = () => moveTo(slider.valueAsNumber + 1);
  slider.oninput = () => moveTo(slider.valueAsNumber);
  find("img").onclick = ({ offsetX }) => moveTo(Math.floor((offsetX - left) / width));
  find(".controls").hidden = cursor.hidden = false;
  figure.classList.add("live");
  show(0);
}

function addChoices(choices) {
  const buttons = [...choices.children];
  const choose = (chosen) =>
    document.querySelectorAll(".build").forEach((section, k) => {
      section.hidden = k !== chosen;
      buttons[k].setAttribute("aria-pressed", k === chosen);
    });
  buttons.forEach((button, k) => (button.onclick = () => choose(k)));
  choices.hidden = false;
  choose(0);
}

document.querySelectorAll('figure:not([data-run=""])').forEach(addStepper);
document.querySelectorAll(".choices").forEach(addChoices);
