// The frame of the page: its elements, its views, and the address that says which view is shown.
'use strict';

/** Fills an element. Strings become text and never markup, so users' names are safe. */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === 'function') element[name] = value;
    else if (value !== undefined && value !== null && value !== false) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== undefined && child !== null && child !== false) element.append(child);
  }
  return element;
}

const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

const views = new Map();

/**
 * Adds a tab. `render(parameters)` gives its element, or a promise of it, and `isOffered` is false for a design
 * that has nothing to show in it. An element with an `onshown` function hears when it has its size.
 */
function addView({id, title, isOffered = true, render}) {
  if (isOffered) views.set(id, {title, render});
}

/** The address of a view. All state is in it, so links, the back button and bookmarks work. */
const address = (view, parameters = {}) => '#' + new URLSearchParams({view, ...parameters});

function go(view, parameters) {
  location.hash = address(view, parameters);
}

async function showView() {
  const shown = location.hash;
  const parameters = Object.fromEntries(new URLSearchParams(shown.slice(1)));
  const id = views.has(parameters.view) ? parameters.view : 'overview';
  const main = document.getElementById('view');
  document.getElementById('tabs').replaceChildren(
    ...[...views].map(([each, {title}]) => html('a', {href: address(each), class: each === id && 'current'}, title)));
  main.classList.add('busy');
  let content;
  try {
    content = await views.get(id).render(parameters);
  } catch (fault) {
    console.error(fault);
    content = html('p', {class: 'empty'}, 'This view cannot be shown: ' + fault.message);
  }
  if (shown === location.hash) {
    const scrolled = [...main.querySelectorAll('[data-keeps-scroll]')].map(pane => [pane.dataset.keepsScroll, pane.scrollTop]);
    main.replaceChildren(content);
    main.classList.remove('busy');
    scrolled.forEach(([name, top]) => main.querySelector(`[data-keeps-scroll="${name}"]`)?.scrollTo(0, top));
    content.onshown?.();
    document.dispatchEvent(new Event('viewshown'));
  }
}

addEventListener('hashchange', showView);
addEventListener('DOMContentLoaded', () => {
  document.title = summary.top + ' · synth';
  document.getElementById('design').append(summary.top, html('small', {}, summary.library));
  showView();
});
