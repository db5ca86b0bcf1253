// The student's own function. It gets a Python of its own, which is ended if a run takes too long.
const CODE_KEY = "majtui-code-1", PATIENCE = 5;
const drafts = { problem: "" }, editor = $("code");
let checker, running = null, leavesOnTab = false;
const kind = () => ($("problem").value ? "heavy" : "majority");

function stored() {
  try { return { ...JSON.parse(localStorage.getItem(CODE_KEY)) }; } catch { return {}; }
}

function keep(changes) {
  Object.assign(drafts, changes);
  try {
    localStorage.setItem(CODE_KEY, JSON.stringify({ ...stored(), ...changes }));
  } catch { $("unsaved").hidden = false; }
}

function showDraft() {
  if ($("unsaved").hidden) Object.assign(drafts, stored()); // Otherwise the stored code is out of date.
  const text = drafts[kind()] ?? Python.setup.starters[kind()];
  if (editor.value !== text) editor.value = text;
  numberLines();
  const versions = earlierCode().map((code, place) => new Option(`Version ${place + 1}: ${code.trimEnd().split("\n").length} lines`, place));
  $("earlier").replaceChildren(new Option("Bring back earlier code…", ""), ...versions);
  $("earlier").hidden = !versions.length;
}

function numberLines() {
  $("numbers").textContent = editor.value.split("\n").map((_, place) => place + 1).join("\n");
  $("numbers").style.marginTop = `${-editor.scrollTop}px`;
}
for (const name of ["input", "scroll"]) editor.addEventListener(name, numberLines);

// Oldest first. An earlier release kept only one version, under "-before".
function earlierCode() {
  const kept = drafts[`${kind()}-earlier`] ?? [drafts[`${kind()}-before`]];
  return [kept].flat().filter((code) => typeof code === "string");
}

// Whatever a button takes out of the editor joins the earlier versions, and none of those is dropped.
function replaceCode(text) {
  const versions = new Set([...earlierCode(), editor.value]);
  versions.delete(Python.setup.starters[kind()]);
  keep({ [kind()]: text, [`${kind()}-earlier`]: [...versions] });
  for (const id of ["verdict", "own-film"]) $(id).replaceChildren();
  showDraft();
}

function showEditor() {
  $("watch").firstElementChild.textContent = state.stream.length > 16 ? "the Trace tab's stream" : state.stream;
  showDraft();
  $("loading").hidden = true;
  if (!checker || checker.isStopped) (checker = new Python()).ready.catch(() => {});
}

async function run(stream) {
  if (running) return;
  showEditor();
  const own = (running = checker), given = { code: editor.value, k: $("problem").value || null, stream };
  const busy = (isBusy) => { $("check").disabled = $("watch").disabled = isBusy; $("stop").hidden = !isBusy; };
  const tell = (text, mood) => $("verdict").replaceChildren(make("p", mood, text));
  let doing = "", since = 0, isLoaded = false;
  own.onNews = (news) => {
    const isProgress = news.startsWith("Drawing");
    if (isProgress && news !== $("verdict").textContent) tell(news, "muted");
    [doing, since] = [isProgress ? "" : news, performance.now()];
  };
  const watchdog = setInterval(() => {
    if (doing && performance.now() - since > 1000 * PATIENCE) {
      own.stop(`Stopped: it was still ${doing.startsWith("loading") ? "" : "running on "}${doing} after ${PATIENCE} seconds. Is a loop endless?`);
    }
  }, 250);
  busy(true);
  $("own-film").replaceChildren();
  tell("Loading Python…", "muted");
  try {
    await own.ready;
    [isLoaded, $("failed").hidden] = [true, true];
    tell("Running…", "muted");
    await showVerdict(await own.ask("checking", given));
    if (editor.value !== given.code) dateVerdict();
  } catch (error) {
    tell(error.message, "warn");
    if (!isLoaded && !own.wasAsked) {
      [$("failed").hidden, $("cause").textContent] = [false, error.message];
      tell("Python could not be loaded: see the top of this page. Your code is kept.", "warn");
    }
  } finally {
    clearInterval(watchdog);
    busy((running = null));
  }
}

