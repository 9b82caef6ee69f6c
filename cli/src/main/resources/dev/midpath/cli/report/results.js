// The report's data, and what the page's parts need to know of a record.
const results = (() => {
  "use strict";

  const SOLVED = ["optimal", "infeasible", "unbounded"];
  const LETTERS = ["A", "B"];

  // A row holds one model's record in each batch, or null.
  const { batches, rows, comparison } = JSON.parse(text.find("#data").textContent);
  const comparing = batches.length > 1;
  const pathOf = row => row.find(Boolean).model;
  const folder = text.commonFolder(rows.map(pathOf));
  const batchesFolder = text.commonFolder(batches.map(batch => batch.name));
  batches.forEach((batch, k) => {
    batch.letter = LETTERS[k];
    batch.prefix = comparing ? `${batch.letter}: ` : "";
    batch.title = batch.prefix + batch.name.slice(batchesFolder.length);
    batch.records = rows.map(row => row[k]).filter(Boolean);
  });

  const nameOf = row => pathOf(row).slice(folder.length);
  const isSolved = record => SOLVED.includes(record?.status);
  const optionsOf = record => record.options || "default options";

  function notesOf(record) {
    const ended = record.earlier_status;
    const earlier = ended ? `An earlier run, with ${optionsOf(record)}, ended ${ended}.` : [];
    return [earlier, record.message ?? [], record.warnings ?? []].flat();
  }

  return { batches, rows, comparison, comparing, folder, nameOf, isSolved, optionsOf, notesOf };
})();
