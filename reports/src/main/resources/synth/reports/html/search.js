// Finds instances, signals, cells and lines of source by a part of their text.
'use strict';
{
  const MOST_OF_A_KIND = 6;
  const input = document.getElementById('search');
  const matches = document.getElementById('matches');

  /** The items whose text has the wanted part, those that end with it or are short first. */
  function best(items, textOf, wanted) {
    // Scripts and timing reports write a slash between the steps of a path, and a flat netlist has a dot.
    const plain = text => text.toLowerCase().replaceAll('/', '.');
    const part = plain(wanted);
    const rank = item => textOf(item).length - (plain(textOf(item)).endsWith(part) ? 1000 : 0);
    return items.filter(item => plain(textOf(item)).includes(part)).sort((first, second) => rank(first) - rank(second)).slice(0, MOST_OF_A_KIND);
  }

  /** The complement of a signal is worth finding only for the bits that have a net. */
  const isNetOrInRtl = ({name, net}) => !isConstant(net) || !/(^|\.)not_[^.]*$/.test(name);

  function signalMatch({name, net}) {
    const [driver] = netlist().driversOf(net);
    const [reader] = netlist().readersOf(net);
    if (driver) return [name, shortSource(driver.origin.source), address('schematic', {cell: driver.name})];
    if (reader) return [name, 'input', address('schematic', {cell: reader.name, direction: 'fan-out'})];
    return [name, net < CONSTANTS.indexOf('x') ? 'always ' + net : 'no net has this name'];
  }

  const lineMatch = (file, line) => [linesOf(file)[line - 1].trim(), `${shortName(file)}:${line}`, address('source', {file, line})];

  function lineMatches(wanted) {
    const found = [];
    for (const file of files().keys()) {
      linesOf(file).forEach((text, index) => {
        if (found.length < MOST_OF_A_KIND && text.toLowerCase().includes(wanted)) {
          found.push(lineMatch(file, index + 1));
        }
      });
    }
    return found;
  }

  /** The line that is meant by `file:line`, as the text reports write it. */
  function placeMatches(wanted) {
    if (!/:\d+$/.test(wanted)) return [];
    const {file: end, line} = placeOf(wanted);
    return [...files().keys()].filter(file => file.toLowerCase().endsWith(end) && line >= 1 && line <= linesOf(file).length)
      .slice(0, MOST_OF_A_KIND).map(file => lineMatch(file, line));
  }

  function search() {
    const wanted = input.value.trim().toLowerCase();
    matches.hidden = !wanted;
    if (!wanted) return;
    const kinds = {
      Instances: best([...instances().values()], node => `${node.module} ${node.instance}`, wanted).map(({instance, module}) =>
        [instance, module, address('hierarchy', {instance})]),
      Signals: best(netlist().signals.filter(isNetOrInRtl), signal => signal.name, wanted).map(signalMatch),
      Cells: best(netlist().cells, cell => cell.name, wanted).map(cell => [cell.name, cell.type.name, address('schematic', {cell: cell.name})]),
      Source: [...placeMatches(wanted), ...lineMatches(wanted)],
    };
    const groups = Object.entries(kinds).filter(([, found]) => found.length > 0).map(([kind, found]) =>
      [html('h3', {}, kind), found.map(([label, detail, href]) => listEntry(href, false, label, html('small', {}, detail)))]);
    matches.replaceChildren(html('div', {}, groups.length > 0 ? groups : html('p', {class: 'empty'}, 'Nothing matches.')));
  }

  input.oninput = search;
  input.onfocus = search;
  addEventListener('click', event => event.target === input || (matches.hidden = true));
  addEventListener('keydown', event => {
    const links = matches.hidden ? [] : [...matches.querySelectorAll('a[href]')];
    const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
    if (event.key === '/' && event.target.tagName !== 'INPUT') input.focus();
    else if (event.key === 'Enter' && event.target === input) links[0]?.click();
    else if (step && links.length > 0) (links[links.indexOf(event.target) + step] ?? input).focus();
    else if (event.key === 'Escape') matches.hidden = true;
    else return;
    event.preventDefault();
  });
}
