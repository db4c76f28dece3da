// The gallery's search box. It applies the rule of figures/search.py and registry.py, and a test checks that the page and
// the command find the same figures.

const byId = id => document.getElementById(id);
const RULES = JSON.parse(byId("filter").dataset.rules);

// The words and numbers of a text, in lower case and in one spelling, as `terms` in figures/search.py gives them
function termsOf(text) {
  const normalised = RULES.substitutions.reduce((words, [pattern, by]) => words.replace(new RegExp(pattern, "g"), by), text.toLowerCase());
  return (normalised.match(new RegExp(RULES.term, "g")) ?? []).filter(term => !RULES.ignored.includes(term));
}

// Whether a query's terms match these words. Every term must be among them, except that one figure number is enough.
function matches(terms, words) {
  const isNumber = term => new RegExp(RULES.figureNumber).test(term);
  const isFound = term => {
    const mayBePrefix = /^[a-z]+$/.test(term) && term.length >= RULES.shortestPrefix;
    return words.some(word => (mayBePrefix ? word.startsWith(term) : word === term));
  };
  const numbers = terms.filter(isNumber);
  return (!numbers.length || numbers.some(isFound)) && terms.every(term => numbers.includes(term) || isFound(term));
}

// Converts a shell pattern, such as nasa-[34]*, to a regular expression.
function globPattern(glob) {
  const parts = glob.match(/\[!?[a-z\d-]+\]|./gs);
  const part = text => ({ "*": ".*", "?": "." })[text] ?? (text.length > 1 ? text.replace("!", "^") : text.replace(/[^\w-]/, "\\W"));
  try {
    return new RegExp(`^${parts.map(part).join("")}$`);
  } catch {
    return /^$/; // An invalid range, such as [c-a], matches nothing.
  }
}

// An id, a glob or a source stands for just those figures. Any other query is matched against each figure's words.
// The page also knows the pictures' titles, which the command does not, so here a whole title finds its picture too.
function figuresFound(query, figures) {
  const glob = RULES.sources.includes(query) ? `${query}-*` : query;
  if (RULES.ids.includes(query) || /[*?[]/.test(glob)) {
    const pattern = globPattern(glob);
    return figures.filter(figure => pattern.test(figure.dataset.id));
  }
  const terms = termsOf(query);
  const hasThatTitle = figure => String(termsOf(figure.dataset.title)) === String(terms);
  return figures.filter(figure => matches(terms, figure.dataset.words.split(" ")) || hasThatTitle(figure));
}

function showWhatIsFound() {
  const query = byId("filter").value.trim().toLowerCase();
  const figures = [...document.querySelectorAll("figure")];
  const found = new Set(figuresFound(query, figures));
  for (const figure of figures) figure.hidden = !found.has(figure);
  for (const section of document.querySelectorAll(".source")) section.hidden = !section.querySelector("figure:not([hidden])");

  const [rows, terms] = [[...document.querySelectorAll("#printed tbody tr")], termsOf(query)];
  for (const row of rows) row.hidden = !matches(terms, (row.words ??= termsOf(`${row.textContent} ${row.dataset.cited}`)));
  byId("printed").hidden = rows.every(row => row.hidden);
  byId("nothing").hidden = found.size > 0 || !byId("printed").hidden;
  byId("count").value = `${found.size} of ${figures.length} figures`;
  document.body.classList.toggle("searching", query !== "");
}

// The search is kept in the page's address, so that Back, a reload and a bookmark all return to it.
function addressWith(query, hash) {
  const address = new URL(location.href);
  return Object.assign(address, { search: query ? new URLSearchParams({ filter: query }) : "", hash });
}

function searchAsTheAddressSays() {
  byId("filter").value = new URLSearchParams(location.search).get("filter") ?? "";
  showWhatIsFound();
}

byId("filter").addEventListener("input", ({ target }) => {
  showWhatIsFound();
  scrollTo(0, Math.min(scrollY, document.querySelector("header").offsetHeight));
  history.replaceState(null, "", addressWith(target.value, ""));
});
addEventListener("popstate", searchAsTheAddressSays);

// A link to a section that the search has hidden clears the search.
for (const link of document.querySelectorAll("nav a")) {
  link.addEventListener("click", event => {
    const section = document.querySelector(link.hash);
    if (section.offsetParent) return;
    event.preventDefault();
    history.pushState(null, "", addressWith("", link.hash));
    searchAsTheAddressSays();
    section.scrollIntoView();
  });
}
// On a phone, an introduction would fill the first screen.
if (matchMedia("(max-width: 40rem)").matches) for (const about of document.querySelectorAll(".source details")) about.open = false;
searchAsTheAddressSays();
