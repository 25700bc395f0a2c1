// Adds filtering and sorting. The report reads in full without it.
"use strict";

function addFilter(bar) {
  const section = bar.closest("section");
  const search = bar.querySelector("[type=search]");
  const items = section.querySelectorAll("[data-item], .sortable > tbody > tr");
  const textOf = (item) => {
    const parts = item.cells ?? item.querySelectorAll("[data-text]");
    const group = item.closest("[data-group]");
    const texts = [...parts, group?.querySelector("[data-context]")].map((part) => part?.textContent);
    return [...texts, group?.dataset.group].join(" ").toLowerCase();
  };
  bar.addEventListener("input", () => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const unwanted = [...bar.querySelectorAll("[type=checkbox]:not(:checked)")].map((box) => box.value);
    let shown = 0;
    for (const item of items) {
      const text = textOf(item);
      item.hidden = unwanted.includes(item.dataset.item) || !words.every((word) => text.includes(word));
      shown += !item.hidden;
    }
    for (const group of section.querySelectorAll("[data-group]")) {
      group.hidden = !group.querySelector(":is([data-item], .sortable > tbody > tr):not([hidden])");
    }
    bar.querySelector("output").value = shown < items.length ? `${shown} of ${items.length} shown` : "";
  });
  bar.hidden = false;
}

function clearFilter(bar) {
  for (const input of bar.querySelectorAll("input")) {
    if (input.type === "search") input.value = "";
    else input.checked = true;
  }
  bar.dispatchEvent(new Event("input"));
}

const collator = new Intl.Collator("en", { numeric: true });

function sortKey(cell) {
  const text = cell.dataset.order ?? cell.textContent.trim();
  const isNumber = "order" in cell.dataset || cell.classList.contains("n");
  return isNumber ? (text === "unlimited" ? Infinity : parseFloat(text.replace(/\s/g, ""))) : text;
}

function sortBy(heading) {
  const sign = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = sign > 0 ? "ascending" : "descending";
  const body = heading.closest("table").tBodies[0];
  const rows = [...body.rows].map((row) => [sortKey(row.cells[heading.cellIndex]), row]);
  rows.sort(([a], [b]) => {
    if (a === "" || b === "") return (a === "") - (b === "");
    return sign * (typeof a === "number" ? a - b : collator.compare(a, b));
  });
  for (const [, row] of rows) body.append(row);
}

function addSorting(heading) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  button.addEventListener("click", () => sortBy(heading));
  heading.append(button);
}

// A link must reach its target even if a filter hides it or it is folded away.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (target?.closest("[hidden]")) clearFilter(target.closest("section").querySelector(".filter"));
  target?.closest("details")?.setAttribute("open", "");
}

document.querySelectorAll(".filter").forEach(addFilter);
document.querySelectorAll(".sortable th").forEach(addSorting);
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.getAttribute("href") ?? ""));
reveal(location.hash);

// Paper shows the working of the worst findings even if it is folded, and a PDF gets no link to what is not printed.
addEventListener("beforeprint", () => {
  const folded = document.querySelectorAll(".worst .working:not([open])");
  const unprinted = ".components, .plant:has(nav input:not(:checked)) .appendix";
  const ids = new Set([...document.querySelectorAll(`:is(${unprinted}) [id]`)].map((target) => `#${target.id}`));
  const links = [...document.querySelectorAll("a[href]")].map((link) => [link, link.getAttribute("href")]);
  const dangling = links.filter(([, hash]) => ids.has(hash));
  folded.forEach((details) => (details.open = true));
  dangling.forEach(([link]) => link.removeAttribute("href"));
  const restore = () => {
    folded.forEach((details) => (details.open = false));
    dangling.forEach(([link, hash]) => link.setAttribute("href", hash));
  };
  addEventListener("afterprint", restore, { once: true });
});
