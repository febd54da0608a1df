// The explorer's frame. Python makes every page; this shows it and reports what the user does.

const FITS = ["sl-large", "", "sl-small", "sl-small sl-tight", "sl-wide", "sl-wide sl-small sl-tight"];

function createStory(send, words) {
  const [before, next] = [make("div", { class: "sl-before" }), make("div", { class: "sl-next" })];
  const cure = (rule) => make("button", {
    type: "button", class: "sl-button", onclick: () => send("rule", { value: rule }),
  }, words[rule]);
  const cures = make("div", { class: "sl-cures" }, words.cure, cure("bland"), cure("lexicographic"));
  const element = make("div", { class: "sl-story", "aria-live": "polite" }, before, cures, next);

  function show(page) {
    before.innerHTML = page.before;
    next.innerHTML = page.next;
    cures.hidden = !page.cycled;
  }
  return { element, show };
}

// Pointing at an entry of either dictionary marks its mirror image in the other.
function createDualBoard(words, primal) {
  const board = make("div", { class: "sl-dual-board" });
  const element = make("div", { class: "sl-dual" }, make("div", { class: "sl-h3 sl-caption" }, words.dualTitle), board);
  let toDual = new Map(), toPrimal = new Map();

  function mirror(target, partners, { row, column } = {}) {
    for (const cell of target.querySelectorAll("td:not(.sl-ratio)")) {
      const inRow = partners.has(column) && cell.dataset.row === partners.get(column);
      const inColumn = partners.has(row) && cell.dataset.column === partners.get(row);
      cell.classList.toggle("sl-partner", inRow || inColumn);
    }
  }
  board.addEventListener("pointerover", ({ target }) => mirror(primal, toPrimal, target.closest("td")?.dataset));
  board.addEventListener("pointerleave", () => mirror(primal, toPrimal));

  function show({ dualBoard }) {
    element.hidden = !dualBoard;
    board.innerHTML = dualBoard?.board ?? "";
    toDual = new Map(dualBoard?.pairs);
    toPrimal = new Map([...toDual].map(([name, partner]) => [partner, name]));
  }
  return { element, show, point: (place) => mirror(board, toDual, place) };
}

function render({ model, el }) {
  const menus = model.get("_frame");
  const { words } = menus;
  const send = (action, details = {}) => model.send({ do: action, ...details });
  const toolbar = createToolbar(send, menus, model);
  const editor = createEditor(send, menus);
  const timeline = createTimeline(send, words);
  const scenery = createScenery(send, words);
  const board = createBoard(send, (place) => {
    scenery.light([place.row ?? place.column]);
    dual.point(place);
  });
  const dual = createDualBoard(words, board.element);
  const story = createStory(send, words);
  const practice = createPractice(send);
  const caption = make("div", { class: "sl-h3 sl-caption" });
  const error = make("p", { class: "sl-warning sl-error", role: "alert" });
  const boards = make("div", { class: "sl-boards" }, make("div", {}, caption, board.element), dual.element);
  const below = make("div", { class: "sl-words" }, story.element, practice.element, scenery.bases);
  const stage = make("div", { class: "sl-stage" }, boards, below, scenery.element);
  const matrices = make("div", { class: "sl-matrices" });
  timeline.element.append(toolbar.actions);
  const root = makeRoot("", menus, (event) => onShortcut(send, event),
    toolbar.element, timeline.element, editor.element, error, stage, matrices);
  let layout, fit;

  function show() {
    const page = model.get("_page");
    const hadFocus = root.contains(root.getRootNode().activeElement);
    const newLayout = [page.problem, page.method, page.longSteps, page.notation, page.dual, root.clientWidth].join();
    const isNew = newLayout !== layout;
    if (isNew) {
      layout = newLayout;
      stage.style.minHeight = "";
      fit = 0;
    }
    caption.innerHTML = page.caption;
    matrices.innerHTML = page.matrices;
    matrices.hidden = !page.matrices;
    error.textContent = page.error;
    error.hidden = !page.error;
    for (const part of [toolbar, editor, timeline, scenery, dual, story, practice]) part.show(page);
    // A dictionary that does not fit beside the picture is set smaller, or else takes the whole
    // width. It never goes back within one layout, so that nothing jumps to and fro, and it is
    // set large only with room for its numbers to grow.
    for (; ; fit++) {
      stage.className = `sl-stage ${FITS[fit]}`;
      board.show(page, `${layout} ${fit}`);
      const dualWraps = page.dual && dual.element.offsetTop > boards.firstChild.offsetTop;
      const storyIsCut = fit < FITS.indexOf("sl-small sl-tight") && isCut(story.element);
      if (fit === FITS.length - 1 || !(dualWraps || storyIsCut || board.overflows(isNew && !fit ? 0.75 : 1))) break;
    }
    board.reveal();
    keepHeight(stage);
    const active = root.getRootNode().activeElement;
    if (hadFocus && !(root.contains(active) && active.offsetParent)) root.focus({ preventScroll: true });
  }

  return mount({ model, el }, root, menus.still, show, toolbar.close);
}

export default { render };
