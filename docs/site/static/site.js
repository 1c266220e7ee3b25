// A link to a folded output opens the folds around it, and that of its table.
function reveal() {
  const target = document.getElementById(decodeURIComponent(location.hash.slice(1)));
  if (!target) return;
  for (let node = target; node; node = node.parentElement) if (node.matches("details")) node.open = true;
  let own = target;
  while (target.matches("h6") && own?.nextElementSibling?.matches("p, .output")) {
    own = own.nextElementSibling;
    own.querySelector("details")?.setAttribute("open", "");
  }
  target.querySelector(":scope > details.record")?.setAttribute("open", "");
  target.scrollIntoView({ behavior: "instant" });
}
reveal();
addEventListener("hashchange", reveal);
addEventListener("load", async () => {
  // So does a word that the search has marked.
  for (const fold of document.querySelectorAll("details.record:has(.highlighted)")) fold.open = true;
  await window.MathJax?.startup?.promise; // formulas move what is below them
  reveal();
});
// A second click on the same link changes no address.
addEventListener("click", (event) => event.target.closest("a")?.href === location.href && reveal());

addEventListener("keydown", (event) => {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  if (step && !event.altKey && document.querySelector(".deck")) scrollBy(0, step * innerHeight);
});

const filters = document.querySelector("#claims form");
function filter() {
  const { words, ...chosen } = Object.fromEntries(new FormData(filters));
  for (const claim of document.querySelectorAll(".claim")) {
    const text = claim.textContent.toLowerCase();
    claim.hidden =
      Object.entries(chosen).some(([column, value]) => value && claim.dataset[column] !== value) ||
      words.toLowerCase().split(" ").some((word) => !text.includes(word));
  }
  document.querySelector("#claims output").value = document.querySelectorAll(".claim:not([hidden])").length;
}
if (filters) {
  filters.oninput = filter;
  filters.onsubmit = () => false;
  addEventListener("pageshow", () => setTimeout(filter)); // the Back button restores the form
}
