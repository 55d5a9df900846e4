import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { PolicySeries, Timeline } from '../../../../shared/replay/timeline';
import { placeText } from './words';

export interface Plot {
  show(timeline: Timeline, series: PolicySeries): void;
  destroy(): void;
}

/** A canvas knows no CSS variables, so they are read at each drawing. */
const color = (name: string) => (): string =>
  getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

const compact = new Intl.NumberFormat('en-US', { notation: 'compact' });
const wholeSteps = Array.from({ length: 12 }, (_, power) => [1, 2, 5].map((n) => n * 10 ** power)).flat();
const timeSteps = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 10_800, 21_600, 43_200, 86_400]
  .map((seconds) => seconds * 1000)
  .concat(wholeSteps.slice(1).map((days) => days * 86_400_000));

/** Stacked bars that fill their element, with the invalid at the foot. `onPoint` gets the interval under the pointer. */
export function createPlot(element: HTMLElement, onPoint: (at: number | undefined) => void): Plot {
  let shown: Timeline | undefined;
  const axis = {
    stroke: color('dimmed'),
    font: '11px system-ui, sans-serif',
    ticks: { show: false },
    gap: 3,
  };
  const bars = {
    paths: uPlot.paths.bars?.({ size: [0.9, Infinity], align: 1 }),
    width: 0,
    points: { show: false },
  };
  const size = (): { width: number; height: number } => ({
    width: element.clientWidth,
    height: element.clientHeight,
  });
  const plot = new uPlot(
    {
      ...size(),
      padding: [8, 28, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, setScale: false }, points: { show: false } },
      scales: { x: { time: false }, y: { range: (_, __, most) => [0, Math.max(1, most)] } },
      axes: [
        {
          ...axis,
          size: 24,
          gap: 8,
          space: 100,
          grid: { show: false },
          incrs: () => (shown?.axis === 'time' ? timeSteps : wholeSteps),
          values: (_, values) => values.map((value) => (shown ? placeText(shown, value) : '')),
        },
        {
          ...axis,
          size: 40,
          space: 20,
          incrs: wholeSteps,
          grid: { stroke: color('line'), width: 1 },
          values: (_, values) => values.map((value) => compact.format(value)),
        },
      ],
      series: [{}, { ...bars, fill: color('chart-valid') }, { ...bars, fill: color('bad') }],
      hooks: {
        setCursor: [
          ({ cursor: { left = -1 } }) =>
            onPoint(
              shown && left >= 0
                ? Math.floor((plot.posToVal(left, 'x') - shown.start) / shown.step)
                : undefined,
            ),
        ],
      },
    },
    [[], [], []],
    element,
  );
  const resizing = new ResizeObserver(() => plot.setSize(size()));
  resizing.observe(element);
  const theming = new MutationObserver(() => plot.redraw());
  theming.observe(document.documentElement, { attributeFilter: ['data-mantine-color-scheme'] });
  return {
    show(timeline, { valid, invalid }) {
      shown = timeline;
      // One more place, where the last bar ends.
      const places = Array.from({ length: valid.length + 1 }, (_, at) => timeline.start + at * timeline.step);
      const totals = valid.map((count, at) => count + (invalid[at] ?? 0));
      plot.setData([places, [...totals, null], [...invalid, null]]);
    },
    destroy() {
      resizing.disconnect();
      theming.disconnect();
      plot.destroy();
    },
  };
}
