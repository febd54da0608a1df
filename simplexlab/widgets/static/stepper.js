// Steps through the story of a topic. Python makes each page; this shows it.

const FITS = ["", "sl-tight", "sl-wide sl-tight"];

function render({ model, el }) {
  const frame = model.get("_frame");
  const { words, stops, length } = frame;
  const send = (action, details = {}) => model.send({ do: action, ...details });
  const timeline = createTimeline(send, words);
  const downloads = createDownloads(send, frame, model);
  const problem = make("div", { class: "sl-problem", hidden: "" });
  problem.innerHTML = frame.problem;
  const opener = make("button", {
    type: "button", class: "sl-button", "aria-expanded": "false",
    onclick() {
      problem.hidden = !problem.hidden;
      opener.setAttribute("aria-expanded", String(!problem.hidden));
    },
  }, words.edit);
  const count = make("span", { class: "sl-count" });
  const toolbar = make("div", { class: "sl-toolbar" }, count, make("div", { class: "sl-actions" }, opener, downloads.formats));
  const error = make("p", { class: "sl-warning sl-error", role: "alert" });
  const told = make("div", { class: "sl-told", "aria-live": "polite" });
  const canvas = make("div", { class: "sl-canvas" });
  const stage = make("div", {}, told, canvas);
  const root = makeRoot("sl-stepper", frame, (event) => onShortcut(send, event),
    toolbar, problem, timeline.element, error, stage);
  let width, fit, hasPictures = frame.hasPictures;

  // A table that does not fit beside the picture is set smaller, or else takes the whole width.
  function put(markup) {
    told.innerHTML = markup;
    for (; ; fit++) {
      stage.className = `sl-scene ${FITS[fit]} ${hasPictures ? "" : "sl-wide"}`;
      if (fit === FITS.length - 1 || !isCut(told)) break;
    }
  }

  // The widest step decides the layout from the start, so that the picture stays where it is.
  function chooseLayout() {
    width = root.clientWidth;
    fit = 0;
    for (const part of [told, canvas]) part.style.minHeight = "";
    frame.samples.forEach(put);
  }

  function show() {
    const page = model.get("_page");
    hasPictures ||= Boolean(page.picture);
    if (root.clientWidth !== width) chooseLayout();
    count.textContent = page.count;
    error.textContent = page.error;
    error.hidden = !page.error;
    timeline.show({ stops, length, place: page.place, canAdvance: page.place < length - 1 });
    put(page.words);
    canvas.innerHTML = page.picture;
    for (const part of [told, canvas]) keepHeight(part);
  }

  return mount({ model, el }, root, frame.still, show, downloads.close);
}

export default { render };
