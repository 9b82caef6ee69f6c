// Opens the page on the slowest model, whose convergence is the one most often wanted.
(() => {
  "use strict";

  const secondsOf = row => row.find(Boolean).seconds ?? -1;
  summary.show();
  table.show(results.rows.reduce((slow, row) => (secondsOf(row) > secondsOf(slow) ? row : slow)));
})();
