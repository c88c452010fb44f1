// Conveniences only: dropping files, upload progress, waiting for a result, and the keyboard. Every page works without.
"use strict";

const MEGABYTE = 1024 * 1024;
const FIRST_POLL_MS = 400;
const SLOWEST_POLL_MS = 5000;
const STEPS = { KeyJ: 1, KeyK: -1 };

function showInstead(html) {
  document.body.replaceWith(new DOMParser().parseFromString(html, "text/html").body);
  scrollTo(0, 0);
}

function send(form, button) {
  const [bar, lost] = [form.querySelector("progress"), form.querySelector("[data-lost]")];
  const buttons = [...form.querySelectorAll("button:enabled")];
  const data = new FormData(form);
  data.append(button.name, button.value);
  const request = new XMLHttpRequest();
  const busy = (state) => {
    bar.hidden = !state;
    lost.hidden = state;
    buttons.forEach((each) => (each.disabled = state));
  };
  request.upload.onprogress = (event) => (bar.value = event.loaded / event.total);
  request.onload = () => (request.status === 200 ? location.assign(request.responseURL) : showInstead(request.responseText));
  request.onerror = () => busy(false);
  request.open("POST", location.pathname);
  busy(true);
  request.send(data);
}

function complain(field, words) {
  field.setCustomValidity(words);
  field.reportValidity();
  field.form.addEventListener("click", () => field.setCustomValidity(""), { once: true });
}

document.addEventListener("submit", (event) => {
  const [form, button] = [event.target, event.submitter];
  if (button?.dataset.confirm && !confirm(button.dataset.confirm)) return event.preventDefault();
  if (!("upload" in form.dataset) || !button) return;
  event.preventDefault();
  const picker = form.querySelector("[type=file]");
  const size = [...picker.files].reduce((sum, file) => sum + file.size, 0);
  if (size > picker.dataset.largest * MEGABYTE) return complain(picker, picker.dataset.tooLarge);
  if (button.dataset.needsHomework && !form.querySelector("[name=homeworks]:checked")) {
    return complain(form.querySelector("[name=homeworks]"), button.dataset.needsHomework);
  }
  send(form, button);
});

// A file that misses the box must not replace the page, so the whole page takes it.
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    const box = document.querySelector(".drop");
    if (!box) return;
    event.preventDefault();
    box.classList.toggle("over", name === "dragover");
    if (name === "drop" && event.dataTransfer.files.length) box.querySelector("input").files = event.dataTransfer.files;
  });
}

document.addEventListener("click", (event) => "print" in event.target.dataset && print());

// Keys go by their place on the keyboard, so they work in the Russian layout too.
document.addEventListener("keydown", (event) => {
  const item = event.target.closest("[data-item]");
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("input:not([type=checkbox]), select, textarea")) {
    if (event.key === "Escape" || (event.key === "Enter" && event.target.dataset.key === "KeyC")) {
      event.target.blur();
      item?.focus();
    }
    return;
  }
  if (event.code in STEPS) {
    const items = [...document.querySelectorAll("[data-item]")];
    return items[item ? items.indexOf(item) + STEPS[event.code] : 0]?.focus();
  }
  const selector = `[data-key="${event.code}"]`;
  const control = item?.querySelector(selector) ?? document.querySelector(`${selector}:not([data-item] *)`);
  if (!control || event.repeat) return;
  event.preventDefault();
  control.matches("input") ? control.focus() : control.click();
});

async function poll(address, delay) {
  await new Promise((resume) => setTimeout(resume, delay));
  const answer = await fetch(address).catch(() => null);
  const state = answer?.ok && !answer.redirected ? (await answer.json()).state : null;
  if (answer?.redirected || state === "done" || state === "failed") return location.reload();
  poll(address, Math.min(delay * 1.3, SLOWEST_POLL_MS));
}

// The framed report loses its own backdrop and grows to its full height, so that the page has one scroll bar.
function fit(frame) {
  const inner = frame.contentDocument;
  const sheet = inner?.querySelector("main");
  if (!sheet) return;
  inner.body.style.background = "none";
  inner.documentElement.style.overflow = "hidden";
  Object.assign(sheet.style, { maxWidth: "none", margin: 0, padding: "8px 3px", border: 0 });
  new frame.contentWindow.ResizeObserver(() => (frame.style.height = `${sheet.offsetHeight}px`)).observe(sheet);
}

for (const frame of document.querySelectorAll("iframe")) {
  frame.addEventListener("load", () => fit(frame));
  if (frame.contentDocument?.readyState === "complete") fit(frame);
}
const waiting = document.querySelector("[data-poll]");
if (waiting) poll(waiting.dataset.poll, FIRST_POLL_MS);
document.getElementById(`step-${new URLSearchParams(location.search).get("at")}`)?.focus();
