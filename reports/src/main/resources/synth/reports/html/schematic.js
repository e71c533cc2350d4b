// A part of the netlist as a schematic: a path, the cells of a line, or the cone of a cell.
'use strict';
{
  const MOST_CELLS = 120;
  const LONGEST_LABEL = 22;
  const READABLE_SCALE = 0.75;

  /** The cells up to some levels before or after a cell, the most critical first. A register ends a cone. */
  function cone(root, direction, depth) {
    const found = new Set([root]);
    const neighbours = cell => (direction === 'fan-in' ? cell.inputs.flatMap(netlist().driversOf) : cell.outputs.flatMap(netlist().readersOf));
    let level = [root];
    for (let left = depth; left > 0; left--) {
      const reached = [...new Set(level.flatMap(neighbours))].filter(cell => !found.has(cell)).sort(bySlack);
      reached.forEach(cell => found.add(cell));
      level = reached.filter(cell => !isStorage(cell.type));
    }
    return [...found];
  }

  /** What an address asks for. */
  function select(parameters) {
    const {cell, source, instance, operator, direction = 'fan-in', depth = 3} = parameters;
    const root = netlist().byName.get(cell);
    if (root) {
      const target = change => address('schematic', {cell, direction, depth, ...change});
      return {
        title: `Cone of ${cell}`,
        cells: cone(root, direction, depth),
        end: direction === 'fan-in' && root,
        tools: [
          choices(['fan-in', 'fan-out'], direction, chosen => target({direction: chosen})),
          'levels', choices([1, 2, 3, 5, 8, 20], depth, chosen => target({depth: chosen})),
        ],
      };
    } else if (source !== undefined) {
      const isWanted = ({origin}) => origin.source === source && (!operator || (origin.operator === operator && origin.instance === instance));
      return {title: `Cells of ${shortSource(source)}`, cells: netlist().cells.filter(isWanted).sort(bySlack)};
    }
    const path = paths()[parameters.path ?? 0];
    if (path && (parameters.path || netlist().cells.length > MOST_CELLS)) {
      const cells = path.instances.map(name => netlist().byName.get(name)).filter(Boolean);
      return {title: `Path to ${path.end}`, cells: [...new Set(cells)], end: cells.at(-1)};
    }
    return {title: 'The whole design', cells: [...netlist().cells].sort(bySlack)};
  }

  /** The prefix that the library gives to all its cells says nothing. */
  const prefix = once(() => {
    const names = table('areaByCell').map(row => row.cell);
    const start = names[0]?.match(/^.*__/)?.[0] ?? '';
    return names.every(name => name.startsWith(start)) ? start : '';
  });

  const captionOf = cell => cell.type.name.replace(prefix(), '');
  const pinName = ({name, type, outputs}, net) => (outputs.length > 1 ? `${name}/${type.outputs[outputs.indexOf(net)]}` : name);
  const labelOf = net => netlist().nameOf(net) || (netlist().driversOf(net).map(driver => pinName(driver, net))[0] ?? '');
  const shortened = text => (text.length > LONGEST_LABEL ? '…' + text.slice(1 - LONGEST_LABEL).replace(/^[^.]*\./, '') : text);
  const shortLabelOf = net => shortened(labelOf(net));
  const labelClass = net => (netlist().nameOf(net) ? 'stub' : 'stub unnamed');

  function cellDetails(cell) {
    const pins = (names, nets, neighboursOf) => nets.map((net, index) => ({
      pin: names[index],
      net: netlist().nameOf(net),
      to: neighboursOf(net),
    }));
    const neighbours = cells => (cells.length === 1 ? cellLink(cells[0].name) : cells.length > 1 ? counted(cells.length, 'cell') : '');
    const {operator, instance, source} = cell.origin;
    const through = paths().find(path => path.instances.includes(cell.name));
    return [
      html('h2', {}, cell.name, html('small', {}, cell.type.name)),
      figures(['area', areaText(cell.type.area)], ['slack, ns', timeText(cell.slack), hasClock && cell.slack < 0 && 'bad']),
      html('h3', {}, 'From the RTL'),
      html('p', {}, operatorLabel(operator), ' in ', instanceLink(instance), ', ', sourceLink(source)),
      html('pre', {}, textAt(source)),
      html('h3', {}, 'Pins'),
      dataTable(
        [...pins(cell.type.inputs, cell.inputs, netlist().driversOf), ...pins(cell.type.outputs, cell.outputs, netlist().readersOf)],
        ['pin', 'to', 'net'], {views: {to: neighbours}}),
      html('p', {class: 'actions'},
        more('schematic', {cell: cell.name}, 'Fan-in'),
        more('schematic', {cell: cell.name, direction: 'fan-out'}, 'Fan-out'),
        through && more('paths', {path: through.index}, 'Worst path')),
    ];
  }

  /** The label of an input whose driver is not drawn. A click on it adds the driver. */
  function drawStub(net, x, y, parameters) {
    const [driver] = netlist().driversOf(net);
    const added = JSON.stringify([...JSON.parse(parameters.added ?? '[]'), driver?.name]);
    return svg('a', {class: labelClass(net), href: driver && address('schematic', {...parameters, added})},
      svg('title', {}, labelOf(net), driver && '\nClick to add its driver'),
      svg('path', {d: `M${x} ${y}h${-STUB}`}),
      svg('text', {class: 'end', x: x - STUB - 2, y}, shortLabelOf(net)));
  }

  function drawCell({cell, x, y, width, height, inputs, outputs, wired}, parameters, choose) {
    const gate = svg('g', {class: 'gate', style: `--hue: ${colourOf(cell.origin.operator)}`, onclick: () => choose(cell)},
      svg('title', {}, `${cell.name}\n${cell.origin.operator}, ${shortSource(cell.origin.source)}`),
      drawSymbol(cell.type, x, y),
      svg('text', {class: 'caption', x, y: y + height / 2 + 7}, captionOf(cell)));
    const stubs = cell.inputs.map((net, input) => !wired.has(input) && drawStub(net, x, y + inputs[input], parameters));
    const names = cell.outputs.map((net, output) => svg('g', {class: labelClass(net)},
      svg('path', {d: `M${x + width} ${y + outputs[output]}h${STUB}`}),
      svg('text', {x: x + width + 3, y: y + outputs[output] - 7}, shortLabelOf(net))));
    return {gate, labels: [stubs, names]};
  }

  function drawWire([net, {path, junctions}]) {
    const [driver] = netlist().driversOf(net);
    return svg('g', {class: criticality(driver.slack) > 0.999 ? 'wire critical' : 'wire'},
      svg('title', {}, `${labelOf(net)}\n${counted(netlist().readersOf(net).length, 'load')}`),
      svg('path', {d: path.join('')}),
      junctions.map(([cx, cy]) => svg('circle', {cx, cy, r: 2.2})));
  }

  addView({
    id: 'schematic',
    title: 'Schematic',
    isOffered: summary.cells > 0,
    async render(parameters) {
      const {title, cells: wanted, end, tools} = select(parameters);
      const added = JSON.parse(parameters.added ?? '[]').map(name => netlist().byName.get(name));
      const cells = [...new Set([...wanted.slice(0, MOST_CELLS), ...added])];
      if (cells.length === 0) return html('p', {class: 'empty'}, 'There is no cell to draw.');
      const {placed, wires} = await layOutSchematic(cells, end, shortLabelOf, captionOf);
      const details = html('aside', {class: 'details'});
      const drawn = new Map(placed.map(node => [node.cell, drawCell(node, parameters, choose)]));

      function choose(chosen) {
        drawn.forEach(({gate}, cell) => gate.classList.toggle('current', cell === chosen));
        details.replaceChildren(html('div', {}, cellDetails(chosen)));
      }

      const focus = added.at(-1) ?? cells[0];
      choose(focus);
      const drawing = canvas([...wires].map(drawWire), [...drawn.values()].map(({gate, labels}) => [labels, gate]));
      const extent = wanted.length > MOST_CELLS ? `${MOST_CELLS} of ${counted(wanted.length, 'cell')}` : counted(cells.length, 'cell');
      const view = html('div', {class: 'panes'},
        html('div', {class: 'stack'},
          html('div', {class: 'tools'}, html('b', {}, title, html('small', {}, extent)), tools),
          drawing,
          html('div', {class: 'tools legend'},
            [...new Set(cells.map(cell => cell.origin.operator))].map(operatorLabel),
            html('small', {}, 'Red wires have the worst slack. Drag and scroll to move; click a label to add its driver.'))),
        details);
      return Object.assign(view, {onshown: () => drawing.fit(READABLE_SCALE, drawn.get(focus).gate)});
    },
  });
}
