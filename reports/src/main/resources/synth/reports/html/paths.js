// The worst paths, each first in the terms of the RTL and then gate by gate.
'use strict';
{
  function details(path) {
    const points = path.points.map((point, index) => ({...point, name: path.instances[index]}));
    const pointLink = (label, point) => (point.cell ? cellLink(point.name, label) : label);
    return html('div', {class: 'sheet'},
      html('h2', {class: 'title'}, `${path.start} → ${path.end}`, more('schematic', {path: path.index}, 'Schematic')),
      figures(
        hasClock && ['slack, ns', timeText(path.slack), path.slack < 0 ? 'bad' : 'good'],
        ['length, ns', timeText(sum(path.stages, stage => stage.delay))],
        ['gates', fixed(sum(path.stages, stage => stage.gates), 0)],
        path.clock && ['clock', path.clock]),
      card('Stages in the RTL',
        stageStrip(path.stages),
        dataTable(path.stages, ['operator', 'instance', 'source', 'gates', 'delay', 'text'],
          {bars: ['delay'], views: {text: (none, stage) => code(textAt(stage.source))}})),
      card('Gates',
        dataTable(points, ['point', 'cell', 'edge', 'fanout', 'delay', 'arrival', 'signal', 'operator', 'source'],
          {bars: ['delay'], views: {point: pointLink}})));
  }

  addView({
    id: 'paths',
    title: 'Paths',
    isOffered: table('worstEndpoints').length > 0,
    render({path}) {
      const chosen = paths()[path] ?? paths()[0];
      return html('div', {class: 'panes'},
        sideList('paths', 'Endpoints and their slack', paths().map(each =>
          listEntry(address('paths', {path: each.index}), each === chosen, each.end, slackLabel(each.slack)))),
        details(chosen));
    },
  });
}
