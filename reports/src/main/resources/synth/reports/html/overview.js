// The main figures, and the lines of RTL behind them.
'use strict';
{
  const FIRST_ROWS = 8;

  function mainFigures() {
    const verdict = table('proof')[0]?.verdict;
    const warnings = table('diagnostics').length;
    return figures(
      ['area', areaText(summary.area)],
      summary.power !== null && ['power, µW', figureText(summary.power, 'power')],
      ['cells', fixed(summary.cells, 0)],
      ['registers', fixed(summary.registers, 0)],
      summary.latches > 0 && ['latches', fixed(summary.latches, 0)],
      summary['longest path'] !== null && ['longest path, ns', timeText(summary['longest path'])],
      hasClock && ['worst slack, ns', timeText(summary['worst slack']), summary['worst slack'] < 0 ? 'bad' : 'good'],
      summary['total negative slack'] < 0 && ['total negative slack, ns', timeText(summary['total negative slack']), 'bad'],
      verdict && ['equivalence', verdict, verdict === 'proved' ? 'good' : 'bad'],
      ['warnings', fixed(warnings, 0), warnings > 0 && 'notable']);
  }

  function criticalPath() {
    const path = paths()[0];
    return path && card(
      ['Critical path', html('small', {}, `${path.start} → ${path.end}`), more('paths', {}, 'Paths')],
      stageStrip(path.stages));
  }

  function costliestLines(measure) {
    const rows = table('costByLine').filter(row => row[measure] > 0).sort((first, second) => second[measure] - first[measure]);
    return rows.length > 0 && card(
      [`Lines with the most ${measure}`, more('source', {...placeOf(rows[0].source), shade: measure}, 'Source')],
      dataTable(rows.slice(0, FIRST_ROWS), ['source', measure, 'text'], {bars: [measure]}));
  }

  function histogram() {
    const bins = table('slackHistogram');
    const most = largest(bins, bin => bin.endpoints);
    return bins.length > 0 && card(
      ['Endpoints by slack', !hasClock && html('small', {}, 'without a clock, minus the length of the path')],
      html('div', {class: 'histogram'}, bins.map(bin => html('div', {
        class: hasClock && bin.from < 0 && 'late',
        style: `height: ${(100 * bin.endpoints) / most}%`,
        title: `${timeText(bin.from)} to ${timeText(bin.to)} ns`,
      }, html('span', {}, bin.endpoints || '')))),
      html('div', {class: 'axis'}, [bins[0].from, (bins[0].from + bins.at(-1).to) / 2, bins.at(-1).to].map(time =>
        html('span', {}, timeText(time) + ' ns'))));
  }

  function changes() {
    const title = section('contents').find(part => part.key === 'changes')?.title;
    const part = section('table-changeByLine') ? 'changeByLine' : 'changeByInstance';
    return title && html('div', {class: 'columns'},
      card(title, dataTable(table('changes'), section('table-changes').columns)),
      card(['Largest changes', more('tables', {table: part}, 'All')], dataTable(
        table(part).slice(0, FIRST_ROWS),
        section('table-' + part)?.columns.filter(column => !measures.includes(column)))));
  }

  function warnings() {
    const rows = table('diagnostics');
    return rows.length > 0 && card(
      ['Warnings', more('tables', {table: 'diagnostics'}, 'All')],
      dataTable(rows.slice(0, FIRST_ROWS), ['source', 'name', 'text']));
  }

  addView({
    id: 'overview',
    title: 'Overview',
    render: () => html('div', {class: 'sheet'},
      mainFigures(),
      changes(),
      criticalPath(),
      html('div', {class: 'columns'},
        measures.filter(measure => measure !== 'slack').map(costliestLines),
        card(['Area by kind of cell', more('hierarchy', {}, 'Hierarchy')],
          dataTable(table('areaByKind'), ['kind', 'cells', 'area'], {bars: ['area']})),
        table('powerByKind').length > 0 && card(['Power by kind, µW', more('tables', {table: 'powerByHierarchy'}, 'Hierarchy')],
          dataTable(table('powerByKind').filter(row => row.power > 0 && row.kind !== 'total'), ['kind', 'leakage', 'power'], {bars: ['power']})),
        histogram()),
      warnings()),
  });
}
