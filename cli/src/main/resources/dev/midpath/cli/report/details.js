// The chosen model: how it ended in each batch, and its convergence in one of them.
const details = (() => {
  "use strict";

  const { add, find } = text;
  const { batches, comparing } = results;
  let chosen = null;
  // The batch last asked for, which stays plotted from one model to the next.
  let wanted = 0;

  // These are made once, so that a button keeps the focus when it is pressed.
  const outcomes = batches.map((batch, k) => {
    const line = add(find("#outcomes"), "div", "", "outcome");
    const button = comparing ? add(line, "button", batch.letter) : null;
    if (button) {
      button.ariaLabel = `Plot batch ${batch.title}`;
      button.onclick = () => {
        if (!chosen[k]) return;
        wanted = k;
        plot();
      };
    }
    return { button, words: add(line, "div") };
  });

  function describe(place, record) {
    place.replaceChildren();
    const line = add(place, "p");
    if (!record) {
      add(line, "span", "not in this batch", "hint");
      return;
    }
    add(line, "strong", record.status, results.isSolved(record) ? "" : "unsolved");
    const facts = [
      record.gap != null && `gap ${text.percent(record.gap)}`,
      record.objective != null && `objective ${text.number(record.objective, 10)}`,
      record.objective == null && record.bound != null && "no solution",
      record.bound != null && !results.isSolved(record) && `bound ${text.number(record.bound, 10)}`,
    ];
    text.addFacts(line, facts);
    results.notesOf(record).forEach(note => add(place, "p", note));
  }

  function plot() {
    const shown = chosen[wanted] ? wanted : chosen.findIndex(Boolean);
    const record = chosen[shown];
    const where = comparing ? ` in ${batches[shown].title}` : "";
    text.breakable(find("#chosen"), `Convergence of ${results.nameOf(chosen)}${where}`);
    outcomes.forEach(({ button }, k) => {
      if (button) Object.assign(button, { ariaPressed: k === shown, ariaDisabled: !chosen[k] });
    });
    const place = find("#convergence");
    charts.clear(place);
    if (!plots.convergence(place, record.trace, results.isSolved(record))) {
      add(place, "p", `There is nothing to plot: the status is ${record.status}.`, "hint");
    }
  }

  function show(row) {
    chosen = row;
    outcomes.forEach(({ words }, k) => describe(words, row[k]));
    plot();
  }

  return { show };
})();
