// The slider for t. Python holds the exact values and makes the pictures; this picks one by number.

const RESOLUTION = 10000;
const PULL = 0.008; // a critical value within this share of the track catches the pointer

function render({ model, el }) {
  const frame = model.get("_frame");
  const { stops, critical, words } = frame;
  const marked = critical.map(({ place }) => place);
  let place = model.get("_page").place;
  let waiting = false, width;

  // One request at a time, so that a quick drag does not queue a picture for every value passed.
  function ask() {
    if (waiting || place === model.get("_page").place) return;
    waiting = true;
    model.send({ place });
  }

  function go(to) {
    place = Math.max(0, Math.min(stops.length - 1, to));
    input.value = Math.round(stops[place].share * RESOLUTION);
    input.setAttribute("aria-valuetext", stops[place].text);
    buttons.forEach((button, k) => button.setAttribute("aria-pressed", String(marked[k] === place)));
    ask();
  }

  function nearest(share) {
    const gap = (k) => Math.abs(stops[k].share - share) - (marked.includes(k) ? PULL : 0);
    return [...stops.keys()].reduce((best, k) => (gap(k) < gap(best) ? k : best));
  }

  function onKey(event) {
    const to = {
      ArrowLeft: place - 1, ArrowDown: place - 1, ArrowRight: place + 1, ArrowUp: place + 1,
      PageDown: marked.findLast((k) => k < place) ?? 0,
      PageUp: marked.find((k) => k > place) ?? stops.length,
      Home: 0, End: stops.length,
    }[event.key];
    if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    go(to);
  }

  const input = make("input", {
    type: "range", min: 0, max: RESOLUTION, "aria-label": words.label,
    oninput: () => go(nearest(input.value / RESOLUTION)),
  });
  const buttons = critical.map(({ place: to, math, label }) => {
    const button = make("button", { type: "button", class: "sl-button", "aria-label": label, onclick: () => go(to) });
    button.innerHTML = math;
    return button;
  });
  const notches = marked.map((k) => make("i", { style: `left: ${100 * stops[k].share}%` }));
  const setting = make("div", { class: "sl-setting" });
  const answer = make("div", { class: "sl-reading", "aria-live": "polite" });
  const pictures = make("div", { class: "sl-pictures" });
  const root = makeRoot("sl-slider", frame, onKey,
    setting,
    make("div", { class: "sl-rail" }, make("div", { class: "sl-notches" }, ...notches), input),
    make("div", { class: "sl-toolbar" },
      ...(buttons.length ? [make("span", {}, words.critical), ...buttons] : []),
      make("span", { class: "sl-keys" }, words.keys)),
    pictures, answer);

  function show() {
    const page = model.get("_page");
    setting.innerHTML = page.setting;
    answer.innerHTML = page.answer;
    pictures.innerHTML = page.pictures.map((picture) => `<div class="sl-canvas">${picture}</div>`).join("");
    for (const part of [setting, pictures, answer]) {
      if (root.clientWidth !== width) part.style.minHeight = "";
      keepHeight(part);
    }
    width = root.clientWidth;
    const to = waiting ? place : page.place; // unasked, it comes from another view of this widget
    waiting = false;
    go(to);
  }

  return mount({ model, el }, root, frame.still, show);
}

export default { render };
