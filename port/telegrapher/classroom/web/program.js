// "Read the program": shows each line's value beside it, and highlights the lines that depend on the chosen variable.

// Returns a function that shows a result of browser/program.py in the listing.
function listingRenderer() {
  const section = document.getElementById("program");
  const [menu, card] = [section.querySelector("select"), section.querySelector(".card")];
  const rows = [...section.querySelectorAll(".line")];
  let highlightedName = null;

  section.querySelector(".listing").addEventListener("click", ({ target }) => {
    if (!target.dataset.name) return;
    menu.value = stopsOf(menu).findIndex(([name]) => name === target.dataset.name);
    menu.dispatchEvent(new Event("input", { bubbles: true }));
  });

  // The text "lines 3 7", in which each number is a button that scrolls to that line.
  function lineButtons(numbers) {
    const buttons = numbers.map(number => {
      const button = htmlElement("button", String(number));
      button.type = "button";
      button.setAttribute("aria-label", `Go to line ${number}`);
      button.onclick = () => {
        rows[number - 1].scrollIntoView({ block: matchMedia("(max-width: 60rem)").matches ? "start" : "center" });
        rows[number - 1].focus({ preventScroll: true });
      };
      return button;
    });
    return [numbers.length > 1 ? "lines " : "line ", ...buttons];
  }

  // Highlights the lines for one entry of the glossary, and describes its variable in the card under the controls.
  function highlight({ name, meaning, unit, set_on, feeds, reaches }) {
    rows.forEach((row, at) => {
      const roles = { sets: set_on, feeds, reaches };
      row.dataset.role = Object.keys(roles).find(role => roles[role].includes(at + 1)) ?? "";
    });
    for (const word of section.querySelectorAll("[data-name]")) word.classList.toggle("chosen", word.dataset.name === name);
    const further = reaches.filter(line => !feeds.includes(line)).length;
    card.replaceChildren(
      htmlElement("p", htmlElement("b", name), ` ${meaning}. `, unit ? `Unit: ${unit}.` : "It has no unit."),
      set_on.length ? htmlElement("p", "Set on ", ...lineButtons(set_on)) : htmlElement("p", "An input: ", htmlElement("output")),
      feeds.length
        ? htmlElement("p", "Feeds ", ...lineButtons(feeds), further ? ` and through them ${further} more.` : "")
        : htmlElement("p", "It feeds no other step, and is one of the results."),
    );
  }

  return view => {
    for (const cell of section.querySelectorAll("[data-value]")) {
      if (cell.textContent !== view.values[cell.dataset.value]) cell.textContent = view.values[cell.dataset.value];
    }
    if (highlightedName !== view.name.name) highlight(view.name);
    highlightedName = view.name.name;
    if (view.given) card.querySelector("output").textContent = view.given;
  };
}
