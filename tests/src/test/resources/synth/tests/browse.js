// Clicks through the report of BrowserTest's design, and logs what it sees.
addEventListener('load', async () => {
  const all = selector => [...document.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  const named = (selector, text) => all(selector).find(element => element.textContent.includes(text));
  let foreign = 0;

  async function after(action) {
    const shown = new Promise(resolve => document.addEventListener('viewshown', resolve, {once: true}));
    action();
    await shown;
    foreign += all('img, b b, bdi b').length;
  }

  const click = element => after(() => element.dispatchEvent(new MouseEvent('click', {bubbles: true, cancelable: true})));

  function type(input, text) {
    input.value = text;
    input.dispatchEvent(new Event('input'));
  }

  try {
    const line = named('.card', 'most area').querySelector('td a');
    console.log('overview: the costliest line is ' + line.textContent);
    await click(line);
    console.log('source: ' + texts('.lines .current .text')[0].trim());
    await click(named('.details td a', '<b>'));
    console.log('hierarchy: ' + texts('.title > a').join(' / '));
    await click(all('td.figure a')[0]);
    console.log(`schematic: ${texts('.legend .operator')}, ${all('.wire').length > 20 ? 'with' : 'without'} wires`);
    await click(named('.details a', 'Worst path'));
    console.log('paths: ' + texts('.strip b').join(', '));
    await click(named('.title a', 'Schematic'));
    const before = all('.gate').length;
    await click(all('a.stub[href]').at(-1));
    console.log(`schematic: a click on a label adds ${all('.gate').length === before + 1 ? 'a' : 'no'} cell`);
    type(document.getElementById('search'), 'src=x>_reg[3');
    await click(all('#matches a')[0]);
    console.log('search: ' + all('.tools b')[0].firstChild.textContent);
    type(document.getElementById('search'), 't.v:2');
    console.log('search: ' + texts('#matches a small').join(' '));
    type(document.getElementById('search'), '</b>/p[0');
    console.log('search: ' + all('#matches a')[0].firstChild.textContent);
    await click(named('nav a', 'Placement'));
    console.log('placement: ' + texts('.details p:has(.swatch)').sort().join(', '));
    for (const colouring of ['slack', 'congestion']) {
      await click(named('.choices a', colouring));
      console.log(`placement: ${colouring} has ${all('.layout path').length > 3 ? 'several' : 'few'} shades`);
    }
    await click(named('nav a', 'State machines'));
    console.log(`machines: ${texts('.state text').sort().join(' ')}, on ${texts('.transition text').sort().join(' ')}`);
    await click(named('nav a', 'Tables'));
    await click(named('.list a', 'Registers'));
    type(all('h2 input')[0], 'img');
    console.log(`tables: ${all('tbody tr').length} registers match`);
    await after(() => history.go(-2));
    console.log('back: ' + new URLSearchParams(location.hash.slice(1)).get('view'));
    console.log(foreign === 0 ? "no markup of the design's" : 'markup was injected');
  } catch (fault) {
    console.log(String(fault));
  }
  console.log('done');
});
