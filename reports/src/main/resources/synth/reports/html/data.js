// The design as the views see it. Each part is parsed and indexed on its first use.
'use strict';

/** A function that computes its value for each argument once. */
function once(compute) {
  const known = new Map();
  return key => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key);
  };
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key).push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const sum = (items, figure) => items.reduce((total, item) => total + figure(item), 0);
const largest = (items, figure) => items.reduce((most, item) => Math.max(most, figure(item) ?? 0), 0);
const leastSlack = (first, second) => (first === null ? second : second === null ? first : Math.min(first, second));
const bySlack = (first, second) => (first.slack ?? Number.MAX_VALUE) - (second.slack ?? Number.MAX_VALUE);

const section = once(name => JSON.parse(document.getElementById('data-' + name)?.textContent ?? 'null'));

/** The rows of a table as objects, with a field for each column. */
function rowsOf({columns, rows}) {
  return rows.map(entries => {
    const row = {};
    columns.forEach((column, index) => (row[column] = entries[index]));
    return row;
  });
}

/** The rows of a table of the report, by its key in JSON; none if the report lacks it. */
const table = once(key => rowsOf(section('table-' + key) ?? {rows: []}));

const TOP = '(top)';
const summary = table('summary')[0];
const hasClock = summary['worst slack'] !== null;
const worstSlack = table('worstEndpoints')[0]?.slack ?? 0;

/** What parts of the RTL cost: every column of figures in the cost tables, but for the count of cells. */
const measures = section('table-costByModule').columns.slice(2);

/** Splits `file:line`. */
function placeOf(source) {
  const colon = source.lastIndexOf(':');
  return {file: source.slice(0, colon), line: Number(source.slice(colon + 1))};
}

const files = once(() => new Map(Object.entries(section('files'))));
const linesOf = once(file => files().get(file)?.split('\n') ?? []);

function textAt(source) {
  const {file, line} = placeOf(source);
  return (linesOf(file)[line - 1] ?? '').trim();
}

const operatorsByLine = once(() => groupBy(table('costByOperator'), row => row.source));
const operatorsByInstance = once(() => groupBy(table('costByOperator'), row => row.instance));

/** The instances by path, each with its children and with the cost of all below it. */
const instances = once(() => {
  const all = new Map();
  const open = [];
  table('hierarchy').forEach((row, index) => {
    while (open.length > 1 && !row.instance.startsWith(open.at(-1).instance + '.')) open.pop();
    const parent = open.at(-1);
    const name = open.length > 1 ? row.instance.slice(parent.instance.length + 1) : parent ? row.instance : row.module;
    const node = {...row, ...table('areaByHierarchy')[index], name, parent, children: [], slack: null};
    parent?.children.push(node);
    open.push(node);
    all.set(row.instance, node);
    for (const operator of operatorsByInstance().get(row.instance) ?? []) {
      node.slack = leastSlack(node.slack, operator.slack ?? null);
    }
    open.forEach(above => (above.slack = leastSlack(above.slack, node.slack)));
  });
  all.forEach(node => node.children.sort((first, second) => second.area - first.area));
  return all;
});

const paths = once(() =>
  section('paths').map((path, index) => ({...path, index, stages: rowsOf(path.stages), points: rowsOf(path.points)})));

/** The nets below these numbers are constants. */
const CONSTANTS = ['0', '1', 'x', 'z'];
const isConstant = net => net < CONSTANTS.length;

/** The cells, and for each net the cells that drive and read it, and its name. */
const netlist = once(() => {
  const data = section('netlist');
  const drivers = [];
  const readers = [];
  const cells = data.cells.map(([name, typeIndex, operator, slack, ...nets]) => {
    const type = data.types[typeIndex];
    const inputs = nets.slice(0, type.inputs.length);
    const cell = {name, type, slack, origin: data.operators[operator], inputs, outputs: nets.slice(inputs.length)};
    cell.inputs.forEach(net => isConstant(net) || (readers[net] ??= []).push(cell));
    cell.outputs.forEach(net => (drivers[net] ??= []).push(cell));
    return cell;
  });
  const bitsOf = ([name, indices, nets]) => nets.map((net, bit) => ({name: indices.length ? `${name}[${indices[bit]}]` : name, net}));
  const ports = data.ports.flatMap(bitsOf);
  const signals = data.signals.flatMap(bitsOf);
  const names = [...CONSTANTS];
  const depth = name => name.split('.').length;
  for (const {name, net} of [...ports, ...signals]) {
    if (names[net] === undefined || (!isConstant(net) && depth(name) < depth(names[net]))) names[net] = name;
  }
  return {
    cells,
    signals,
    byName: new Map(cells.map(cell => [cell.name, cell])),
    driversOf: net => drivers[net] ?? [],
    readersOf: net => readers[net] ?? [],
    nameOf: net => names[net] ?? '',
  };
});
