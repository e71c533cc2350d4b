// Every table of the report, to sort and to filter.
'use strict';

addView({
  id: 'tables',
  title: 'Tables',
  render(parameters) {
    const parts = section('contents').filter(part => part.rows > 0);
    const {key, title} = parts.find(part => part.key === parameters.table) ?? parts.find(part => part.key === 'costByLine') ?? parts[0];
    const body = html('div');

    function show(wanted) {
      const matches = row => Object.values(row).some(entry => String(entry).toLowerCase().includes(wanted.toLowerCase()));
      body.replaceChildren(dataTable(wanted ? table(key).filter(matches) : table(key), section('table-' + key).columns, {bars: measures}));
    }

    show('');
    const filter = html('input', {type: 'search', placeholder: 'Filter', 'aria-label': 'Filter', oninput: () => show(filter.value)});
    return html('div', {class: 'panes'},
      sideList('tables', 'Tables and their rows', parts.map(part =>
        listEntry(address('tables', {table: part.key}), part.key === key, part.title, fixed(part.rows, 0)))),
      html('div', {class: 'sheet'}, card([title, filter], body)));
  },
});
