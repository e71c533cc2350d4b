// The diagram of each state machine, with the RTL's names and the condition of each transition.
'use strict';
{
  const MOST_TRANSITIONS = 400;
  const MOST_TERMS = 4;
  const LABEL_LINE = 13;
  const LONGEST_LINE = 34;

  /** A condition in a few short lines; a machine stays where no other holds. The tip of each arrow has it whole. */
  function labelLines({from, to, condition}) {
    if (from === to || condition === 'always') return [];
    const terms = condition.split(/ (?=\| )/);
    const lines = terms.slice(0, MOST_TERMS).flatMap(term => term.match(new RegExp(`.{1,${LONGEST_LINE}}(?= &|$)|.+?(?= &|$)`, 'g')));
    return terms.length > MOST_TERMS ? [...lines, '| …'] : lines;
  }

  function drawTransition(transition, {tip, curve, label}, lines) {
    const [start, ...rest] = curve;
    const [x, y] = curve.at(-1);
    const [across, along] = [(tip[1] - y) * 0.4, (x - tip[0]) * 0.4];
    const left = label && label[0] - (largest(lines, line => line.length) * CHARACTER) / 2;
    return svg('g', {class: 'transition'},
      svg('title', {}, `${transition.from} → ${transition.to}\n${transition.condition}`),
      svg('path', {d: `M${start}C${rest.join(' ')}`}),
      svg('polygon', {points: [tip, [x + across, y + along], [x - across, y - along]].join(' ')}),
      lines.map((line, index) => svg('text', {x: left, y: label[1] + (index - (lines.length - 1) / 2) * LABEL_LINE}, line)));
  }

  async function diagram(machine, transitions) {
    const reset = machine['reset state'];
    const names = [...new Set(transitions.flatMap(({from, to}) => [from, to]))].sort((first, second) => (second === reset) - (first === reset));
    const nodes = names.map(name => ({width: name.length * CHARACTER * 1.1 + 28, height: 34}));
    const labels = transitions.map(labelLines);
    const edges = transitions.map(({from, to}, index) => ({
      from: names.indexOf(from),
      to: names.indexOf(to),
      attributes: labels[index].length > 0 ? `label="${labels[index].map(line => 'x'.repeat(line.length + 1)).join('\\n')}"` : '',
    }));
    const {centres, curves} = await layOut(nodes, edges, 'rankdir=TB; nodesep=0.35; ranksep=0.35');
    const arrows = transitions.map((transition, index) => drawTransition(transition, curves[index], labels[index]));
    const states = names.map((name, index) => {
      const [x, y] = centres[index];
      const {width, height} = nodes[index];
      const mark = isOn => arrows.forEach((arrow, at) => arrow.classList.toggle('current', isOn && transitions[at].from === name));
      return svg('g', {class: name === reset ? 'state reset' : name === '(any)' ? 'state any' : 'state', onmouseenter: () => mark(true), onmouseleave: () => mark(false)},
        svg('rect', {x: x - width / 2, y: y - height / 2, width, height, rx: 9}),
        svg('text', {class: 'middle', x, y}, name));
    });
    return Object.assign(canvas(arrows, states), {first: states[0]});
  }

  addView({
    id: 'machines',
    title: 'State machines',
    isOffered: table('stateMachines').length > 0,
    async render(parameters) {
      const machines = table('stateMachines');
      const machine = machines.find(each => each.machine === parameters.machine) ?? machines[0];
      const isOwn = row => row.machine === machine.machine;
      const transitions = table('conditions').filter(isOwn);
      const drawing = transitions.length <= MOST_TRANSITIONS && await diagram(machine, transitions);
      const view = html('div', {class: 'panes'},
        machines.length > 1 && sideList('machines', 'Machines and their states', machines.map(each =>
          listEntry(address('machines', {machine: each.machine}), each === machine, each.machine, each.states))),
        html('div', {class: 'stack'},
          html('div', {class: 'tools'}, html('b', {}, machine.machine, html('small', {}, sourceLink(machine.source)))),
          drawing || html('div', {class: 'sheet'}, card('Too many transitions to draw', dataTable(transitions, ['from', 'to', 'condition'])))),
        html('aside', {class: 'details'},
          figures(['states', machine.states], ['kept', machine.kept], ['encoding', machine.encoding]),
          html('h3', {}, 'States'),
          dataTable(table('states').filter(isOwn), ['state', 'new code', 'old code', 'note'])));
      return Object.assign(view, {onshown: () => drawing && drawing.fit(0.7, drawing.first)});
    },
  });
}
