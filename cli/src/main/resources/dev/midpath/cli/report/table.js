// The table of models: its columns, sorting, filters and pages, and the choice of a row.
const table = (() => {
  "use strict";

  const ROWS_PER_PAGE = 200;
  const { add, find } = text;
  const { batches, rows, comparing, isSolved } = results;
  const scroller = find(".scroller");
  const collator = new Intl.Collator("en", { numeric: true });
  const columns = chooseColumns();
  const view = { column: columns[0], direction: 1, page: 0, rows, chosen: null };
  const isUnfinished = row => row.some(record => record && !isSolved(record));

  // A column with `show` holds numbers.
  function chooseColumns() {
    const precisely = value => text.number(value, 10);
    const iterations = ({ ipm_iterations, simplex_iterations }) =>
      ipm_iterations == null ? null : ipm_iterations + simplex_iterations;
    const parts = [
      { title: "Status", of: record => record.status, isStatus: true },
      { title: "Objective", of: record => record.objective, show: precisely },
      { title: "Bound", of: record => record.bound, show: precisely, minor: true },
      { title: "Gap", of: record => record.gap, show: text.percent },
      { title: "Seconds", of: record => record.seconds, show: value => value.toFixed(3) },
      { title: "Nodes", of: record => record.nodes, show: String },
      { title: "Iterations", of: iterations, show: String, minor: true },
    ].filter(part => !(comparing && part.minor));
    const ofBatches = batches.flatMap((batch, k) =>
      parts.map(part => ({
        ...part,
        title: comparing ? `${part.title} ${batch.letter}` : part.title,
        of: row => row[k] && part.of(row[k]),
      })));
    const ratio = ([a, b]) =>
      isSolved(a) && isSolved(b) ? Math.max(b.seconds, 0.001) / Math.max(a.seconds, 0.001) : null;
    return [
      { title: "Model", of: results.nameOf, isName: true },
      ...ofBatches,
      ...(comparing ? [{ title: "Time B/A", of: ratio, show: value => value.toFixed(2) }] : []),
      ...(rows.some(messageOf) ? [{ title: "Message", of: messageOf, isMessage: true }] : []),
    ];
  }

  // The first note of each batch, or null. A reader's note begins with the model's path.
  function messageOf(row) {
    const notes = row.map(record => record && results.notesOf(record)[0]);
    const short = note => note.slice(note.startsWith(results.folder) ? results.folder.length : 0);
    const lines = notes.flatMap((note, k) => (note ? batches[k].prefix + short(note) : []));
    return lines.join("\n") || null;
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
    const words = row => [results.nameOf(row), ...row.map(record => record?.status ?? "")];
    view.rows = (find("#unfinished").checked ? rows.filter(isUnfinished) : rows)
      .filter(row => words(row).some(word => word.toLowerCase().includes(wanted)))
      .map(row => [view.column.of(row), row])
      .sort((a, b) => compare(a[0], b[0]))
      .map(keyed => keyed[1]);
    columns.forEach(column => column.heading.removeAttribute("aria-sort"));
    view.column.heading.setAttribute("aria-sort", view.direction > 0 ? "ascending" : "descending");
    showPage(0);
  }

  const hasPage = page => page >= 0 && page * ROWS_PER_PAGE < view.rows.length;

  function showPage(page) {
    view.page = page;
    const from = page * ROWS_PER_PAGE;
    const to = Math.min(view.rows.length, from + ROWS_PER_PAGE);
    find(".scroller tbody").replaceChildren(...view.rows.slice(from, to).map(lineOf));
    scroller.scrollTop = 0;
    find("#range").textContent = `${Math.min(from + 1, to)}–${to} of ${view.rows.length}`;
    // A button that is disabled outright would drop the focus.
    find("#previous").ariaDisabled = !hasPage(page - 1);
    find("#next").ariaDisabled = !hasPage(page + 1);
  }

  function turn(pages) {
    if (hasPage(view.page + pages)) showPage(view.page + pages);
  }

  function lineOf(row) {
    const line = document.createElement("tr");
    for (const column of columns) {
      const value = column.of(row);
      const cell = add(line, "td");
      const content = value == null ? "" : (column.show ?? String)(value);
      if (column.isName) text.breakable(add(cell, "div", "", "name"), content);
      else if (column.isMessage) add(cell, "div", content, "message").title = content;
      else cell.textContent = content;
      cell.classList.toggle("number", Boolean(column.show));
      cell.classList.toggle("unsolved", Boolean(column.isStatus) && !isSolved({ status: value }));
    }
    line.tabIndex = 0;
    line.ariaCurrent = row === view.chosen;
    line.onclick = () => {
      find('tr[aria-current="true"]')?.setAttribute("aria-current", false);
      line.ariaCurrent = true;
      choose(row);
    };
    line.onkeydown = event => {
      if (event.key === "Enter" || event.key === " ") line.click();
      else if (event.key === "ArrowDown") line.nextSibling?.focus({ preventScroll: true });
      else if (event.key === "ArrowUp") line.previousSibling?.focus({ preventScroll: true });
      else return;
      event.preventDefault();
    };
    return line;
  }

  function choose(row) {
    view.chosen = row;
    details.show(row);
  }

  // The head and the models' names stay in place, and would cover what the keys have focused. A row
  // is brought in by its name, which moves nothing sideways.
  function reveal({ target }) {
    if (!target.matches(":focus-visible") || target === scroller) return;
    const corner = columns[0].heading;
    const cell = target.cells?.[0] ?? target.parentElement;
    const [above, beside] = [!target.cells, cell.cellIndex === 0];
    scroller.style.scrollPaddingTop = `${above ? 0 : corner.offsetHeight}px`;
    scroller.style.scrollPaddingLeft = `${beside ? 0 : corner.offsetWidth}px`;
    cell.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function show(chosen) {
    choose(chosen);
    scroller.classList.toggle("comparing", comparing);
    showHead();
    arrange();
    find("#unfinished-count").textContent = rows.filter(isUnfinished).length;
    find("#filter").oninput = arrange;
    find("#unfinished").onchange = arrange;
    find("#previous").onclick = () => turn(-1);
    find("#next").onclick = () => turn(1);
    scroller.addEventListener("focusin", reveal);
  }

  return { show };
})();
