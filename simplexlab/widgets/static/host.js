// What every widget does to live in a notebook's page.

// On the focused element itself, or JupyterLab takes the keys: "d d" would delete the cell.
function keepKeys({ target }) {
  target.setAttribute("data-lm-suppress-shortcuts", "true");
}

function takeOverFrom(stillId, el) {
  const still = `.${stillId}`;
  const output = `.jp-OutputArea-child:has(${still}):not(:has(.sl-explorer))`;
  el.append(make("style", {}, `${still}, ${output} { display: none !important; }`));
  for (const view of document.querySelectorAll(still)) view.replaceChildren();
}

function makeRoot(kind, { language, words }, onkeydown, ...children) {
  return make("div", {
    class: `sl sl-explorer ${kind} tex2jax_ignore mathjax_ignore`, lang: language, tabindex: -1,
    role: "group", "aria-label": words.title, onfocusin: keepKeys, onkeydown,
  }, ...children);
}

// Calls `show` now, for each new page, and for each new width. Returns what ends all that.
function mount({ model, el }, root, stillId, show, close) {
  takeOverFrom(stillId, el);
  el.append(root);
  model.on("change:_page", show);
  show();
  let width = root.clientWidth;
  const resizing = new ResizeObserver(() => {
    if (root.clientWidth !== width) requestAnimationFrame(show);
    width = root.clientWidth;
  });
  resizing.observe(root);
  return () => {
    model.off("change:_page", show);
    resizing.disconnect();
    close?.();
  };
}
