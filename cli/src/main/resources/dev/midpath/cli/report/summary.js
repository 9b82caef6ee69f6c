// What the page says of whole batches: their counts, what is left, the comparison and the curves.
const summary = (() => {
  "use strict";

  const { add, find, count } = text;
  const { batches, rows, comparison, comparing } = results;
  const place = find("#summary");
  const inSeconds = seconds => `${seconds.toFixed(seconds < 1 ? 3 : 1)} s`;

  function showBatch(batch) {
    const counts = new Map();
    batch.records.forEach(({ status }) => counts.set(status, 1 + (counts.get(status) ?? 0)));
    const statuses = [...counts].sort((a, b) => b[1] - a[1]).map(([name, n]) => `${n} ${name}`);
    const run = batch.records.filter(({ status }) => !["waiting", "outdated"].includes(status));
    const seconds = run.reduce((sum, record) => sum + record.seconds, 0);
    const models = count(batch.records.length, "model");
    const facts = [
      `${models}: ${statuses.join(", ")}`,
      // Two sums would invite a comparison, though their models may differ.
      !comparing && `${inSeconds(seconds)} summed`,
      [...new Set(run.map(results.optionsOf))].join(" or "),
    ];
    const line = add(place, "p");
    text.breakable(add(line, "strong"), batch.prefix + batch.name);
    text.addFacts(line, facts);

    const subject = comparing ? `Batch ${batch.letter}` : "This batch";
    if (batch.left > 0) {
      const cause = "It was stopped or is still running; the same command resumes it.";
      add(place, "p", `${subject} has ${batch.left} of ${models} left. ${cause}`, "notice");
    } else if (counts.has("interrupted")) {
      const doubt = "Its folder does not say whether other models were left.";
      add(place, "p", `${subject} was stopped. ${doubt}`, "notice");
    }
  }

  function showComparison() {
    const { models, seconds, wins, ties, solvedByBoth, meanRatio } = comparison;
    const line = add(place, "p");
    line.id = "comparison";
    if (models === 0) {
      add(line, "strong", "No model has run to an end in both batches, so nothing is compared.");
      return;
    }
    const mean = `geometric mean of the ${solvedByBoth} that both solved`;
    const neither = models - wins[0] - wins[1] - ties;
    const facts = [
      `A wins ${wins[0]}, B wins ${wins[1]}, ${count(ties, "tie")}` +
        (neither > 0 ? `, ${neither} solved by neither` : ""),
      solvedByBoth > 0 && `time B/A ${text.number(meanRatio, 3)} in the ${mean}`,
      `summed, A ${inSeconds(seconds[0])} and B ${inSeconds(seconds[1])}`,
      models < rows.length && `${count(rows.length - models, "other model")} not compared`,
    ];
    add(line, "strong", `On the ${count(models, "model")} that both ran`);
    text.addFacts(line, facts);
  }

  function showCurves() {
    const curves = field => batches.map(batch => ({ name: batch.title, values: batch[field] }));
    const common = comparison.models;
    find("#profile").parentElement.hidden = common === 0;
    plots.counting(find("#solved"), curves("times"), {
      models: common || rows.length,
      across: "seconds",
      upward: common ? `of the ${common} that both ran` : "models",
    });
    if (common > 0) {
      plots.counting(find("#profile"), curves("ratios"), {
        models: common,
        asShare: true,
        from: 1,
        across: "time over the best",
        upward: `share of the ${common}`,
      });
    }
  }

  function show() {
    batches.forEach(showBatch);
    if (comparing) showComparison();
    if (results.folder) add(place, "p", `Models in ${results.folder}`, "hint");
    showCurves();
  }

  return { show };
})();
