// The placement, coloured by module, slack or congestion, with the worst path drawn over it.
'use strict';
{
  const SHEET = 900;
  const SHADES = 8;
  const HUES = ['blue', 'green', 'amber', 'violet', 'teal', 'pink', 'hot', 'slate'];

  /** The placed cells and ports, with their boxes in the drawing's own coordinates. */
  const placed = once(() => {
    const data = section('placement');
    const [left, bottom, width, height] = data.die;
    const scale = SHEET / Math.max(width, height);
    const boxOf = ([x, y, w, h]) => ({x: (x - left) * scale, y: (bottom + height - y - h) * scale, width: w * scale, height: h * scale});
    const gates = data.gates.map(([name, box]) => ({name, cell: netlist().byName.get(name), ...boxOf(box)}));
    return {...data, boxOf, gates, cells: gates.filter(gate => gate.cell), byName: new Map(gates.map(gate => [gate.name, gate]))};
  });

  const centreOf = ({x, y, width, height}) => [x + width / 2, y + height / 2];

  /** One path for all the boxes of a colour, since a page with an element for each cell is slow. */
  function paint(boxes, colourOf) {
    const outline = ({x, y, width, height}) => `M${x.toFixed(2)} ${y.toFixed(2)}h${width.toFixed(2)}v${height.toFixed(2)}h${-width.toFixed(2)}z`;
    return [...groupBy(boxes, colourOf)].map(([colour, own]) => svg('path', {d: own.map(outline).join(''), style: `fill: ${colour}`}));
  }

  const shade = level => `color-mix(in srgb, var(--hot) ${Math.round(level * SHADES) * 100 / SHADES}%, var(--rule))`;
  const swatch = (colour, label) => html('p', {}, html('span', {class: 'swatch', style: `background: ${colour}`}), label);

  /** The largest instances get a colour each, which smaller ones inside them share. */
  function byModule() {
    const own = groupBy(placed().cells, gate => gate.cell.origin.instance);
    const largestFirst = [...own.keys()].sort((first, second) => own.get(second).length - own.get(first).length).slice(0, HUES.length);
    const colourOf = once(instance => {
      const index = largestFirst.indexOf(instance);
      if (index >= 0) return `var(--${HUES[index]})`;
      const parent = instances().get(instance)?.parent;
      return parent && parent.instance !== TOP ? colourOf(parent.instance) : 'var(--grey)';
    });
    return {
      shapes: paint(placed().cells, gate => colourOf(gate.cell.origin.instance)),
      legend: largestFirst.map(instance => swatch(colourOf(instance), instanceLink(instance))),
    };
  }

  const bySlacks = () => ({
    shapes: paint(placed().cells, gate => shade(criticality(gate.cell.slack))),
    legend: [swatch(shade(1), `Worst slack, ${timeText(worstSlack)} ns`), swatch(shade(0), 'Far from critical')],
  });

  function byCongestion() {
    const {congestion, core: [left, bottom, width, height], boxOf} = placed();
    const [across, up] = [width / congestion[0].length, height / congestion.length];
    const bins = congestion.flatMap((row, y) => row.map((wire, x) => ({wire, ...boxOf([left + x * across, bottom + y * up, across, up])})));
    const peak = largest(bins, bin => bin.wire) || 1;
    return {
      shapes: paint(bins, bin => shade((bin.wire / peak) ** 2)),
      legend: [swatch(shade(1), `${fixed(peak, 2)} µm of wire per µm²`), swatch(shade(0), 'None')],
    };
  }

  const COLOURINGS = {module: byModule, slack: bySlacks, congestion: byCongestion};

  function gateAt(event, drawing) {
    const {x, y} = new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse());
    return placed().cells.findLast(gate => x >= gate.x && x <= gate.x + gate.width && y >= gate.y && y <= gate.y + gate.height);
  }

  addView({
    id: 'placement',
    title: 'Placement',
    isOffered: table('placement').length > 0,
    render(parameters) {
      const colouring = Object.hasOwn(COLOURINGS, parameters.colour ?? '') ? parameters.colour : 'module';
      const {shapes, legend} = COLOURINGS[colouring]();
      const {die, blockages, boxOf, gates, byName} = placed();
      const overview = table('placement')[0];
      const worst = (paths()[0]?.instances ?? []).map(name => byName.get(name)).filter(Boolean);
      const pointed = html('p', {});
      const layout = svg('g', {class: 'layout'},
        svg('rect', {class: 'die', ...boxOf(die)}),
        paint(blockages.map(boxOf), () => 'var(--rule)'),
        shapes,
        paint(gates.filter(gate => !gate.cell).map(({x, y}) => ({x: x - 2, y: y - 2, width: 4, height: 4})), () => 'var(--ink)'),
        svg('polyline', {points: worst.map(centreOf).join(' ')}));
      layout.onmousemove = event => {
        const gate = gateAt(event, layout);
        if (gate) pointed.replaceChildren(cellLink(gate.name), ' ', gate.cell.type.name, ' ', slackLabel(gate.cell.slack));
      };
      const drawing = canvas(layout);
      const view = html('div', {class: 'panes'},
        html('div', {class: 'stack'},
          html('div', {class: 'tools'}, 'Colour by', choices(Object.keys(COLOURINGS), colouring, colour => address('placement', {colour}))),
          drawing),
        html('aside', {class: 'details'},
          figures(
            ['core, µm', `${fixed(overview['core width'], 0)} × ${fixed(overview['core height'], 0)}`],
            ['filled', `${fixed(100 * overview.utilization, 0)}%`],
            ['wire, µm', fixed(overview['wire length'], 0)]),
          html('h3', {}, 'Colours'), legend,
          html('p', {}, 'The line is the worst path.'),
          html('h3', {}, 'Under the pointer'), pointed,
          html('h3', {}, 'Wires on the worst paths'),
          dataTable(table('pathWires'), ['wire share', 'endpoint'])));
      return Object.assign(view, {onshown: () => drawing.fit()});
    },
  });
}