async function showVerdict({ error, mood = "warn", lines: [first, ...rest] = [error], balls, costs, printed, recording }) {
  const chip = ([colour, name], place) =>
    make("span", "", make("small", "", place), make("span", `ball c${colour % {{ palette | length }}}`, name));
  const parts = [make("p", mood, make("b", "", `${mood === "good" ? "✓" : "✗"} ${first}`))];
  if (balls?.length && !recording) parts.push(make("div", "stream", ...balls.map(chip)));
  if (costs) parts.push(make("div", "scroll", table(...costs)), ...rest.map((line) => make("p", "", line)));
  else if (rest.length) parts.push(make("pre", "", rest.join("\n")));
  if (printed) parts.push(make("pre", "", printed));
  $("verdict").replaceChildren(...parts);
  if (recording) await showFilm($("own-film"), recording);
  $("verdict").scrollIntoView({ block: "nearest" });
}

function dateVerdict() {
  const shown = $("verdict").querySelector("b");
  shown?.parentNode.replaceWith(make("p", "muted", `Before your last edit: ${shown.textContent.slice(2)}`));
}

// Unlike setting its value, this can be undone.
function type(text) {
  if (!document.execCommand(text ? "insertText" : "delete", false, text)) {
    editor.setRangeText(text, editor.selectionStart, editor.selectionEnd, "end");
    editor.dispatchEvent(new Event("input"));
  }
}

function indent(isBack) {
  const { value, selectionStart, selectionEnd } = editor;
  if (!isBack && selectionStart === selectionEnd) return type("    ");
  const start = value.slice(0, selectionStart).lastIndexOf("\n") + 1;
  const end = selectionStart === selectionEnd ? `${value}\n`.indexOf("\n", start) : selectionEnd;
  const lines = value.slice(start, end), moved = isBack ? lines.replace(/^ {1,4}/gm, "") : lines.replace(/^(?=.)/gm, "    ");
  if (moved === lines) return;
  editor.setSelectionRange(start, end);
  type(moved);
  if (selectionStart !== selectionEnd) editor.setSelectionRange(start, start + moved.length);
}

editor.addEventListener("keydown", (event) => {
  const { key } = event, line = editor.value.slice(0, editor.selectionStart).split("\n").pop();
  if (key === "Enter" && (event.ctrlKey || event.metaKey)) run(null);
  else if (key === "Enter" && !event.isComposing) type(`\n${/^ */.exec(line)[0]}${line.trimEnd().endsWith(":") ? "    " : ""}`);
  else if (key === "Tab" && !leavesOnTab) indent(event.shiftKey);
  else return void (leavesOnTab = key === "Escape" || (key === "Shift" && leavesOnTab));
  event.preventDefault();
});
editor.addEventListener("input", () => {
  keep({ [kind()]: editor.value });
  dateVerdict();
});
$("problem").value = stored().problem ?? "";
$("problem").onchange = () => {
  keep({ problem: $("problem").value });
  for (const id of ["verdict", "own-film"]) $(id).replaceChildren();
  showDraft();
};
$("restart").onclick = () => replaceCode(Python.setup.starters[kind()]);
$("earlier").onchange = () => $("earlier").value && replaceCode(earlierCode()[$("earlier").value]);
$("check").onclick = () => run(null);
$("watch").onclick = () => run(state.stream);
$("stop").onclick = () => running && Object.assign(running, { wasAsked: true }).stop("Stopped.");
$("download").onclick = () => Object.assign(make("a", ""), {
  href: URL.createObjectURL(new Blob([editor.value], { type: "text/x-python" })), download: "mine.py",
}).click();
addEventListener("storage", ({ key }) => key === CODE_KEY && showDraft());
