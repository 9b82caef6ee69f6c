// Numbers and names as text, and the elements that hold it. Users' text is only ever set as
// textContent.
const text = (() => {
  "use strict";

  const find = selector => document.querySelector(selector);

  function add(parent, tag, content = "", className = "") {
    const child = parent.appendChild(document.createElement(tag));
    child.textContent = content;
    child.className = className;
    return child;
  }

  // Names seldom have spaces, so lines may also break after their separators.
  function breakable(element, content) {
    const [first, ...rest] = content.split(/(?<=[_/\\])/);
    const broken = rest.flatMap(piece => [document.createElement("wbr"), piece]);
    element.replaceChildren(first, ...broken);
  }

  function number(value, digits) {
    if (typeof value !== "number") return "";
    const rounded = Number(value.toPrecision(digits));
    const size = Math.abs(rounded);
    return size !== 0 && (size < 1e-4 || size >= 1e10) ? rounded.toExponential() : String(rounded);
  }

  function percent(share) {
    if (typeof share !== "number") return "";
    return share > 0 && share < 1e-5 ? "<0.001%" : `${number(100 * share, 3)}%`;
  }

  const count = (amount, noun) => `${amount} ${noun}${amount === 1 ? "" : "s"}`;

  // Adds those of the facts that hold, each after a dot. A line breaks between facts if it can.
  function addFacts(line, facts) {
    for (const fact of facts.filter(Boolean)) {
      line.append("\u00a0· ");
      add(line, "span", fact, "fact");
    }
  }

  // The longest folder, with its last separator, that holds all of the paths.
  function commonFolder(paths) {
    const parent = path => path.replace(/[^/\\]*[/\\]?$/, "");
    let common = parent(paths[0]);
    for (const path of paths) {
      while (!path.startsWith(common)) common = parent(common);
    }
    return common;
  }

  return { find, add, breakable, addFacts, number, percent, count, commonFolder };
})();
