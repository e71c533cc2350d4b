// Places cells in columns with Graphviz, and routes their nets at right angles in the channels between columns.
'use strict';

const STUB = 8;

/**
 * Gives each cell its place, and each net the path and the junctions of its wires. An input that is not `wired`, since
 * its driver is left out or lies to its right, needs a label; `labelOf` gives the text for which room is left.
 */
async function layOutSchematic(cells, end, labelOf, captionOf) {
  const TRACK = 7;
  const CAPTION = 16;
  const columnOf = await findColumns();
  const nodes = cells.map((cell, index) => ({cell, column: columnOf[index], wired: new Set(), ...symbolOf(cell.type)}));
  const segments = findSegments();
  await findHeights();
  const channels = groupBy(segments, segment => segment.from.column);
  const wires = new Map();
  let x = 0;
  for (const [column, members] of [...groupBy(nodes, node => node.column)].sort(([first], [second]) => first - second)) {
    x = placeColumn(members, x);
    x = routeChannel(channels.get(column) ?? [], x);
  }
  segments.forEach(segment => wireOf(segment.net).path.push(segment.draw()));
  return {placed: nodes.slice(0, cells.length), wires};

  /** Each driver of an input among the cells, as the two cells' numbers and the pins'. */
  function connections() {
    const numbers = new Map(cells.map((cell, index) => [cell, index]));
    return cells.flatMap((cell, to) => cell.inputs.flatMap((net, input) =>
      netlist().driversOf(net).filter(driver => numbers.has(driver)).map(driver =>
        ({net, from: numbers.get(driver), output: driver.outputs.indexOf(net), to, input}))));
  }

  /** A loop is cut before its register, which so stands at the start of its paths; but `end` stands at the end of its own. */
  async function findColumns() {
    const isCut = ({from, to}) => cells[from] === end || (cells[to] !== end && isStorage(cells[to].type) && reaches(to, from));
    const successors = groupBy(connections(), connection => connection.from);
    function reaches(from, to, seen = new Set()) {
      return from === to || (!seen.has(from) && seen.add(from) && (successors.get(from) ?? []).some(next => reaches(next.to, to, seen)));
    }
    const edges = connections().filter(connection => !isCut(connection));
    const {centres} = await layOut(cells.map(() => ({width: 1, height: 1})), edges, 'splines=none; mclimit=0.01; nslimit=0.1');
    const places = [...new Set(centres.map(([left]) => left))].sort((first, second) => first - second);
    return centres.map(([left]) => places.indexOf(left));
  }

  /** Splits wires at every column, which a net crosses once however many cells read it. */
  function findSegments() {
    const found = [];
    const crossings = new Map();
    function reach(connection, column) {
      const {net, from, output} = connection;
      if (column === nodes[from].column) return {from: nodes[from], output};
      const key = [from, output, column].join();
      if (!crossings.has(key)) {
        const crossing = {column, width: 0, height: 1, inputs: [0], outputs: [0]};
        crossings.set(key, crossing);
        nodes.push(crossing);
        found.push({net, ...reach(connection, column - 1), to: crossing, input: 0});
      }
      return {from: crossings.get(key), output: 0};
    }
    for (const connection of connections().filter(({from, to}) => nodes[from].column < nodes[to].column)) {
      const to = nodes[connection.to];
      to.wired.add(connection.input);
      found.push({net: connection.net, ...reach(connection, to.column - 1), to, input: connection.input});
    }
    return found;
  }

  /** Graphviz sees a cell as a record with a field for each input, so that it orders cells by the pins that they drive. */
  async function findHeights() {
    const numbers = new Map(nodes.map((node, index) => [node, index]));
    const boxes = nodes.map(node => ({
      width: 40,
      height: node.cell ? node.height + 2 * CAPTION : 1,
      attributes: node.cell && `shape=record fontsize=1 margin=0 label="|${node.inputs.map((none, input) => `<p${input}>`).join('|')}|"`,
    }));
    const edges = segments.map(({from, to, input}) => ({
      from: numbers.get(from),
      to: numbers.get(to) + (to.cell ? `:p${input}:w` : ''),
      attributes: `weight=${from.cell || to.cell ? 2 : 8}`,
    }));
    // Unconnected parts would all begin in the first column.
    const last = largest(nodes, node => node.column);
    const ruler = Array.from({length: last + 2}, (none, column) => boxes.push({width: 1, height: 1}) - 1);
    ruler.slice(1).forEach((to, column) => edges.push({from: ruler[column], to}));
    const driven = new Set(segments.map(segment => segment.to));
    const pinned = nodes.flatMap((node, to) => (driven.has(node) ? [] : [`{rank=same; ${ruler[node.column]}; ${to}}`]));
    const {centres} = await layOut(boxes, edges, 'splines=none; nodesep=0.1', pinned);
    nodes.forEach((node, index) => (node.y = Math.round(centres[index][1])));
    straighten();
  }

  /** Removes the small steps that are left where Graphviz's idea of a pin differs from the symbol's. */
  function straighten() {
    const SLACK = 7;
    const arriving = groupBy(segments, segment => segment.to);
    const columns = groupBy(nodes, node => node.column);
    for (const node of [...nodes].sort((first, second) => first.column - second.column)) {
      const steps = (arriving.get(node) ?? []).map(({from, output, input}) => from.y + from.outputs[output] - node.y - node.inputs[input]);
      const [least] = steps.sort((first, second) => Math.abs(first) - Math.abs(second));
      const isFree = columns.get(node.column).every(other => other === node || Math.abs(other.y - node.y - least) > (other.height + node.height) / 2 + 3);
      if (Math.abs(least) <= SLACK && isFree) node.y += least;
    }
  }

  function placeColumn(members, start) {
    const room = text => text.length * CHARACTER;
    const gates = members.filter(node => node.cell);
    const before = largest(gates, ({cell, wired}) => largest(cell.inputs.filter((net, input) => !wired.has(input)), net => room(labelOf(net)) + STUB));
    const left = start + before + STUB;
    const right = left + largest(gates, ({cell, width}) =>
      Math.max(0.8 * room(captionOf(cell)), width + STUB + largest(cell.outputs, net => room(labelOf(net)))));
    members.forEach(node => (node.x = node.cell ? left : start));
    return right + STUB;
  }

  /** Gives each net that steps up or down a vertical track, in the order that makes the fewest crossings. */
  function routeChannel(crossing, start) {
    const trunks = [...groupBy(crossing, ({from, output}) => from.y + from.outputs[output])].map(([source, branches]) => {
      const heights = [source, ...branches.map(({to, input}) => to.y + to.inputs[input])];
      return {source, branches, heights, top: Math.min(...heights), bottom: Math.max(...heights)};
    });
    const descends = trunk => trunk.bottom - trunk.source > trunk.source - trunk.top;
    trunks.sort((first, second) => descends(first) - descends(second) || (descends(first) ? -1 : 1) * (first.source - second.source));
    let tracks = 0;
    trunks.forEach((trunk, index) => {
      const overlapping = trunks.slice(0, index).filter(other => other.top < trunk.bottom + 3 && trunk.top < other.bottom + 3);
      trunk.track = trunk.top === trunk.bottom ? 0 : largest(overlapping, other => other.track) + 1;
      tracks = Math.max(tracks, trunk.track);
      const x = start + trunk.track * TRACK;
      for (const segment of trunk.branches) {
        const {from, to, input} = segment;
        segment.draw = () => `M${from.x + from.width} ${trunk.source}H${x}V${to.y + to.inputs[input]}H${to.x}`;
      }
      const isJunction = (y, at) => trunk.heights.indexOf(y) < at || (trunk.top < y && y < trunk.bottom);
      if (trunk.top < trunk.bottom) wireOf(trunk.branches[0].net).junctions.push(...trunk.heights.filter(isJunction).map(y => [x, y]));
    });
    return start + (tracks + 1) * TRACK;
  }

  function wireOf(net) {
    if (!wires.has(net)) wires.set(net, {path: [], junctions: []});
    return wires.get(net);
  }
}
