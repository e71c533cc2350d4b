// The RTL, shaded by what each line costs. Only the lines in sight are drawn, so a file may be of any length.
'use strict';
{
  const LINE_HEIGHT = 20;
  const SPARE_LINES = 20;
  const LONGEST_LINE = 400;
  const MOST_LISTED = 12;

  const KEYWORDS = new Set(`always always_comb always_ff always_latch and architecture assign begin case casex casez component
    constant default downto else elsif end endcase endfunction endgenerate endmodule endpackage endtask entity enum for function
    generate generic genvar if in initial inout input integer is library localparam logic loop map module negedge not of or others
    out output package parameter port posedge process reg return signal signed struct task then to type typedef use variable
    when wire xor`.split(/\s+/));

  /** The comments of a file, as flags for its characters. */
  const commentsOf = once(file => {
    const text = files().get(file);
    const flags = new Uint8Array(text.length);
    const comment = /\.vhdl?$/i.test(file) ? /"[^"\n]*"|--.*|\/\*[^]*?\*\//g : /"[^"\n]*"|\/\/.*|\/\*[^]*?\*\//g;
    for (const found of text.matchAll(comment)) {
      flags.fill(found[0].startsWith('"') ? 0 : 1, found.index, found.index + found[0].length);
    }
    let start = 0;
    return linesOf(file).map(line => flags.subarray(start, (start += line.length + 1)));
  });

  function highlight(file, index) {
    const comments = commentsOf(file)[index];
    return [...linesOf(file)[index].slice(0, LONGEST_LINE).matchAll(/\d[\w']*|'[sbodh]\w+|\w+|\s+|./gi)].map(({0: word, index: at}) => {
      const kind = comments[at] ? 'comment' : KEYWORDS.has(word.toLowerCase()) ? 'keyword' : /^(\d|'\w)/.test(word) && 'number';
      return kind ? html('span', {class: kind}, word) : word;
    });
  }

  const costsByFile = once(() => groupBy(table('costByLine'), row => placeOf(row.source).file));
  const warningsByLine = once(() => groupBy(table('diagnostics'), row => row.source));
  const areaOf = once(file => sum(costsByFile().get(file) ?? [], row => row.area));
  const mostOf = once(measure => largest(table('costByLine'), row => row[measure]));

  /** A root keeps small costs visible beside the largest. */
  function shadeOf(cost, measure) {
    if (measure === 'slack') return heat(0.38 * criticality(cost.slack));
    return heat(0.38 * Math.sqrt(Math.max(0, cost[measure]) / mostOf(measure)) || 0, measure === 'delay' ? 'hot' : 'blue');
  }

  function listing(file, chosen, shade) {
    const costs = new Map((costsByFile().get(file) ?? []).map(row => [placeOf(row.source).line, row]));
    const count = linesOf(file).length;
    const lines = html('div', {class: 'lines'});
    const pane = html('div', {class: 'listing', 'data-keeps-scroll': 'listing', onscroll: draw},
      html('div', {style: `height: ${count * LINE_HEIGHT}px`}, lines));

    function row(line) {
      const cost = costs.get(line);
      return html('a', {
        href: address('source', {file, line, shade}),
        class: line === chosen && 'current',
        style: cost && `--shade: ${shadeOf(cost, shade)}`,
      },
      html('span', {class: 'gutter'}, cost && bar(areaText(cost.area), cost.area / mostOf('area'))),
      html('span', {class: 'gutter'}, typeof cost?.slack === 'number' && slackLabel(cost.slack)),
      html('span', {class: warningsByLine().has(`${file}:${line}`) ? 'line warned' : 'line'}, line),
      html('span', {class: 'text'}, highlight(file, line - 1)));
    }

    function draw() {
      const first = Math.max(0, Math.floor(pane.scrollTop / LINE_HEIGHT) - SPARE_LINES);
      const length = Math.min(count - first, Math.ceil(pane.clientHeight / LINE_HEIGHT) + 2 * SPARE_LINES);
      lines.style.top = first * LINE_HEIGHT + 'px';
      lines.replaceChildren(...Array.from({length}, (none, index) => row(first + index + 1)));
    }

    function reveal() {
      const top = (chosen - 1) * LINE_HEIGHT;
      if (top < pane.scrollTop || top + LINE_HEIGHT > pane.scrollTop + pane.clientHeight) pane.scrollTop = top - pane.clientHeight / 3;
      draw();
    }

    const marks = [...costs].map(([line, cost]) => html('a', {
      href: address('source', {file, line, shade}),
      style: `top: ${(100 * (line - 1)) / count}%; --shade: ${shadeOf(cost, shade)}`,
    }));
    const element = html('div', {class: 'file'}, pane, marks.length < 2000 && html('div', {class: 'marks'}, marks));
    return Object.assign(element, {reveal});
  }

  function lineDetails(source) {
    const cost = table('costByLine').find(row => row.source === source);
    const through = paths().filter(path => path.stages.some(stage => stage.source === source));
    return html('aside', {class: 'details'},
      html('h2', {}, shortSource(source), cost && more('schematic', {source}, 'Schematic')),
      (warningsByLine().get(source) ?? []).map(warning => html('p', {class: 'warning'}, `${warning.text} [${warning.name}]`)),
      !cost && html('p', {class: 'empty'}, 'No cell comes from this line.'),
      cost && [
        figures(['cells', fixed(cost.cells, 0)], ...measures.map(measure => [measure, figureText(cost[measure], measure)])),
        html('h3', {}, 'Operators'),
        dataTable(operatorsByLine().get(source), ['operator', 'area', 'instance'], {bars: ['area']}),
      ],
      through.length > 0 && [
        html('h3', {}, `On ${through.length} of the ${paths().length} worst paths`),
        through.slice(0, MOST_LISTED).map(path => listEntry(address('paths', {path: path.index}), false, path.end, slackLabel(path.slack))),
      ]);
  }

  addView({
    id: 'source',
    title: 'Source',
    render({file, line, shade = 'area'}) {
      const names = [...files().keys()].sort((first, second) => areaOf(second) - areaOf(first));
      const shown = files().has(file) ? file : names[0];
      if (shown === undefined) return html('p', {class: 'empty'}, 'The sources are too long for this page.');
      const costliest = costsByFile().get(shown)?.[0];
      const chosen = Number(line) || (costliest ? placeOf(costliest.source).line : 1);
      const text = listing(shown, chosen, shade);
      const view = html('div', {class: 'panes'},
        sideList('files', 'Files and their area', names.map(name => listEntry(
          address('source', {file: name, shade}), name === shown, shortName(name), bar(areaText(areaOf(name)), areaOf(name) / summary.area)))),
        html('div', {class: 'stack'},
          html('div', {class: 'tools'},
            html('span', {class: 'gutter'}, 'area'), html('span', {class: 'gutter'}, 'slack'), html('b', {title: shown}, shortName(shown)),
            'shade by', choices(measures, shade, measure => address('source', {file: shown, line: chosen, shade: measure}))),
          text),
        lineDetails(`${shown}:${chosen}`));
      return Object.assign(view, {onshown: text.reveal});
    },
  });
}
