// What several views show in the same way: figures, links, bars and tables.
'use strict';

const formats = once(digits =>
  new Intl.NumberFormat('en-US', {minimumFractionDigits: digits, maximumFractionDigits: digits}));
const fixed = (value, digits) => (value === null || value === undefined ? '–' : formats(digits).format(value).replace('-', '−'));
const areaText = area => fixed(area, Math.abs(area) < 100 ? 1 : 0);
const timeText = time => fixed(time, 3);
const counted = (count, noun) => `${fixed(count, 0)} ${noun}${count === 1 ? '' : 's'}`;

/** A figure with the digits that suit its column. */
function figureText(value, column) {
  if (column.startsWith('area')) return areaText(value);
  return fixed(value, Number.isInteger(value) && !/delay|slack|arrival|power|internal|switching|leakage/.test(column) ? 0 : 3);
}

/** A path counts as near the worst while its slack is within this share of the longest path. */
const NEAR_CRITICAL = 0.3;

/** From 1 at the design's worst slack to 0 where timing is of no concern. */
function criticality(slack) {
  if (slack === null || slack === undefined) return 0;
  return Math.max(0, 1 - (slack - worstSlack) / (NEAR_CRITICAL * summary['longest path'] || 1)) ** 3;
}

const heat = (level, hue = 'hot') => `color-mix(in srgb, var(--${hue}) ${Math.round(level * 100)}%, transparent)`;

function slackLabel(slack) {
  const style = `background: ${heat(0.4 * criticality(slack))}`;
  return html('span', {class: hasClock && slack < 0 ? 'slack late' : 'slack', style}, timeText(slack));
}

const OPERATOR_COLOURS = {
  multiplier: 'violet', divider: 'violet', adder: 'blue', subtractor: 'blue', comparator: 'teal', decoder: 'teal',
  shifter: 'pink', multiplexer: 'green', case: 'green', 'indexed select': 'green', 'register enable': 'green',
  register: 'amber', latch: 'amber', logic: 'slate',
};
const colourOf = operator => `var(--${OPERATOR_COLOURS[operator] ?? 'grey'})`;

function operatorLabel(operator) {
  return html('span', {class: 'operator'}, html('i', {style: `background: ${colourOf(operator)}`}), operator);
}

/** A file's name without the folders, unless another file has it too. */
const shortName = once(file => {
  const base = name => name.slice(name.lastIndexOf('/') + 1);
  return [...files().keys()].some(other => other !== file && base(other) === base(file)) ? file : base(file);
});

function shortSource(source) {
  const {file, line} = placeOf(source);
  return source && `${shortName(file)}:${line}`;
}

function sourceLink(source) {
  const place = placeOf(source);
  return files().has(place.file) ? html('a', {href: address('source', place), title: source}, shortSource(source)) : source;
}

function instanceLink(instance) {
  return instances().has(instance) ? html('a', {href: address('hierarchy', {instance})}, instance) : instance;
}

const cellLink = (cell, label = cell) => html('a', {href: address('schematic', {cell})}, label);
const code = text => html('code', {title: text}, text);

/** A name that loses its start, not its end, where it is too long. */
const tail = (tag, text) => html(tag, {class: 'tail'}, html('bdi', {}, text));

/** A figure over a bar of its share of the largest. */
function bar(text, share, hue = 'blue') {
  return html('span', {class: 'bar', style: `--share: ${100 * share}%; --hue: ${heat(0.28, hue)}`}, text);
}

function card(title, ...content) {
  return html('section', {class: 'card'}, html('h2', {}, title), content);
}

const more = (view, parameters, label) => html('a', {class: 'more', href: address(view, parameters)}, label + ' →');

function figures(...entries) {
  return html('div', {class: 'figures'}, entries.filter(Boolean).map(([label, value, tone]) =>
    html('div', {class: tone}, html('b', {}, value), label)));
}

/** The stages of a path side by side, each as wide as its delay. */
function stageStrip(stages) {
  return html('div', {class: 'strip'}, stages.filter(stage => stage.delay > 0).map(stage =>
    html('a', {
      href: files().has(placeOf(stage.source).file) && address('source', placeOf(stage.source)),
      title: `${stage.operator}, ${shortSource(stage.source)}, ${timeText(stage.delay)} ns`,
      style: `flex-grow: ${1000 * stage.delay}; --hue: ${colourOf(stage.operator)}`,
    }, html('b', {}, stage.operator), tail('span', shortSource(stage.source)))));
}

/** How the entries of a column are shown in any table. A view may bring its own as well. */
const COLUMN_VIEWS = {
  source: sourceLink,
  instance: instanceLink,
  operator: operatorLabel,
  slack: slackLabel,
  text: code,
  condition: code,
};

const PAGE_ROWS = 200;

/** A table that sorts by a click on a heading. The columns in `bars` show each figure's share of the largest. */
function dataTable(rows, columns, {bars = [], views: own = {}} = {}) {
  const isFigure = once(column => rows.some(row => typeof row[column] === 'number'));
  const most = once(column => largest(rows, row => Math.abs(row[column])));
  const body = html('tbody');
  let shown = rows;
  let sortedBy;

  function entry(row, column) {
    const value = row[column];
    const view = own[column] ?? COLUMN_VIEWS[column];
    if (view) return view(value, row);
    if (!isFigure(column)) return String(value ?? '–');
    const text = figureText(value, column);
    const share = Math.abs(value) / most(column) || 0;
    if (column.endsWith(' change')) return bar((value > 0 ? '+' : '') + text, share, value > 0 ? 'hot' : 'green');
    return bars.includes(column) ? bar(text, share, column === 'delay' ? 'hot' : 'blue') : text;
  }

  function draw(count) {
    const rest = shown.length - count;
    body.replaceChildren(...shown.slice(0, count).map(row => html('tr', {}, columns.map(column =>
      html('td', {class: isFigure(column) ? 'figure' : column === 'text' && 'wide'}, entry(row, column))))));
    if (rest > 0) {
      const button = html('button', {onclick: () => draw(count + 5 * PAGE_ROWS)}, `Show more of ${counted(rest, 'row')}`);
      body.append(html('tr', {}, html('td', {colspan: columns.length}, button)));
    }
  }

  function sortBy(column) {
    const order = isFigure(column)
      ? (first, second) => (second[column] ?? 0) - (first[column] ?? 0)
      : (first, second) => String(first[column]).localeCompare(second[column], 'en', {numeric: true});
    shown = sortedBy === column ? [...shown].reverse() : [...rows].sort(order);
    sortedBy = column;
    draw(PAGE_ROWS);
  }

  if (rows.length === 0) return html('p', {class: 'empty'}, 'None.');
  draw(PAGE_ROWS);
  const head = html('tr', {}, columns.map(column =>
    html('th', {class: isFigure(column) && 'figure', onclick: () => sortBy(column)}, column)));
  return html('div', {class: 'table'}, html('table', {}, html('thead', {}, head), body));
}

/** A list at the side of a view, which keeps its place while the choice in it changes. */
function sideList(name, heading, entries) {
  return html('aside', {class: 'list', 'data-keeps-scroll': name}, heading && html('h2', {}, heading), entries);
}

function listEntry(href, isCurrent, label, figure) {
  return html('a', {href, class: isCurrent ? 'entry current' : 'entry', title: label}, tail('span', label), figure);
}

/** Buttons of which one is pressed. `target` gives the address that each leads to. */
function choices(labels, current, target) {
  return html('span', {class: 'choices'}, labels.map(label =>
    html('a', {href: target(label), class: String(label) === String(current) && 'current'}, label)));
}
