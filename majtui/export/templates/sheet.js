// Saves a sheet's answers as its form. A draft stays in the browser, where that is allowed.
(() => {
  "use strict";
  const { student, sheet, draft } = document.querySelector("main").dataset;
  const boxes = [...document.querySelectorAll(".sheet [name]")];
  const [status, copy, warning] = ["saved", "copy", "no-draft"].map((id) => document.getElementById(id));
  const NO_ANSWERS = "This sheet has no answers in it, so nothing was saved. An empty form counts as not handed in. To get one anyway, press the button again.";
  const agreed = new Map(); // Each answer as it was when this tab and the draft last met.
  let handedOver = null; // The form as it was last saved or copied.

  // The apostrophe stops a spreadsheet from running an answer as a formula.
  const cell = (text) => `"${text.trim().replace(/^[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
  const form = () =>
    `student,question,answer,sheet\r\n${boxes.map((box) => `${student},${box.name},${cell(box.value)},${sheet}\r\n`).join("")}`;
  const count = () => `${boxes.filter((box) => box.value.trim()).length} of ${boxes.length} answers`;

  // An answer that was changed in this tab goes into the draft. Any other comes from it.
  function merge() {
    try {
      const kept = readDraft();
      for (const box of boxes) {
        const theirs = kept.get(box.name) ?? box.value;
        if (box.value === (agreed.get(box.name) ?? "") && box.value !== theirs) box.value = theirs;
      }
      const answers = boxes.map((box) => [box.name, box.value]);
      if (answers.some(([name, text]) => text !== (kept.get(name) ?? ""))) {
        localStorage.setItem(draft, JSON.stringify(answers));
      }
      for (const [name, text] of answers) agreed.set(name, text);
      warning.hidden = true;
    } catch {
      warning.hidden = false;
    }
    copy.value = form();
    if (status.textContent === NO_ANSWERS && boxes.some((box) => box.value.trim())) status.textContent = "";
    if (handedOver !== null && handedOver !== form()) {
      handedOver = null;
      status.textContent = "Your answers have changed. Save or copy them again before you hand in.";
    }
  }

  function readDraft() {
    const text = localStorage.getItem(draft);
    try { return new Map(JSON.parse(text ?? "[]")); } catch { return new Map(); }
  }

  // A student who opens the sheet on another device finds it empty, and may not notice.
  function warnsOfNoAnswers() {
    if (boxes.some((box) => box.value.trim()) || status.textContent === NO_ANSWERS) return false;
    [status.textContent, status.className] = [NO_ANSWERS, "warn"];
    return true;
  }

  function announce(text) {
    handedOver = form();
    [status.textContent, status.className] = [text, ""];
  }

  document.getElementById("save").addEventListener("click", () => {
    merge();
    if (warnsOfNoAnswers()) return;
    const link = { href: URL.createObjectURL(new Blob([form()], { type: "text/csv" })), download: `${student}.csv` };
    Object.assign(document.createElement("a"), link).click();
    // A page is never told that its download was blocked, as it often is in a frame or a sandbox.
    if (window.top === window && warning.hidden) {
      announce(`Saved ${count()} as ${student}.csv. Hand in that file.`);
    } else {
      copy.hidden = false;
      announce(`Look for ${student}.csv in your downloads. If it is not there, copy the text below, and hand that in.`);
    }
  });

  document.getElementById("show").addEventListener("click", () => {
    merge();
    if (warnsOfNoAnswers()) return;
    copy.hidden = false;
    copy.focus();
    copy.select();
    const lead = document.execCommand("copy") ? `Copied ${count()}. Paste them` : "Copy the text below, and paste it";
    announce(`${lead} into the assignment's text box, or into a file called ${student}.csv.`);
  });

  addEventListener("beforeunload", (event) => {
    if (!warning.hidden && handedOver === null && boxes.some((box) => box.value)) event.preventDefault();
  });
  for (const event of ["input", "storage", "focus", "pageshow"]) addEventListener(event, merge);
  merge();
})();
