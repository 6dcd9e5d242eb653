// Draws a ChartSpec with ApexCharts. ApexCharts writes legends and tooltips as HTML, so it never sees a series' name:
// Chart.razor draws the legend, and the tooltip is built here from text nodes.
import ApexCharts from '../lib/apexcharts.esm.js';

const number = (value, decimals) => value.toLocaleString('en-US', { maximumFractionDigits: decimals });
const precise = value => number(value, Math.abs(value) >= 1000 ? 0 : Math.abs(value) >= 10 ? 1 : 2);

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function tooltip(spec, index) {
  const heading = spec.categories?.[index] ?? `${spec.xTitle ? `${spec.xTitle}: ` : ''}${precise(spec.x[index])}`;
  const rows = spec.series.filter(series => series.values[index] != null).map(series => {
    const swatch = element('span', 'swatch');
    swatch.style.setProperty('--swatch', `var(--chart-${series.color})`);
    return element('div', '', swatch, series.name, element('b', '', precise(series.values[index]) + (spec.suffix ?? '')));
  });
  return element('div', 'chart-tooltip', element('strong', '', heading), ...rows).outerHTML;
}

// Left alone, ApexCharts cuts a numeric axis into equal parts of whatever length, such as 1.38.
function roundTicks(first, last, width) {
  const rough = (last - first || 1) / Math.max(2, Math.floor(width / 80));
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  const from = Math.floor(first / step);
  const to = Math.max(from + 1, Math.ceil(last / step));
  return { min: from * step, max: to * step, tickAmount: to - from };
}

function horizontalAxis(spec, width, title) {
  const common = { title: title(spec.xTitle), tooltip: { enabled: false }, axisTicks: { show: false }, axisBorder: { show: false } };
  if (!spec.categories) {
    return { ...common, ...roundTicks(spec.x[0], spec.x.at(-1), width), type: 'numeric', labels: { rotate: 0, formatter: value => precise(Number(value)) } };
  }

  // Every nth name, so that none is cut or turned.
  const longest = Math.max(1, ...spec.categories.map(name => name.length));
  const every = Math.ceil(spec.categories.length / Math.max(1, Math.floor((width - 70) / (Math.min(longest, 16) * 6.5 + 14))));
  const name = position => (position - 1) % every === 0 ? spec.categories[position - 1] ?? '' : '';
  return {
    ...common,
    type: 'category',
    tickPlacement: 'between',
    categories: spec.categories.map((_, index) => index + 1),
    labels: { rotate: 0, hideOverlappingLabels: false, trim: every === 1, formatter: value => name(Number(value)) },
  };
}

function options(spec, canvas) {
  const style = getComputedStyle(canvas);
  const css = name => style.getPropertyValue(name).trim();
  const title = text => ({ text: text ?? undefined, style: { fontSize: '12px', fontWeight: 400 } });
  const each = read => spec.series.map(read);
  const all = kind => spec.series.every(series => series.kind === kind);
  const filled = spec.series.some(series => series.kind === 'Column' || series.kind === 'Area');
  const values = spec.series.flatMap(series => series.values).filter(value => value != null);
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const decimals = most - least >= 10 ? 0 : most - least >= 1 ? 1 : 2;

  return {
    chart: {
      type: all('Column') ? 'bar' : all('Area') ? 'area' : 'line',
      height: spec.height,
      stacked: spec.stacked,
      stackOnlyBar: !all('Area'),
      parentHeightOffset: 0,
      fontFamily: 'inherit',
      foreColor: css('--mud-palette-text-secondary'),
      toolbar: { show: false },
      zoom: { enabled: false },
      animations: { enabled: false },
    },
    series: each((series, index) => ({
      name: `series${index}`,
      type: { Column: 'column', Area: 'area' }[series.kind] ?? 'line',
      data: spec.categories ? series.values : series.values.map((y, at) => ({ x: spec.x[at], y })),
    })),
    colors: each(series => css(`--chart-${series.color}`)),
    stroke: {
      curve: each(series => series.kind === 'Step' ? 'stepline' : 'straight'),
      width: each(series => series.kind === 'Column' ? 0 : 2.25),
      dashArray: each(series => series.dashed ? 5 : 0),
    },
    fill: { type: 'solid', opacity: each(series => series.kind === 'Area' ? 0.18 : 1) },
    markers: { size: each(series => series.markers ? 4.5 : 0), strokeColors: css('--mud-palette-surface'), hover: { size: 5 } },
    plotOptions: { bar: { columnWidth: '66%' } },
    states: { hover: { filter: { type: 'none' } }, active: { filter: { type: 'none' } } },
    grid: { borderColor: css('--mud-palette-table-lines'), padding: { top: -12, right: 18 } },
    legend: { show: false },
    dataLabels: { enabled: false },
    tooltip: { shared: true, intersect: false, x: { formatter: () => '' }, custom: ({ dataPointIndex }) => tooltip(spec, dataPointIndex) },
    xaxis: horizontalAxis(spec, canvas.clientWidth, title),
    yaxis: {
      title: title(spec.yTitle),
      min: spec.yMin ?? (filled && least >= 0 ? 0 : undefined),
      max: spec.yMax ?? undefined,
      forceNiceScale: true,
      labels: { formatter: value => value == null ? '' : number(value, decimals) + (spec.suffix ?? '') },
    },
  };
}

export function create(canvas) {
  let chart, spec;

  // Drawn afresh each time: an update in place keeps the axes and stacking of the spec before it.
  function render() {
    chart?.destroy();
    chart = undefined;
    if (spec && canvas?.isConnected) {
      chart = new ApexCharts(canvas, options(spec, canvas));
      chart.render();
    }
  }

  const theme = new MutationObserver(render);
  theme.observe(document.documentElement, { attributeFilter: ['data-theme'] });

  return {
    draw(json) {
      spec = JSON.parse(json);
      render();
    },
    destroy() {
      theme.disconnect();
      chart?.destroy();
    },
  };
}
