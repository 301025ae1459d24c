"use strict";
const filter = document.getElementById("filter");

function applyFilter() {
  const words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
  let shown = 0;
  let all = 0;
  for (const section of document.querySelectorAll("#stations section")) {
    const title = section.querySelector("h3").textContent;
    const rows = [...section.querySelector("tbody").rows];
    for (const row of rows) {
      const labels = [...row.querySelectorAll(".text, .flags")].map((cell) => cell.textContent);
      const text = [title, ...labels].join(" ").toLowerCase();
      row.hidden = !words.every((word) => text.includes(word));
    }
    const left = rows.filter((row) => !row.hidden).length;
    section.hidden = left === 0;
    // A total under some of its rows would be read as their sum.
    for (const foot of section.querySelectorAll("tfoot")) foot.hidden = left < rows.length;
    shown += left;
    all += rows.length;
  }
  document.getElementById("shown").textContent = words.length
    ? `Showing ${shown} of ${all} rows that match "${filter.value}".`
    : "";
}

function sortBy(heading) {
  const table = heading.closest("table");
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.tHead.rows[0].cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const text = (row) => row.cells[heading.cellIndex].textContent;
  const number = (value) => (value === "inf" ? Number.MAX_VALUE : Number(value));
  const compare = heading.classList.contains("text")
    ? new Intl.Collator(undefined, { numeric: true }).compare
    : (a, b) => number(a) - number(b);
  const rows = [...table.tBodies[0].rows];
  rows.sort((a, b) => (text(a) === "") - (text(b) === "") || sign * compare(text(a), text(b)));
  for (const row of rows) table.tBodies[0].append(row);
}

filter.addEventListener("input", applyFilter);
document.addEventListener("click", (event) => {
  const heading = event.target.closest("thead th");
  if (heading) sortBy(heading);
  if (event.target.dataset.filter) {
    filter.value = event.target.dataset.filter;
    applyFilter();
  }
});
