"use strict";
// Without this script the report is one long page. With it, one page shows at a time.
document.documentElement.classList.add("js");

const MOST_MATCHES = 60;
const SHEET_HEIGHT = 690; // in pixels: what fits on both A4 and Letter, in landscape
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const byId = (id) => document.getElementById(id);
const currentPage = () => document.querySelector(".page.current");
const normalised = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function showPage(page) {
  currentPage()?.classList.remove("current");
  page.classList.add("current");
  copyGrid(page);
}

// Students who share a week share one grid in the file.
function copyGrid(page) {
  const same = page.querySelector("[data-same]");
  same?.replaceWith(byId(same.querySelector("a").hash.slice(1)).querySelector(".wide").cloneNode(true));
}

function followAddress() {
  const named = byId(location.hash.slice(1));
  const target = named?.closest(".page") ? named : byId("summary");
  const page = target.closest(".page");
  byId("search").value = "";
  showPage(page);
  target.closest("details")?.setAttribute("open", "");
  target.focus({ preventScroll: true });
  if (target === page) scrollTo(0, 0);
  else target.scrollIntoView();
  const entry = page.dataset.kind ? `#${page.dataset.kind}s` : `#${target.id}`;
  for (const link of all("#menu a")) link.ariaCurrent = link.hash === entry ? "page" : null;
}

let index;

function search(text) {
  const query = normalised(text).trim();
  if (!query) return showPage(byId(location.hash.slice(1))?.closest(".page") ?? byId("summary"));
  index ??= [...all(".week"), ...all("#summary [data-find]")].map(({ id, dataset: { find, kind, also = "" } }) => (
    { id, find, kind, name: normalised(find), text: normalised(`${kind} ${find} ${also}`) }
  ));
  const rank = ({ name }) => (name === query ? 0 : name.startsWith(query) ? 1 : 2);
  const words = query.split(/\s+/);
  const found = index
    .filter((entry) => words.every((word) => entry.text.includes(word)))
    .sort((one, other) => rank(one) - rank(other));
  const page = byId("matches");
  const cut = found.length > MOST_MATCHES ? `; the first ${MOST_MATCHES} are shown` : "";
  page.querySelector("p").textContent = `${found.length || "Nothing"} found${cut}.`;
  page.querySelector("ul").replaceChildren(...found.slice(0, MOST_MATCHES).map(matchItem));
  showPage(page);
}

function matchItem({ id, find, kind }) {
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const link = make("a", { href: `#${id}`, textContent: find });
  link.append(make("small", { textContent: kind }));
  const item = make("li");
  item.append(link);
  return item;
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const box = byId("search");
  const typing = event.target === box;
  const searching = currentPage().id === "matches";
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const side = { ArrowLeft: "prev", ArrowRight: "next" }[event.key];
  if (event.key === "/" && !typing) {
    event.preventDefault();
    box.focus();
  } else if (event.key === "Escape" && (typing || searching)) {
    followAddress();
  } else if (step && searching) {
    event.preventDefault();
    const stops = [box, ...all("#matches a")];
    stops[stops.indexOf(document.activeElement) + step]?.focus();
  } else if (side && !typing) {
    currentPage().querySelector(`[rel=${side}]`)?.click();
  }
}

function onClick({ target }) {
  if (target.closest("[data-print]")) print();
  // A link to the present address changes nothing by itself.
  if (target.closest("a")?.hash === location.hash) followAddress();
}

// A list prints all its weeks. Each is measured at paper width, and shrunk until it fits.
function beforePrint() {
  const page = currentPage();
  const kind = page.dataset.lists;
  const pages = kind ? all(`.week[data-kind=${kind}]`) : [page];
  for (const each of pages) {
    copyGrid(each);
    each.classList.add("printing");
  }
  for (const shut of all(".error:not([open]), .error details:not([open])")) {
    shut.open = true;
    shut.classList.add("opened");
  }
  const sheets = all(".printing .sheet");
  const heights = sheets.map((sheet) => sheet.offsetHeight);
  sheets.forEach((sheet, n) => sheet.style.setProperty("--fit", Math.min(1, SHEET_HEIGHT / heights[n])));
}

function afterPrint() {
  for (const each of all(".printing")) each.classList.remove("printing");
  for (const each of all(".opened")) {
    each.open = false;
    each.classList.remove("opened");
  }
}

// A large report holds its weeks compressed.
async function unpack(holder) {
  const bytes = Uint8Array.from(atob(holder.dataset.packed), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  holder.outerHTML = await new Response(stream).text();
}

addEventListener("DOMContentLoaded", async () => {
  const packed = document.querySelector("[data-packed]");
  if (packed) {
    showPage(byId("summary"));
    await unpack(packed);
  }
  const box = byId("search");
  byId("matches").hidden = false;
  box.addEventListener("input", () => search(box.value));
  box.form.addEventListener("submit", (event) => {
    event.preventDefault();
    document.querySelector("#matches.current a")?.click();
  });
  addEventListener("hashchange", followAddress);
  addEventListener("keydown", onKey);
  addEventListener("click", onClick);
  addEventListener("beforeprint", beforePrint);
  addEventListener("afterprint", afterPrint);
  followAddress();
});
