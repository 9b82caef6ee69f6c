// The report's three kinds of plot, on uPlot.
const plots = (() => {
  "use strict";

  // Okabe and Ito's colours, which colour-blind readers can tell apart.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73"];
  const HEIGHT = 260;
  const LOGARITHMIC = 3;
  // A logarithmic axis cannot show a residual of zero.
  const LEAST_RESIDUAL = 1e-16;
  const steps = uPlot.paths.stepped({ align: 1 });
  const charts = new Map();

  function format(value, digits) {
    if (typeof value !== "number") return "";
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size !== 0 && (size < 1e-3 || size >= 1e10) ? rounded.toExponential() : String(rounded);
  }

  function axis(label, size) {
    const values = (chart, ticks) => ticks.map(tick => format(tick, 8));
    return { label, size, values, labelSize: 18, labelFont: "12px sans-serif", grid: { width: 1 } };
  }

  function line(label, index, extra) {
    const value = (chart, number) => format(number, 8) || "–";
    return { label, value, stroke: COLOURS[index], width: 2, points: { show: false }, ...extra };
  }

  function draw(place, axes, scales, series, data) {
    const x = { label: axes[0].label, value: (chart, number) => format(number, 4) || "–" };
    const size = { width: place.clientWidth, height: HEIGHT };
    const options = { ...size, axes, scales, series: [x, ...series], padding: [10, 20, 0, 0] };
    charts.set(new uPlot(options, data, place), place);
  }

  function clear(place) {
    for (const [chart, its] of charts) {
      if (place.contains(its)) {
        chart.destroy();
        charts.delete(chart);
      }
    }
    place.replaceChildren();
  }

  // For each x, how many of the sorted values are at most x.
  function countsUpTo(xs, values) {
    let count = 0;
    return xs.map(x => {
      while (count < values.length && values[count] <= x) count++;
      return count;
    });
  }

  // Step curves that rise by `rise` at each of their values, over a logarithmic axis.
  function counting(place, curves, rise, top, x, y) {
    const all = [...new Set(curves.flatMap(curve => curve.values))].sort((a, b) => a - b);
    const from = x.from ?? (all[0] ?? 1) / 1.5;
    const to = Math.max(2 * from, 1.2 * (all.at(-1) ?? 0));
    const xs = [from, ...all.filter(value => value > from), to];
    const ticks = roundNumbers(from, to);
    draw(
      place,
      [{ ...axis(x.label, 30), splits: () => ticks, filter: (chart, kept) => kept }, axis(y, 50)],
      {
        x: { time: false, distr: LOGARITHMIC, range: () => [from, to] },
        y: { range: () => [0, 1.02 * top] },
      },
      curves.map((curve, k) => line(curve.name, k, { paths: steps })),
      [xs, ...curves.map(curve => countsUpTo(xs, curve.values).map(count => count * rise))]);
  }

  function roundNumbers(from, to) {
    const leads = to / from > 3000 ? [1] : to / from > 5 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
    const numbers = [];
    for (let power = Math.floor(Math.log10(from)); 10 ** power <= to; power++) {
      numbers.push(...leads.map(lead => Number(`${lead}e${power}`)));
    }
    return numbers.filter(number => number >= from && number <= to);
  }

  function search(place, trace) {
    const mark = { paths: steps, points: { show: true, size: 4 } };
    draw(
      place,
      [axis("seconds", 30), axis("objective", 76)],
      { x: { time: false, range: () => [0, 1.02 * trace.seconds.at(-1) || 0.001] } },
      [line("incumbent", 1, mark), line("bound", 0, mark)],
      [trace.seconds, trace.objective, trace.bound]);
  }

  // The plot holds powers of ten on a plain axis, whose labels stay apart over any range.
  function residuals(place, trace) {
    const names = ["primal", "dual", "complementarity"].filter(n => trace[n].some(v => v !== null));
    const power = value => (value === null ? null : Math.log10(Math.max(LEAST_RESIDUAL, value)));
    const value = (chart, log) => (typeof log === "number" ? format(10 ** log, 3) : "–");
    const values = (chart, ticks) => ticks.map(tick => `1e${tick}`);
    const end = Math.max(1, trace.iterations.at(-1));
    draw(
      place,
      [axis("iterations", 30), { ...axis("residual", 56), values, incrs: [1, 2, 4, 8, 16, 64] }],
      {
        x: { time: false, range: () => [0, 1.02 * end] },
        y: { range: (chart, low, high) => [Math.floor(low - 0.1), Math.ceil(high + 0.1)] },
      },
      names.map((name, k) => line(name, k, { value, points: { show: true, size: 4 } })),
      [trace.iterations, ...names.map(name => trace[name].map(power))]);
  }

  // Returns false if the trace holds nothing to draw.
  function convergence(place, trace) {
    if (trace?.iterations?.length) residuals(place, trace);
    else if (trace?.seconds?.length) search(place, trace);
    else return false;
    return true;
  }

  addEventListener("resize", () =>
    charts.forEach((place, chart) => chart.setSize({ width: place.clientWidth, height: HEIGHT })));

  return { format, clear, counting, convergence };
})();
