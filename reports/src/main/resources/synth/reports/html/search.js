// Finds instances, signals, cells and lines of source by a part of their text.
'use strict';
{
  const MOST_OF_A_KIND = 6;
  const input = document.getElementById('search');
  const matches = document.getElementById('matches');

  /** The items whose text has the wanted part, those that end with it or are short first. */
  function best(items, textOf, wanted) {
    const rank = item => textOf(item).length - (textOf(item).toLowerCase().endsWith(wanted) ? 1000 : 0);
    return items.filter(item => textOf(item).toLowerCase().includes(wanted)).sort((first, second) => rank(first) - rank(second)).slice(0, MOST_OF_A_KIND);
  }

  function signalMatch({name, net}) {
    const [driver] = netlist().driversOf(net);
    const [reader] = netlist().readersOf(net);
    if (driver) return [name, shortSource(driver.origin.source), address('schematic', {cell: driver.name})];
    if (reader) return [name, 'input', address('schematic', {cell: reader.name, direction: 'fan-out'})];
    return [name, net < CONSTANTS.indexOf('x') ? 'always ' + net : 'no net has this name'];
  }

  function lineMatches(wanted) {
    const found = [];
    for (const file of files().keys()) {
      linesOf(file).forEach((text, index) => {
        if (found.length < MOST_OF_A_KIND && text.toLowerCase().includes(wanted)) {
          found.push([text.trim(), `${shortName(file)}:${index + 1}`, address('source', {file, line: index + 1})]);
        }
      });
    }
    return found;
  }

  function search() {
    const wanted = input.value.trim().toLowerCase();
    matches.hidden = !wanted;
    if (!wanted) return;
    const kinds = {
      Instances: best([...instances().values()], node => `${node.module} ${node.instance}`, wanted).map(({instance, module}) =>
        [instance, module, address('hierarchy', {instance})]),
      Signals: best(netlist().signals, signal => signal.name, wanted).map(signalMatch),
      Cells: best(netlist().cells, cell => cell.name, wanted).map(cell => [cell.name, cell.type.name, address('schematic', {cell: cell.name})]),
      Source: lineMatches(wanted),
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
