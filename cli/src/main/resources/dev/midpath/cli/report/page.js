// The summary, the table and the choice of a model. Users' text is only ever set as textContent.
(() => {
  "use strict";

  const ROWS_PER_PAGE = 200;
  const SOLVED = ["optimal", "infeasible", "unbounded"];
  const LETTERS = ["A", "B"];

  // A row holds one model's record in each batch, or null.
  const { batches, rows } = JSON.parse(document.getElementById("data").textContent);
  const comparing = batches.length > 1;
  const find = selector => document.querySelector(selector);
  const modelOf = row => row.find(Boolean).model;
  const isSolved = record => SOLVED.includes(record?.status);
  const titleOf = k => (comparing ? `${LETTERS[k]}: ` : "") + batches[k].name;
  const collator = new Intl.Collator("en", { numeric: true });
  const folder = commonFolder(rows.map(modelOf));
  const columns = chooseColumns();
  const view = { column: columns[0], direction: 1, page: 0, rows, chosen: null };

  function add(parent, tag, text = "", className = "") {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = text;
    child.className = className;
    return child;
  }

  function commonFolder(paths) {
    const parent = path => path.replace(/[^/\\]*[/\\]?$/, "");
    let common = parent(paths[0]);
    for (const path of paths) {
      while (!path.startsWith(common)) common = parent(common);
    }
    return common;
  }

  function shortName(row) {
    return modelOf(row).slice(folder.length);
  }

  // A column with `show` holds numbers.
  function chooseColumns() {
    const digits = count => value => plots.format(value, count);
    const parts = [
      { title: "Status", of: record => record.status, isStatus: true },
      { title: "Objective", of: record => record.objective, show: digits(10) },
      { title: "Bound", of: record => record.bound, show: digits(10), minor: true },
      { title: "Gap", of: record => record.gap, show: digits(2) },
      { title: "Seconds", of: record => record.seconds, show: value => value.toFixed(3) },
      { title: "Nodes", of: record => record.nodes, show: String },
      {
        title: "Iterations",
        of: record => record.ipm_iterations + record.simplex_iterations,
        show: String,
        minor: true,
      },
      { title: "Message", of: record => notesOf(record)[0], long: true, minor: true },
    ].filter(part => !(comparing && part.minor));
    const ofBatches = batches.flatMap((batch, k) =>
      parts.map(part => ({
        ...part,
        title: comparing ? `${part.title} ${LETTERS[k]}` : part.title,
        of: row => row[k] && part.of(row[k]),
      })));
    const ratio = ([a, b]) =>
      isSolved(a) && isSolved(b) ? Math.max(b.seconds, 0.001) / Math.max(a.seconds, 0.001) : null;
    return [
      { title: "Model", of: shortName, long: true },
      ...ofBatches,
      ...(comparing ? [{ title: "Time B/A", of: ratio, show: value => value.toFixed(2) }] : []),
    ];
  }

  function notesOf(record) {
    return [record.message ?? [], record.warnings ?? []].flat();
  }

  function showSummary() {
    batches.forEach((batch, k) => {
      const records = rows.map(row => row[k]).filter(Boolean);
      const counts = new Map();
      records.forEach(({ status }) => counts.set(status, 1 + (counts.get(status) ?? 0)));
      const statuses = [...counts].sort((a, b) => b[1] - a[1]).map(([name, n]) => `${n} ${name}`);
      const seconds = records.reduce((sum, record) => sum + record.seconds, 0);
      const options = [...new Set(records.map(record => record.options || "default options"))];
      const line = add(find("#summary"), "p");
      add(line, "strong", titleOf(k));
      add(line, "span", ` · ${statuses.join(", ")} · ${seconds.toFixed(1)} s summed`);
      add(line, "span", ` · ${options.join(" or ")}`);
    });
    if (folder) add(find("#summary"), "p", `Models in ${folder}`, "hint");
  }

  function showCurves() {
    const curves = field => batches.map((batch, k) => ({ name: titleOf(k), values: batch[field] }));
    const common = rows.filter(row => row.every(Boolean)).length;
    find("#profile").parentElement.hidden = !comparing;
    plots.counting(find("#solved"), curves("times"), 1, rows.length, { label: "seconds" }, "models");
    if (comparing && common === 0) {
      add(find("#profile"), "p", "The batches have no model in common.", "hint");
    } else if (comparing) {
      const x = { label: "time over the best", from: 1 };
      const y = `share of the ${common} models in both`;
      plots.counting(find("#profile"), curves("ratios"), 1 / common, 1, x, y);
    }
  }

  function choose(row, batch = row.findIndex(Boolean)) {
    view.chosen = row;
    const record = row[batch];
    const place = find("#convergence");
    find("#chosen").textContent = `Convergence of ${shortName(row)}`;
    plots.clear(place);
    if (!plots.convergence(add(place, "div"), record.trace)) {
      add(place, "p", `There is nothing to plot: the status is ${record.status}.`, "hint");
    }
    notesOf(record).forEach(note => add(place, "p", note));
    if (comparing) {
      const choice = add(place, "p", "Show ", "hint");
      row.forEach((other, k) => {
        const button = add(choice, "button", LETTERS[k]);
        button.disabled = !other || k === batch;
        button.onclick = () => choose(row, k);
      });
    }
  }

  function showHead() {
    const head = add(find(".scroller thead"), "tr");
    for (const column of columns) {
      column.heading = add(head, "th", "", column.show ? "number" : "");
      add(column.heading, "button", column.title);
      column.heading.onclick = () => {
        view.direction = view.column === column ? -view.direction : 1;
        view.column = column;
        arrange();
      };
    }
  }

  // Empty cells go last in either direction.
  function compare(a, b) {
    if (a == null || b == null) return (a == null) - (b == null);
    return view.direction * (view.column.show ? a - b : collator.compare(a, b));
  }

  function arrange() {
    const wanted = find("#filter").value.toLowerCase();
    const words = row => [shortName(row), ...row.map(record => record?.status ?? "")];
    view.rows = rows
      .filter(row => words(row).some(word => word.toLowerCase().includes(wanted)))
      .map(row => [view.column.of(row), row])
      .sort((a, b) => compare(a[0], b[0]))
      .map(keyed => keyed[1]);
    columns.forEach(column => column.heading.removeAttribute("aria-sort"));
    view.column.heading.setAttribute("aria-sort", view.direction > 0 ? "ascending" : "descending");
    showPage(0);
  }

  function showPage(page) {
    view.page = page;
    const from = page * ROWS_PER_PAGE;
    const to = Math.min(view.rows.length, from + ROWS_PER_PAGE);
    find(".scroller tbody").replaceChildren(...view.rows.slice(from, to).map(lineOf));
    find(".scroller").scrollTop = 0;
    find("#range").textContent = `${Math.min(from + 1, to)}–${to} of ${view.rows.length}`;
    find("#previous").disabled = from === 0;
    find("#next").disabled = to === view.rows.length;
  }

  function lineOf(row) {
    const line = document.createElement("tr");
    for (const column of columns) {
      const value = column.of(row);
      const cell = add(line, "td", value == null ? "" : (column.show ?? String)(value));
      cell.classList.toggle("number", Boolean(column.show));
      cell.classList.toggle("long", Boolean(column.long));
      cell.classList.toggle("unsolved", Boolean(column.isStatus) && !SOLVED.includes(value));
      if (column.long) cell.title = cell.textContent;
    }
    line.tabIndex = 0;
    line.classList.toggle("chosen", row === view.chosen);
    line.onclick = () => {
      find(".chosen")?.classList.remove("chosen");
      line.classList.add("chosen");
      choose(row);
    };
    line.onkeydown = event => {
      if (event.key === "Enter") line.click();
    };
    return line;
  }

  // The slowest model is the one whose convergence is most often wanted.
  const secondsOf = row => row.find(Boolean).seconds;
  showSummary();
  showCurves();
  choose(rows.reduce((slowest, row) => (secondsOf(row) > secondsOf(slowest) ? row : slowest)));
  showHead();
  arrange();
  find("#filter").oninput = arrange;
  find("#previous").onclick = () => showPage(view.page - 1);
  find("#next").onclick = () => showPage(view.page + 1);
  // A scroll bar may have come since the first plot was drawn.
  dispatchEvent(new Event("resize"));
})();
