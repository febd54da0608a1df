// The pictures beside the dictionary, and the bases of a degenerate vertex.

function createScenery(send, words) {
  const space = createSpace();
  const tabs = make("div", { class: "sl-tabs", role: "group", "aria-label": words.pictures });
  const canvas = make("div", { class: "sl-canvas" });
  const bases = make("div", { class: "sl-bases" });
  const element = make("div", { class: "sl-scenery" }, tabs, canvas);
  let page;

  function onClick({ target }) {
    const data = target.closest("[data-target], [data-stop], [data-basis], [data-view]")?.dataset;
    if (data?.target) send("vertex", { value: Number(data.target), place: page.place });
    if (data?.basis) send("basis", { value: Number(data.basis), place: page.place });
    if (data?.stop) send("stop", { value: Number(data.stop) });
    if (data?.view) send("view", { value: data.view });
  }
  for (const part of [element, bases]) part.addEventListener("click", onClick);

  function show(newPage) {
    page = newPage;
    const { views, view, pictures, scene } = page.scenery;
    if (tabs.dataset.views !== views.join()) {
      tabs.dataset.views = views.join();
      tabs.replaceChildren(...views.map((name) => make("button", { type: "button", "data-view": name }, words.view[name])));
    }
    for (const tab of tabs.children) tab.setAttribute("aria-pressed", String(tab.dataset.view === view));
    tabs.hidden = views.length < 2;
    if (scene) {
      if (!canvas.contains(space.element)) canvas.replaceChildren(space.element);
      space.show(scene);
    } else {
      canvas.innerHTML = pictures;
    }
    bases.innerHTML = page.bases;
    const current = bases.querySelector("[aria-current]"), list = current?.closest("ul");
    if (current) list.scrollTop = current.offsetTop - (list.clientHeight - current.offsetHeight) / 2;
  }

  // A slack lights its row's line, and a variable the line of the bound that it is measured from.
  function light(names) {
    const wanted = page.scenery.lines.filter(([name]) => names.includes(name)).map(([, line]) => line);
    for (const part of canvas.querySelectorAll("[data-row], [data-variable]")) {
      const matches = (line) => Object.entries(line).every(([key, value]) => part.dataset[key] === value);
      part.classList.toggle("sl-lit", wanted.some(matches));
    }
  }
  return { element, bases, show, light };
}
