// What both pages build with. Whatever comes from a job goes into the page as text nodes, never as markup.

export const facts = JSON.parse(document.getElementById("facts").textContent);
export const STATUS_WORDS = { pass: "PASS", fail: "FAIL", not_evaluated: "NOT EVALUATED" };

export class Refusal extends Error {
  constructor(problems) {
    super();
    this.problems = problems;
  }

  static of(message, cure) {
    return new Refusal([{ where: "", message, cure }]);
  }
}

export function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const verdict = (status) => element("span", `verdict ${status}`, STATUS_WORDS[status]);
export const memberName = (member) => `${capital(member.kind)} ${member.id}`;

// Not by spreading, which fails for a very long list.
export function list(items, className = "") {
  const node = element("ul", className);
  for (const item of items) node.append(item);
  return node;
}

export async function accepted(response) {
  if (response.ok) return response;
  const { problems } = await response.json().catch(() => ({}));
  if (problems) throw new Refusal(problems);
  throw Refusal.of(`The server answered with status ${response.status}.`, "Try again, or tell its operator.");
}

export function problemItems(problems) {
  const item = ({ where, message, cure }) =>
    element("li", "", element("b", "", capital(where)), element("span", "", message), element("span", "cure", cure));
  return list(problems.map(item));
}

export function problemList(title, error) {
  const { problems } =
    error instanceof Refusal ? error : Refusal.of("The service does not answer.", "See that it runs, and try again.");
  const count = problems.length > 1 ? `: ${problems.length} mistakes` : "";
  return element("section", "card problems", element("h2", "", title + count), problemItems(problems));
}
