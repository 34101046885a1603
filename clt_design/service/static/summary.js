// A job's results at a glance: a row for each member, which opens it, and the notes.

import { capital, element, facts, list, memberName, verdict } from "./elements.js";

const inSentence = (title) => title.charAt(0).toLowerCase() + title.slice(1);

export function passing({ members }) {
  return `${members.filter((member) => member.status === "pass").length} of ${members.length} members pass`;
}

// `former` gives by id a few words on what a member's result was before.
export function summary(results, fileName, open, former = new Map()) {
  const view = document.getElementById("summary").content.firstElementChild.cloneNode(true);
  const slot = (name) => view.querySelector(`[data-slot="${name}"]`);
  const { members } = results;
  slot("project").textContent = results.project.name;
  slot("count").textContent = `${fileName} · annex ${results.project.annex} · ${passing(results)}`;
  slot("verdict").append(verdict(results.status));
  for (const member of members) slot("members").append(memberRow(member, former.get(member.id), open));

  const warnings = members.flatMap((member) => member.warnings.map((text) => [memberName(member), text]));
  slot("notes").append(
    notes("Not evaluated", members.flatMap(notEvaluated)),
    notes("Warnings", [...results.warnings.map((text) => ["", text]), ...warnings]),
    notes("Not checked", notChecked(members)),
  );
  return view;
}

function memberRow(member, former, open) {
  // A check that was evaluated has no utilisation only if that is unbounded.
  const amount = (check) => check.utilisation ?? Infinity;
  const ranked = member.checks.filter((check) => check.status !== "not_evaluated");
  ranked.sort((a, b) => (amount(a) === amount(b) ? 0 : amount(b) - amount(a)));
  const [governing, ...others] = ranked;
  const alsoFailing = others.filter((check) => check.status === "fail").map((check) => inSentence(check.title));
  const aside = alsoFailing.length ? `Also fails: ${alsoFailing.join(", ")}` : (governing?.clause ?? "");
  const bar = element("span");
  bar.style.width = `${governing ? 100 * Math.min(1, amount(governing)) : 0}%`;
  const was = former ? element("small", "was", former) : "";
  const row = element(
    "tr",
    member.status,
    element("th", "", element("button", "link", memberName(member)), element("small", "", member.description)),
    element("td", "layup", member.section.layup),
    element("td", "", governing ? governing.title : "–", element("small", "", aside)),
    element("td", "utilisation", governing ? digits(amount(governing)) : "–", element("span", "gauge", bar), was),
    element("td", "", verdict(member.status)),
  );
  row.dataset.member = member.id;
  row.onclick = () => open(member.id);
  return row;
}

// Two decimals, or as many as it takes for a failure not to read 1.00.
function digits(utilisation) {
  if (utilisation === Infinity) return "∞";
  let decimals = 2;
  while (utilisation > 1 && Number(utilisation.toFixed(decimals)) <= 1) decimals += 1;
  return utilisation.toFixed(decimals);
}

function notEvaluated(member) {
  const open = member.checks.filter((check) => check.status === "not_evaluated");
  return open.map((check) => [`${memberName(member)}, ${inSentence(check.title)}`, check.note]);
}

function notChecked(members) {
  return [...new Set(members.flatMap((member) => member.not_checked))].map((topic) => {
    const ids = members.filter((member) => member.not_checked.includes(topic)).map((member) => member.id);
    return [capital(topic) + (ids.length < members.length ? ` (${ids.join(", ")})` : ""), facts.notChecked[topic] ?? ""];
  });
}

export function notes(title, entries) {
  if (!entries.length) return "";
  const items = entries.map(([lead, text]) => element("li", "", lead && element("b", "", `${lead}: `), text));
  return element("section", "", element("h3", "", title), list(items));
}
