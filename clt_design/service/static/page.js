// The upload page.

import { Refusal, accepted, element, facts, problemList } from "./elements.js";
import { memberPane } from "./member.js";
import { summary } from "./summary.js";

const [chooser, progress, outcome] = ["file", "progress", "outcome"].map((id) => document.getElementById(id));
const KEEP_DOWNLOAD_MS = 60_000;

// Aborted when another file comes, so that nothing of the last one can still show or download.
let latest = new AbortController();

// Talking to the service

async function read(files) {
  if (files.length > 1) throw Refusal.of("Several files were dropped.", "Drop one at a time.");
  const [file] = files;
  if (file.size > facts.maxBytes) {
    const message = `The file is larger than ${facts.maxBytes / 1e6} MB.`;
    throw Refusal.of(message, "Split the job, or remove pictures and spare sheets.");
  }
  try {
    // A copy, so that the reports are of what was checked even if the file is saved again.
    return { name: file.name, content: await file.arrayBuffer() };
  } catch {
    throw Refusal.of("It cannot be read.", "Choose a file and not a folder, and close it in other programs.");
  }
}

async function post(route, job, options, signal) {
  const query = new URLSearchParams({ filename: job.name, ...options });
  return accepted(await fetch(`${route}?${query}`, { method: "POST", body: job.content, signal }));
}

// The service keeps nothing, so it checks a member again to show it. Those that take long came with the results.
function pageSource(job, pages, signal) {
  return async (id) => {
    if (!pages.has(id)) pages.set(id, (await (await post("page/member", job, { id }, signal)).json()).page);
    return pages.get(id);
  };
}

async function check(files) {
  latest.abort();
  const { signal } = (latest = new AbortController());
  const name = files.length > 1 ? "The files" : files[0].name;
  memberPane.close();
  outcome.replaceChildren();
  progress.textContent = `Checking ${name} …`;
  let view, words;
  try {
    const job = await read(files);
    const { results, pages } = await (await post("page/results", job, {}, signal)).json();
    signal.throwIfAborted();
    memberPane.offer(results.members, pageSource(job, new Map(pages), signal));
    view = summaryWithDownloads(results, job, signal);
    words = `${name} was checked at ${new Date().toLocaleTimeString()}. After a change, drop it in again.`;
  } catch (error) {
    view = problemList(`${name} could not be checked`, error);
    words = "Nothing was checked.";
  }
  if (signal.aborted) return;
  progress.textContent = words;
  outcome.replaceChildren(view);
  outcome.scrollIntoView({ block: "nearest" });
}

async function download(job, button, extent, notice, signal) {
  button.disabled = true;
  const line = element("p", "", `Writing the ${button.textContent} …`);
  notice.querySelector(".problems")?.remove();
  notice.append(line);
  try {
    const response = await post("report", job, { format: button.dataset.format, ...extent }, signal);
    const content = await response.blob();
    if (!signal.aborted) save(content, nameIn(response.headers.get("Content-Disposition")));
    const warning = response.headers.get("CLT-Design-Warning");
    if (warning) line.replaceWith(element("p", "problems", decodeURIComponent(warning)));
    else line.remove();
  } catch (error) {
    line.replaceWith(problemList("The report could not be written", error));
  }
  button.disabled = false;
}

function nameIn(disposition) {
  const encoded = disposition.match(/filename\*=UTF-8''(.+)/);
  return encoded ? decodeURIComponent(encoded[1]) : disposition.match(/filename="(.+?)"/)[1];
}

function save(content, name) {
  const link = Object.assign(element("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_DOWNLOAD_MS);
}

// Showing what it says

function summaryWithDownloads(results, job, signal) {
  const view = summary(results, job.name, memberPane.open);
  const [brief, full, notice] = ["#brief", "#full", '[data-slot="download"]'].map((each) => view.querySelector(each));
  brief.onchange = () => (full.checked = false);
  full.onchange = () => (brief.checked = false);
  for (const button of view.querySelectorAll("[data-format]")) {
    button.onclick = () => download(job, button, { brief: brief.checked, full: full.checked }, notice, signal);
  }
  return view;
}

// Taking a file

chooser.addEventListener("change", () => {
  if (chooser.files.length) check([...chooser.files]);
  chooser.value = ""; // or choosing the same file after mending it would do nothing
});

// Anywhere on the page, since a near miss would make the browser open the file.
memberPane.listenEverywhere("dragover", (event) => {
  event.preventDefault();
  document.body.classList.add("dragging");
});
memberPane.listenEverywhere("dragleave", () => document.body.classList.remove("dragging"));
memberPane.listenEverywhere("drop", (event) => {
  event.preventDefault();
  document.body.classList.remove("dragging");
  if (event.dataTransfer.files.length) check([...event.dataTransfer.files]);
});
