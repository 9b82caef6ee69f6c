// Axes for uPlot whose labels are measured, so that none overprints another or leaves the plot.
//
// A ruler is a generator of lists of ticks for a range, from the finest list to ever coarser ones.
// An axis takes the first list whose labels fit.
const axes = (() => {
  "use strict";

  const FONT = "12px sans-serif";
  const MOST_TICKS = 10;
  const LINE_HEIGHT = 28;
  const BETWEEN_LABELS = 14;
  const TICK_AND_GAP = 16;
  const pen = Object.assign(document.createElement("canvas").getContext("2d"), { font: FONT });
  const widthOf = label => pen.measureText(label).width;
  const inFull = tick => text.number(tick, 15);

  function* linear(from, to, leastStep = 0) {
    const least = Math.max(leastStep, (to - from) / MOST_TICKS);
    for (let power = Math.floor(Math.log10(least)); ; power++) {
      for (const lead of [1, 2, 5]) {
        const step = Number(`${lead}e${power}`);
        if (step < least) continue;
        const first = Math.ceil(from / step);
        const length = Math.floor(to / step) - first + 1;
        // Read from decimals, a tick has no rounding error to show in its label.
        yield Array.from({ length }, (_, k) => Number(`${(first + k) * lead}e${power}`));
      }
    }
  }

  const whole = (from, to) => linear(from, to, 1);

  function* logarithmic(from, to) {
    const powers = [];
    for (let power = Math.floor(Math.log10(from)); 10 ** power <= to; power++) powers.push(power);
    const ticksAt = (leads, stride) =>
      powers
        .filter(power => power % stride === 0)
        .flatMap(power => leads.map(lead => Number(`${lead}e${power}`)))
        .filter(tick => tick >= from && tick <= to);
    if (to / from < 5) yield* linear(from, to);
    yield ticksAt([1, 2, 5], 1);
    for (let stride = 1; ; stride++) yield ticksAt([1], stride);
  }

  function axis(title, ruler, label, fit) {
    function splits(chart, index, from, to) {
      for (const ticks of ruler(from, to)) {
        const fitted = fit(chart, ticks);
        if (fitted) return fitted;
      }
    }
    return {
      label: title,
      labelSize: 18,
      labelFont: FONT,
      font: FONT,
      grid: { width: 1 },
      // uPlot draws no ticks unless its own search for a step succeeds, as it does with no space.
      space: 0,
      splits,
      filter: (chart, ticks) => ticks,
      values: (chart, ticks) => ticks.map(label),
    };
  }

  function horizontal(title, ruler = linear) {
    function fit(chart, ticks) {
      const left = chart.bbox.left / uPlot.pxRatio;
      const edge = (tick, side) =>
        left + chart.valToPos(tick, "x") + (side * widthOf(inFull(tick))) / 2;
      const clash = (tick, k) => k > 0 && edge(tick, -1) - edge(ticks[k - 1], 1) < BETWEEN_LABELS;
      const inside = tick => edge(tick, -1) >= 0 && edge(tick, 1) <= chart.width;
      return ticks.some(clash) ? null : ticks.filter(inside);
    }
    return { ...axis(title, ruler, inFull, fit), size: 30 };
  }

  function vertical(title, ruler = linear, label = inFull) {
    function fit(chart, ticks) {
      const height = tick => chart.valToPos(tick, "y");
      const clash = (tick, k) => k > 0 && height(ticks[k - 1]) - height(tick) < LINE_HEIGHT;
      return ticks.some(clash) ? null : ticks;
    }
    const size = (chart, labels) => TICK_AND_GAP + 4 + Math.max(0, ...(labels ?? []).map(widthOf));
    return { ...axis(title, ruler, label, fit), size };
  }

  return { linear, whole, logarithmic, horizontal, vertical };
})();
