// The tree of instances, and a map of the chosen one in which size is area and colour is slack.
'use strict';
{
  /** The map's sides, in units that make squares look square. */
  const [WIDTH, HEIGHT] = [100, 42];
  const MOST_TILES = 120;
  const MOST_UNFOLDED = 40;

  function tree(node, chosen, depth) {
    const entry = listEntry(address('hierarchy', {instance: node.instance}), node === chosen, node.name,
      bar(areaText(node.area), node.area / summary.area));
    const isOpen = instances().size <= MOST_UNFOLDED || isWithin(chosen, node);
    entry.prepend(html('i', {style: `margin-left: ${depth}em`}, node.children.length === 0 ? '' : isOpen ? '▾' : '▸'));
    return [entry, isOpen && node.children.map(child => tree(child, chosen, depth + 1))];
  }

  const isWithin = (node, above) => node !== undefined && (node === above || isWithin(node.parent, above));

  /** The instances and the lines that make up an instance, the largest first. */
  function partsOf(node) {
    const lines = [...groupBy(operatorsByInstance().get(node.instance) ?? [], row => row.source)].map(([source, rows]) => ({
      label: shortSource(source),
      detail: textAt(source),
      href: address('source', placeOf(source)),
      area: sum(rows, row => row.area),
      slack: rows.map(row => row.slack ?? null).reduce(leastSlack),
    }));
    const children = node.children.map(child => ({
      label: child.name,
      detail: child.module,
      href: address('hierarchy', {instance: child.instance}),
      area: child.area,
      slack: child.slack,
      instance: child,
    }));
    const parts = [...children, ...lines].filter(part => part.area > 0).sort((first, second) => second.area - first.area);
    const rest = parts.splice(MOST_TILES);
    const others = {label: counted(rest.length, 'other'), detail: '', area: sum(rest, part => part.area), slack: null};
    return rest.length > 0 ? [...parts, others] : parts;
  }

  /** Cuts a rectangle across its longer side where the parts' area is halved, and so on. */
  function tiles(parts, x, y, width, height) {
    if (parts.length <= 1) return parts.map(part => tile(part, x, y, width, height));
    const total = sum(parts, part => part.area);
    let count = 1;
    let first = parts[0].area;
    while (count < parts.length - 1 && first + parts[count].area / 2 < total / 2) first += parts[count++].area;
    const [dx, dy] = width > height ? [(width * first) / total, 0] : [0, (height * first) / total];
    return [
      tiles(parts.slice(0, count), x, y, dx || width, dy || height),
      tiles(parts.slice(count), x + dx, y + dy, width - dx, height - dy),
    ];
  }

  /** An instance with room enough shows its own parts below its name. */
  function tile(part, x, y, width, height) {
    const [FRAME, CAPTION] = [0.3, 1.9];
    const isOpen = part.instance && width > 10 && height > 7;
    const box = `left: ${(100 * x) / WIDTH}%; top: ${(100 * y) / HEIGHT}%; width: ${(100 * width) / WIDTH}%; height: ${(100 * height) / HEIGHT}%`;
    const element = html('a', {
      href: part.href,
      class: isOpen ? 'instance open' : part.instance && 'instance',
      style: `${box}; --heat: ${heat(0.5 * criticality(part.slack))}`,
      title: `${part.label}\n${part.detail}\narea ${areaText(part.area)}, slack ${timeText(part.slack)} ns`,
    }, width > 4 && height > 2 && [tail('b', part.label), html('span', {}, areaText(part.area)), code(part.detail)]);
    return [element, isOpen && tiles(partsOf(part.instance), x + FRAME, y + CAPTION, width - 2 * FRAME, height - CAPTION - FRAME)];
  }

  function trail(node) {
    const link = html('a', {href: address('hierarchy', {instance: node.instance})}, node.name);
    return node.parent ? [trail(node.parent), ' / ', link] : link;
  }

  addView({
    id: 'hierarchy',
    title: 'Hierarchy',
    render({instance}) {
      const node = instances().get(instance) ?? instances().get(TOP);
      const gates = (count, {operator, source}) =>
        html('a', {href: address('schematic', {source, operator, instance: node.instance})}, fixed(count, 0));
      return html('div', {class: 'panes'},
        sideList('instances', 'Instances and their area', tree(instances().get(TOP), node, 0)),
        html('div', {class: 'sheet'},
          html('h2', {class: 'title'}, trail(node), html('small', {}, `${node.module}, ${node.state}, `, sourceLink(node.source))),
          figures(
            ['area', areaText(node.area)],
            ['of the design', fixed((100 * node.area) / summary.area || 0, 1) + '%'],
            ['cells', fixed(node.cells, 0)],
            ['worst slack, ns', timeText(node.slack), hasClock && node.slack < 0 && 'bad']),
          card(['Instances and lines', html('small', {}, 'size is area; the redder, the nearer to the worst slack')],
            html('div', {class: 'treemap', style: `aspect-ratio: ${WIDTH} / ${HEIGHT}`}, tiles(partsOf(node), 0, 0, WIDTH, HEIGHT))),
          card('Its own operators', dataTable(
            operatorsByInstance().get(node.instance) ?? [],
            ['operator', 'source', 'cells', ...measures, 'text'],
            {bars: measures, views: {cells: gates, text: (none, row) => code(textAt(row.source))}}))));
    },
  });
}
