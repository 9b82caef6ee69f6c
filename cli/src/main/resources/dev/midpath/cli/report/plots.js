// The report's three kinds of plot: counts of models, a search's progress and an LP's residuals.
const plots = (() => {
  "use strict";

  // Okabe and Ito's colours, which colour-blind readers can tell apart.
  const COLOURS = ["#0072b2", "#d55e00", "#009e73"];
  const SHADE = "#fbeecb";
  const RESIDUALS = ["primal", "dual", "complementarity"];
  const steps = uPlot.paths.stepped({ align: 1 });
  const dots = { show: true, size: 4 };

  function line(label, colour, show, extra) {
    const value = (chart, number) => (number == null ? "–" : show(number));
    return { label, value, stroke: COLOURS[colour], width: 2, points: { show: false }, ...extra };
  }

  // An entry of the legend that explains the shading, and has no curve.
  function shading(label, show) {
    const unseen = { scale: "none", paths: () => null, stroke: SHADE, fill: SHADE, class: "key" };
    return line(label, 0, show, unseen);
  }

  // For each x, how many of the sorted values are at most x.
  function countsUpTo(xs, values) {
    let count = 0;
    return xs.map(x => {
      while (count < values.length && values[count] <= x) count++;
      return count;
    });
  }

  // Step curves that rise by one model at each of their values, over a logarithmic axis.
  function counting(place, curves, { models, asShare, from, across, upward }) {
    const all = [...new Set(curves.flatMap(curve => curve.values))].sort((a, b) => a - b);
    from ??= (all[0] ?? 1) / 1.5;
    const to = Math.max(2 * from, 1.2 * (all.at(-1) ?? 0));
    const xs = [from, ...all.filter(value => value > from), to];
    const unit = asShare ? models : 1;
    charts.draw(place, {
      views: [{ name: "All", x: [from, to], y: [0, (1.02 * models) / unit] }],
      logarithmic: true,
      axes: [
        axes.horizontal(across, axes.logarithmic),
        axes.vertical(upward, asShare ? axes.linear : axes.whole),
      ],
      series: curves.map((curve, k) =>
        line(curve.name, k, asShare ? share => text.number(share, 3) : String, { paths: steps })),
      data: [xs, ...curves.map(curve => countsUpTo(xs, curve.values).map(count => count / unit))],
    });
  }

  // A first incumbent may be worse than the last by many orders, and on its scale any gap looks
  // closed. So the plot opens on the values near the final ones: within twice the gap that was left
  // open, which then fills a sixth of the height at least, or else within their own size.
  function searchViews({ seconds, objective, bound }, solved) {
    const x = [0, 1.02 * seconds.at(-1) || 0.001];
    const ends = [objective, bound].flatMap(curve => curve.findLast(Number.isFinite) ?? []);
    const [low, high] = [Math.min(...ends), Math.max(...ends)];
    const open = !solved && high > low;
    const reach = open ? 2 * (high - low) : Math.max(1, -low, high);
    const values = [...objective, ...bound].filter(Number.isFinite);
    const clamp = value => Math.min(Math.max(value, low - reach), high + reach);
    const near = values.filter(value => clamp(value) === value);
    const all = { name: "All", x, y: charts.around(values) };
    if (near.length === values.length) return [all];
    return [{ name: "Near the end", x, y: charts.around(open ? values.map(clamp) : near) }, all];
  }

  function search(place, trace, solved) {
    const { seconds, objective, bound } = trace;
    const gaps = objective.map((best, k) =>
      best === null || bound[k] === null
        ? null
        : Math.abs(best - bound[k]) / Math.max(1, Math.abs(best)));
    const maximising = objective.some((best, k) => gaps[k] > 1e-9 && best < bound[k]);
    const show = value => text.number(value, 10);
    const mark = { paths: steps, points: dots };
    charts.draw(place, {
      views: searchViews(trace, solved),
      axes: [axes.horizontal("seconds"), axes.vertical("objective")],
      series: [
        line("incumbent", 1, show, mark),
        line("bound", 0, show, mark),
        shading("gap", text.percent),
      ],
      bands: [{ series: maximising ? [2, 1] : [1, 2], fill: SHADE }],
      data: [seconds, objective, bound, gaps],
    });
  }

  // Residuals as powers of ten on a plain axis. Zero has no power, so it gets a level of its own,
  // clear of the least residual.
  function residualScale(values) {
    const powers = values.filter(value => value > 0).map(Math.log10);
    const top = Math.ceil(Math.max(...powers, powers.length ? -Infinity : 0) + 0.01);
    const least = Math.floor(Math.min(...powers, top - 1));
    const zero = values.includes(0) ? least - Math.ceil((top - least) / 5) : null;
    const bottom = zero ?? least;
    const margin = (top - bottom) / 30;
    function* ruler(from, to) {
      const floor = zero !== null && from <= zero && zero <= to ? [zero] : [];
      for (const ticks of to - from < 1 ? axes.linear(from, to) : axes.whole(from, to)) {
        yield [...floor, ...ticks.filter(tick => zero === null || tick >= least)];
      }
    }
    const spell = (value, digits) =>
      Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
    const show = digits => level => (level === zero ? "0" : spell(10 ** level, digits));
    return {
      range: [bottom - margin, top + margin],
      axis: axes.vertical("residual", ruler, show(4)),
      levelOf: value => (value === null ? null : value > 0 ? Math.log10(value) : zero),
      show: show(3),
    };
  }

  // The two methods measure their residuals differently, so no line joins one's to the other's.
  function brokenWhere(changes) {
    return (chart, index) => {
      const stroke = new Path2D();
      chart.data[index].forEach((level, k, levels) => {
        if (level === null) return;
        const x = chart.valToPos(chart.data[0][k], "x", true);
        const y = chart.valToPos(level, "y", true);
        if (changes(k) || levels[k - 1] === null) stroke.moveTo(x, y);
        else stroke.lineTo(x, y);
      });
      return { stroke };
    };
  }

  function shadeStretches(chart, stretches) {
    const { ctx, bbox } = chart;
    const least = 3 * uPlot.pxRatio;
    ctx.save();
    ctx.fillStyle = SHADE;
    for (const stretch of stretches) {
      const [from, to] = stretch.map(x => chart.valToPos(x, "x", true));
      const left = Math.max(bbox.left, from - least);
      const right = Math.min(bbox.left + bbox.width, to + least);
      if (left < right) ctx.fillRect(left, bbox.top, right - left, bbox.height);
    }
    ctx.restore();
  }

  // Only the interior point has a complementarity, which so tells the methods apart.
  function residuals(place, trace) {
    const { iterations } = trace;
    const names = RESIDUALS.filter(name => trace[name].some(value => value !== null));
    const scale = residualScale(names.flatMap(name => trace[name]));
    const interior = trace.complementarity.map(value => value !== null);
    const changes = k => interior[k] !== interior[k - 1];
    const stretches = [];
    iterations.forEach((iteration, k) => {
      if (interior[k] && changes(k)) stretches.push([iteration, iteration]);
      if (interior[k]) stretches.at(-1)[1] = iteration;
    });

    const paths = brokenWhere(changes);
    const plot = {
      views: [{ name: "All", x: [0, 1.02 * Math.max(1, iterations.at(-1))], y: scale.range }],
      series: names.map((name, k) => line(name, k, scale.show, { paths, points: dots })),
      data: [iterations, ...names.map(name => trace[name].map(scale.levelOf))],
    };
    let title = stretches.length ? "interior-point iterations" : "simplex iterations";
    if (stretches.length && interior.includes(false)) {
      title = "iterations (shaded: interior point)";
      plot.backdrop = chart => shadeStretches(chart, stretches);
      const x = [stretches[0][0] - 0.5, stretches.at(-1)[1] + 0.5];
      plot.views.push({ name: "Interior point", x, y: scale.range });
    }
    const across = { ...axes.horizontal(title, axes.whole), legend: "iterations" };
    charts.draw(place, { ...plot, axes: [across, scale.axis] });
  }

  // Returns false if the trace holds nothing to draw.
  function convergence(place, trace, solved) {
    if (trace?.iterations?.length) residuals(place, trace);
    else if (trace?.seconds?.length) search(place, trace, solved);
    else return false;
    return true;
  }

  return { counting, convergence };
})();
