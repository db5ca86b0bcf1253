// Saves a sheet's answers as its form. A draft stays in the browser, where that is allowed.
(() => {
  "use strict";
  const { student, draft } = document.querySelector("main").dataset;
  const boxes = [...document.querySelectorAll("input")];
  try {
    const kept = new Map(JSON.parse(localStorage.getItem(draft) ?? "[]"));
    for (const box of boxes) box.value = kept.get(box.name) ?? "";
    addEventListener("input", () =>
      localStorage.setItem(draft, JSON.stringify(boxes.map((box) => [box.name, box.value]))));
  } catch { /* The sheet works without a draft. */ }

  // The apostrophe stops a spreadsheet from running an answer as a formula.
  const cell = (text) => `"${text.trim().replace(/^[=+\-@]/, "'$&").replaceAll('"', '""')}"`;

  document.getElementById("save").addEventListener("click", () => {
    const rows = boxes.map((box) => `${student},${box.name},${cell(box.value)}\r\n`);
    const file = new Blob(["student,question,answer\r\n", ...rows], { type: "text/csv" });
    const link = { href: URL.createObjectURL(file), download: `${student}.csv` };
    Object.assign(document.createElement("a"), link).click();
    const given = boxes.filter((box) => box.value.trim()).length;
    document.getElementById("saved").textContent =
      `Saved ${given} of ${boxes.length} answers as ${student}.csv. Hand in that file.`;
  });
})();
