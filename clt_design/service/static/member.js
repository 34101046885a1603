// One member's drawings and working: beside the list in a wide window, and over it in a narrow one.
// They are a chapter of the report, so they go into a frame that allows inline styles and runs no script.

import { element, memberName, problemList, verdict } from "./elements.js";

const pane = document.getElementById("member");
const slot = (name) => pane.querySelector(`[data-slot="${name}"]`);
const frame = Object.assign(element("iframe"), { title: "Drawings and working", src: "frame" });
frame.setAttribute("sandbox", "allow-same-origin");
const sheet = new Promise((resolve) => (frame.onload = () => resolve(frame.contentDocument)));
pane.append(frame);

let members = [];
let former = new Map();
let pageOf;
let openId = null;
let shown = { id: null, head: "" };
let latestRequest;

const openIndex = () => members.findIndex((member) => member.id === openId);
const rows = () => [...document.querySelectorAll("tr[data-member]")];
const openRow = () => rows().find((row) => row.dataset.member === openId);

// New results. A member that is open stays open, at the same place.
function offer(newMembers, source, newFormer = new Map()) {
  [members, pageOf, former] = [newMembers, source, newFormer];
  if (openId !== null) show();
}

function open(id) {
  const wasClosed = openId === null;
  openId = id;
  show();
  openRow()?.scrollIntoView({ block: "nearest" });
  if (wasClosed) slot("close").focus({ preventScroll: true });
}

function close() {
  const row = openRow();
  openId = latestRequest = shown.id = null;
  mark();
  row?.scrollIntoView({ block: "nearest" });
  row?.querySelector("button").focus({ preventScroll: true });
}

function mark() {
  document.body.classList.toggle("member-open", openId !== null);
  for (const row of rows()) row.classList.toggle("open", row.dataset.member === openId);
}

async function show() {
  const index = openIndex();
  const member = members[index];
  const request = (latestRequest = {});
  mark();
  slot("previous").disabled = index <= 0;
  slot("next").disabled = index === members.length - 1;
  slot("name").textContent = member ? memberName(member) : openId;
  slot("verdict").replaceChildren(member ? verdict(member.status) : "");
  slot("former").textContent = former.get(openId) ?? "";
  if (!member) return showInstead(element("p", "card", "This member is no longer in the job."));

  if (shown.id !== openId) showInstead(element("p", "waiting", "Working it out …"));
  pane.setAttribute("aria-busy", "true");
  try {
    const [page, target] = await Promise.all([pageOf(member.id), sheet]);
    if (request !== latestRequest) return;
    showInstead();
    fill(target, page, member.id);
  } catch (error) {
    if (request === latestRequest) showInstead(problemList("The member could not be shown", error));
  }
}

function showInstead(...notice) {
  slot("notice").replaceChildren(...notice);
  pane.removeAttribute("aria-busy");
}

// In place and not by loading the frame again, so that nothing flickers and the scroll position stays.
function fill(target, page, id) {
  const parsed = target.createElement("html");
  parsed.innerHTML = page;
  const styles = [...parsed.querySelectorAll("style")];
  const head = styles.map((style) => style.textContent).join();
  if (head !== shown.head) {
    for (const style of target.querySelectorAll("head style")) style.remove();
    target.head.prepend(...styles.filter((style) => style.closest("head")));
  }
  for (const table of parsed.querySelectorAll("table")) {
    const wrapper = Object.assign(target.createElement("div"), { className: "wide" });
    table.replaceWith(wrapper);
    wrapper.append(table);
  }
  const restoreScroll = id === shown.id ? heldPlace(target) : () => target.scrollingElement.scrollTo(0, 0);
  target.body.replaceWith(parsed.querySelector("body"));
  restoreScroll();
  shown = { id, head };
}

// By the first heading in sight or else the last one passed, since a new warning moves all that is below it.
function heldPlace(target) {
  const scroller = target.scrollingElement;
  const headings = () => [...target.querySelectorAll("h2, h3")];
  const top = (node) => node.getBoundingClientRect().top;
  const words = (node) => [...node.childNodes].map((each) => each.nodeValue ?? "").join("");
  const { scrollTop } = scroller;
  const inSight = headings().find((each) => top(each) >= 0 && top(each) < scroller.clientHeight);
  const heading = scrollTop && (inSight ?? headings().findLast((each) => top(each) < 0));
  const namesakes = () => headings().filter((each) => words(each) === words(heading));
  const [index, before] = heading ? [namesakes().indexOf(heading), top(heading)] : [];
  return () => {
    scroller.scrollTop = scrollTop;
    const again = heading && namesakes()[index];
    if (again) scroller.scrollTop += top(again) - before;
  };
}

// The page's styles do not reach into the frame.
function markStale(isStale) {
  sheet.then((target) => target.documentElement.classList.toggle("stale", isStale));
}

// Events in the frame do not reach the page.
function listenEverywhere(type, listener) {
  document.addEventListener(type, listener);
  sheet.then((target) => target.addEventListener(type, listener));
}

slot("close").onclick = close;
slot("previous").onclick = () => open(members[openIndex() - 1].id);
slot("next").onclick = () => open(members[openIndex() + 1].id);
listenEverywhere("keydown", (event) => event.key === "Escape" && close());

// A link to another chapter has nowhere to go, and would load the frame again.
sheet.then((target) =>
  target.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    if (!link) return;
    event.preventDefault();
    target.getElementById(link.getAttribute("href").slice(1))?.scrollIntoView();
  }),
);

export const memberPane = { offer, open, close, markStale, listenEverywhere };
