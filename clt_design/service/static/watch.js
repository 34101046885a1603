// The page of `watch`. It asks for the state over and over, and each answer waits until there is news.

import { changeList, formerResults } from "./changes.js";
import { STATUS_WORDS, accepted, element, problemItems, verdict } from "./elements.js";
import { memberPane } from "./member.js";
import { passing, summary } from "./summary.js";

const SILENCE_MS = 8000;
const RETRY_MS = 1000;
const [bar, headline, detail, mistakes, changes, outcome] = "bar headline detail mistakes changes outcome"
  .split(" ")
  .map((id) => document.getElementById(id));

let state = { token: "", name: "clt-design", problems: [] };
let checked = null;

async function follow() {
  for (;;) {
    try {
      const query = new URLSearchParams({ seen: state.token, have: checked?.token ?? "" });
      const response = await accepted(await fetch(`state?${query}`, { signal: AbortSignal.timeout(SILENCE_MS) }));
      const news = await response.json();
      if (news.token !== state.token) show(news);
    } catch {
      if (state.phase !== "stopped") show({ ...state, token: "", phase: "stopped", problems: [], checked: null });
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

function show(news) {
  const restoreScroll = heldPlace();
  if (news.job !== state.job) forgetResults(); // the program was started again, on another job
  state = news;
  if (state.checked) showResults(state.checked);
  checked = state.checked ?? checked;
  showState();
  makeRoomForBar();
  restoreScroll();
}

function forgetResults() {
  checked = null;
  memberPane.close();
  outcome.replaceChildren();
  changes.hidden = true;
}

function showResults({ results, changes: last, saved_at }) {
  const former = formerResults(last);
  const focused = document.activeElement.closest("tr[data-member]")?.dataset.member;
  outcome.replaceChildren(summary(results, state.name, memberPane.open, former));
  rowOf(focused)?.querySelector("button").focus({ preventScroll: true });
  memberPane.offer(results.members, pageOf, former);
  changes.hidden = !last;
  if (!last) return;
  const since = last.saved_at === saved_at ? "" : ", and nothing since";
  changes.querySelector("h2").textContent = `What changed at ${last.saved_at}${since}`;
  changes.querySelector("div").replaceWith(element("div", "", ...changeList(last)));
}

async function pageOf(id) {
  return (await (await accepted(await fetch(`member?${new URLSearchParams({ id })}`))).json()).page;
}

function showState() {
  const isCurrent = state.phase === "checked";
  const [title, words] = isCurrent ? currentWords() : otherWords();
  const outOfDate = checked && !isCurrent ? `The results below are out of date: they are from ${checked.saved_at}.` : "";
  document.body.dataset.phase = state.phase;
  document.body.classList.toggle("stale", !isCurrent);
  memberPane.markStale(!isCurrent);
  document.title = `${title} · ${state.name}`;
  headline.replaceChildren(...(isCurrent ? [verdict(checked.results.status), ` ${passing(checked.results)}`] : [title]));
  detail.replaceChildren(`${words} `, element("b", "", outOfDate));
  mistakes.replaceChildren();
  if (state.problems.length && state.phase !== "gone") mistakes.append(problemItems(state.problems));
}

function currentWords() {
  const { results, checked_again: again, saved_at } = checked;
  const work = again.length === results.members.length ? "" : ` · ${again.length || "none"} checked again`;
  return [STATUS_WORDS[results.status], `${state.name} as it was at ${saved_at}${work}`];
}

function otherWords() {
  const { name, problems, working_on, source, job } = state;
  const count = problems.length === 1 ? "A mistake" : `${problems.length} mistakes`;
  return {
    checking: ["Checking …", working_on ? `Solving ${working_on}, which can take a minute.` : `Reading ${name}.`],
    mistakes: ["Not checked", `${count} in ${source === job ? name : source}, as it was at ${state.saved_at}.`],
    gone: ["The file is gone", `Save it as ${job} again, or watch its new name.`],
    fault: ["Not checked", "The next save is tried afresh."],
    stopped: ["Stopped", "clt-design no longer watches this job. Run 'clt-design watch' again."],
  }[state.phase];
}

const rows = () => [...outcome.querySelectorAll("tr[data-member]")];
const rowOf = (id) => rows().find((row) => row.dataset.member === id);

// What is above the table changes its height at each save. Whoever has scrolled down to a row keeps it in its place.
function heldPlace() {
  const top = (node) => node.getBoundingClientRect().top;
  const barBottom = bar.getBoundingClientRect().bottom;
  if (!scrollY || top(outcome) > barBottom + innerHeight / 4) return () => {};
  const id = (rows().find((row) => top(row) >= barBottom) ?? rows().at(-1))?.dataset.member;
  const places = () => [rowOf(id), outcome].map((node) => node && top(node));
  const before = places();
  return () => {
    const after = places();
    const anchor = after[0] === undefined ? 1 : 0;
    scrollBy(0, after[anchor] - before[anchor]);
  };
}

function makeRoomForBar() {
  document.documentElement.style.setProperty("--bar", `${bar.offsetHeight}px`);
}

new ResizeObserver(makeRoomForBar).observe(bar);
follow();
