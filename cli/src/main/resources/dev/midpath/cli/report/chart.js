// A uPlot chart that follows its place's width, and zooms by dragging or to views that have names.
const charts = (() => {
  "use strict";

  const HEIGHT = 250;
  const LOGARITHMIC = 3;
  // A range narrower than this share of its values has no digits left to tell its ticks apart.
  const NARROWEST = 1e-12;
  // In pixels: a shorter drag is a click, and a flatter one zooms along one axis only.
  const LEAST_DRAG = 5;
  const LEAST_BOX = 20;
  const live = new Map();

  const isWide = ([from, to]) => to - from > NARROWEST * Math.max(1e-3, -from, to);

  // The range of some values with a margin, or null if there is none.
  function around(values) {
    const known = values.filter(Number.isFinite);
    if (known.length === 0) return null;
    const low = known.reduce((a, b) => Math.min(a, b));
    const high = known.reduce((a, b) => Math.max(a, b));
    const margin = isWide([low, high]) ? (high - low) / 16 : Math.max(1, Math.abs(low)) / 100;
    return [low - margin, high + margin];
  }

  // The range of the curves over a range of x. The point before it counts, since its step leads in.
  function heightOver(chart, [from, to]) {
    const xs = chart.data[0];
    const within = (value, k) => xs[k] <= to && (xs[k + 1] ?? xs[k]) >= from;
    const shown = (values, k) => chart.series[k].show && chart.series[k].scale === "y";
    return around(chart.data.filter(shown).flatMap(values => values.filter(within)));
  }

  // The view that a drag has selected. After a drag along x alone, y fits what is then in sight.
  function selected(chart, view) {
    const { left, top, width, height } = chart.select;
    const x = [left, left + width].map(pixel => chart.posToVal(pixel, "x"));
    const y =
      height < chart.over.clientHeight - 1
        ? [top + height, top].map(pixel => chart.posToVal(pixel, "y"))
        : heightOver(chart, x);
    return { x: isWide(x) ? x : view.x, y: y && isWide(y) ? y : view.y };
  }

  // A view has a name and the ranges x and y. The chart opens with the first of `views`.
  function draw(place, { views, logarithmic, axes, series, data, bands, backdrop }) {
    let view = views[0];
    const across = { label: axes[0].legend ?? axes[0].label, value: (chart, x) => text.number(x, 7) || "–" };
    const drag = { x: true, y: true, dist: LEAST_DRAG, uni: LEAST_BOX, setScale: false };
    const options = {
      width: place.clientWidth,
      height: HEIGHT,
      padding: [10, 14, 0, 0],
      // The grid goes on last, or the shading would cover it.
      drawOrder: ["series", "axes"],
      axes,
      bands,
      series: [across, ...series],
      scales: {
        x: { time: false, distr: logarithmic ? LOGARITHMIC : 1, range: () => view.x },
        y: { range: () => view.y },
      },
      cursor: { drag, bind: { dblclick: () => () => show(views[0]) } },
      hooks: { setSelect: [zoom], drawClear: backdrop ? [backdrop] : [] },
    };
    const chart = new uPlot(options, data, place);
    live.set(chart, place);
    place.querySelectorAll(".u-label").forEach(label => text.breakable(label, label.textContent));

    const bar = text.add(place, "p", "", "views");
    text.add(bar, "span", "Drag to zoom", "hint");
    const buttons = views.map(named => {
      const button = text.add(bar, "button", named.name);
      button.onclick = () => show(named);
      return button;
    });
    const press = () => buttons.forEach((button, k) => (button.ariaPressed = views[k] === view));
    press();

    function zoom() {
      if (chart.select.width > 0 && chart.select.height > 0) show(selected(chart, view));
      chart.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    }

    function show(next) {
      view = next;
      press();
      for (const key of ["x", "y"]) chart.setScale(key, { min: view[key][0], max: view[key][1] });
    }
  }

  function clear(place) {
    for (const [chart, its] of live) {
      if (its === place) {
        chart.destroy();
        live.delete(chart);
      }
    }
    place.replaceChildren();
  }

  // A scroll bar that comes or goes changes the width too, and sends no event of its own.
  new ResizeObserver(() =>
    requestAnimationFrame(() =>
      live.forEach((place, chart) => {
        if (chart.width !== place.clientWidth) {
          chart.setSize({ width: place.clientWidth, height: HEIGHT });
        }
      }))).observe(document.body);

  return { around, draw, clear };
})();
