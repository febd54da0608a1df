// Small helpers for building the page. Text always goes in as text, never as markup.

function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else element.setAttribute(key, value);
  }
  element.append(...children);
  return element;
}

const ICONS = {
  start: "M4 3v10M13 3.5v9L6.5 8z",
  back: "M11.5 3.5v9L4.5 8z",
  forward: "M4.5 3.5v9L11.5 8z",
  end: "M12 3v10M3 3.5v9L9.5 8z",
  redo: "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H8",
};

function iconButton(icon, label, onclick) {
  const button = make("button", {
    type: "button", class: `sl-button sl-icon-${icon}`, "aria-label": label, title: label, onclick,
  });
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  return button;
}

// Not `disabled`, which would take the keyboard's focus away at the end of a run.
function setEnabled(button, enabled) {
  button.setAttribute("aria-disabled", String(!enabled));
}

// Whether a table within this element has to be scrolled sideways.
function isCut(element) {
  return [...element.querySelectorAll(".sl-scroll")].some((part) => part.scrollWidth > part.clientWidth + 1);
}

// Lets an element grow but not shrink, so that nothing below it jumps between steps.
function keepHeight(element) {
  element.style.minHeight = `${element.offsetHeight}px`;
}
