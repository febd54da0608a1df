// The menus and switches along the top, and saving and opening a path.

function createDownloads(send, menus, model) {
  const { words } = menus;
  // One widget may be on show in several places, and only the one that asked should download.
  const ticket = `${Math.random()}`;
  function download(message, [data]) {
    if (message.ticket !== ticket) return;
    const url = URL.createObjectURL(new Blob([data], { type: "application/octet-stream" }));
    make("a", { href: url, download: message.name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }
  model.on("msg:custom", download);

  const formats = make("select", {
    class: "sl-export", "aria-label": words.export,
    onchange() {
      if (formats.value) send("export", { ticket, value: formats.value });
      formats.value = "";
    },
  }, make("option", { value: "" }, words.export),
    ...menus.formats.map(([value, name]) => make("option", { value }, name)));
  return { ticket, formats, close: () => model.off("msg:custom", download) };
}

function createToolbar(send, menus, model) {
  const { words } = menus;
  const inputs = {};
  const menu = (name) => {
    const options = menus[name].map((value) => make("option", { value }, value));
    inputs[name] = make("select", {
      "aria-label": words[name], onchange: ({ target }) => send(name, { value: target.value }),
    }, ...options);
    return make("label", {}, make("span", {}, words[name]), inputs[name]);
  };
  const toggle = (name) => {
    inputs[name] = make("input", {
      type: "checkbox", onchange: ({ target }) => send(name, { value: target.checked }),
    });
    return make("label", { class: "sl-toggle" }, inputs[name], words[name]);
  };
  const button = (name, onclick) => make("button", { type: "button", class: "sl-button", onclick }, words[name]);

  const picker = make("input", {
    type: "file", accept: ".json", hidden: "",
    async onchange() {
      const [file] = picker.files;
      if (!file) return;
      // One byte past the limit is enough for Python to refuse it.
      const bytes = await file.slice(0, menus.mostBytes + 1).arrayBuffer();
      model.send({ do: "open", name: file.name }, undefined, [bytes]);
      picker.value = "";
    },
  });
  const { ticket, formats, close } = createDownloads(send, menus, model);
  const edit = button("edit", () => send("editing", { value: edit.ariaExpanded !== "true" }));
  const element = make("div", { class: "sl-toolbar" },
    ...["method", "rule", "notation"].map(menu), ...["longSteps", "hints", "dual", "practice", "entries"].map(toggle));
  const actions = make("div", { class: "sl-actions" }, edit,
    button("save", () => send("save", { ticket })), button("open", () => picker.click()), picker, formats);

  function show(page) {
    for (const [name, input] of Object.entries(inputs)) {
      input[input.type === "checkbox" ? "checked" : "value"] = page[name];
    }
    inputs.longSteps.parentElement.hidden = page.longSteps === null;
    inputs.hints.parentElement.hidden = page.practice;
    inputs.entries.parentElement.hidden = !page.practice;
    edit.setAttribute("aria-expanded", String(page.editing));
  }
  return { element, actions, show, close };
}
