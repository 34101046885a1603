// What a save changed, from the data that `compare --json` prints.

import { element, list, verdict } from "./elements.js";
import { notes } from "./summary.js";

const ARROW = " → ";

// By id, a few words for each member whose result is not what it was.
export function formerResults(changes) {
  const words = ({ old, new: now }) => {
    if (!old) return "new";
    if (old.status !== now.status) return `was ${old.utilisation_text}, ${old.status_text}`;
    return old.utilisation_text === now.utilisation_text ? "" : `was ${old.utilisation_text}`;
  };
  return new Map((changes?.members ?? []).filter((each) => each.new).map((each) => [each.id, words(each)]));
}

export function changeList({ summary, input = [], members = [], warnings = [], not_checked = [] }) {
  const remarks = (entries, words) => entries.map(({ change, subject, text }) => [`${subject}, ${words[change]}`, text]);
  const moved = members.filter((member) => member.change !== "unchanged");
  return [
    element("p", "", summary),
    section("Input", input.map(inputItem)),
    section("Results", moved.map(memberItem)),
    notes("Warnings", remarks(warnings, { added: "new", removed: "gone" })),
    notes("Not checked", remarks(not_checked, { added: "now", removed: "no longer" })),
  ];
}

function section(title, items) {
  return items.length ? element("section", "", element("h3", "", title), list(items)) : "";
}

function inputItem({ change, subject, title, old_text, new_text }) {
  const lead = element("b", "", [subject, title].filter(Boolean).join(", ") + ": ");
  if (change !== "changed") return element("li", "", lead, change, element("small", "", new_text || old_text));
  return element("li", "", lead, element("del", "", old_text), ARROW, element("ins", "", new_text));
}

function memberItem(member) {
  const cause = member.cause_text && !member.input_changed ? element("span", "cause", ` (${member.cause_text})`) : "";
  const line = [element("b", "", `${member.title}: `), ...outcomes(member), cause];
  if (member.change !== "changed") return element("li", "", ...line);
  const checks = member.checks.map((check) => element("li", "", `${check.title}: `, ...outcomes(check)));
  return element("li", "folded", element("details", "", element("summary", "", ...line), list(checks)));
}

// With the verdicts only where they changed.
function outcomes({ old, new: now, verdict_changed }) {
  const side = (each) => [each.utilisation_text, ...(verdict_changed ? [" ", verdict(each.status)] : [])];
  if (!now) return ["removed"];
  if (!old) return ["added, ", ...side(now)];
  if (!verdict_changed && old.utilisation_text === now.utilisation_text) return ["still ", ...side(now)];
  return [...side(old), ARROW, ...side(now)];
}
