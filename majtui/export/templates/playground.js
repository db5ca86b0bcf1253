// The page's tabs and address, and the trace. Python works everything out, and this shows it.
const $ = (id) => document.getElementById(id);
const USUAL = { tab: "trace", stream: "AAACCBBCCCBCC", algorithm: "mjrty", rules: "paper", k: "3", step: "0" };
const DUEL = { n: "5", m: "", pairs: "", verdict: "" };
const settings = $("settings").elements;
let python, state = { ...USUAL, ...DUEL };

// Strings become text nodes, so nothing typed can be read as markup.
function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), { className });
  element.append(...children);
  return element;
}
const table = (header, ...rows) => make("table", "figures",
  make("tr", "", ...header.map((cell) => make("th", "", cell))),
  ...rows.map((row) => make("tr", "", ...row.map((cell) => make("td", "", cell)))));
const say = (element, text, mood = "") => Object.assign(element, { textContent: text, className: mood });

async function showFilm(holder, recording) {
  const root = $("player").content.firstElementChild.cloneNode(true);
  holder.replaceChildren(root);
  return mountPlayer(root, recording);
}

// Gives nothing if Python has failed, and the page then says so.
async function ask(job, given) {
  try {
    if (!python || python.isStopped) {
      [$("loading").hidden, $("failed").hidden] = [false, true];
      (python = new Python()).ready.then(() => ($("loading").hidden = true), () => {});
    }
    return await python.ask(job, given);
  } catch (error) {
    [$("loading").hidden, $("failed").hidden, $("cause").textContent] = [true, false, error.message];
    return null;
  }
}

const isHeavy = (name) => [...$("heavy").children].some((option) => option.value === name);
let addressTimer, address;
function remember(changes) {
  Object.assign(state, changes);
  const unused = [isHeavy(state.algorithm) ? "rules" : "k", ...(state.tab === "trace" ? ["tab"] : [])];
  unused.push(...Object.keys(DUEL).filter((key) => state[key] === DUEL[key]));
  address = `#${new URLSearchParams(Object.entries(state).filter(([key]) => !unused.includes(key)))}`;
  addressTimer ??= setTimeout(() => {
    addressTimer = null;
    history.replaceState(null, "", address);
  }, trace.player?.timer ? 400 : 0);  // Safari refuses a page that does this too often.
}

function followAddress() {
  const given = new URLSearchParams(location.hash.slice(1));
  state = Object.fromEntries(Object.entries({ ...USUAL, ...DUEL }).map(([key, usual]) => [key, given.get(key) ?? usual]));
  for (const name of ["stream", "algorithm", "rules", "k"]) settings[name].value = state[name];
  setDuel(state);
  showTab(["duel", "write"].includes(state.tab) ? state.tab : "trace");
}

function showTab(tab) {
  remember({ tab });
  for (const button of $("tabs").children) {
    button.setAttribute("aria-pressed", button.dataset.tab === tab);
    $(button.dataset.tab).hidden = button.dataset.tab !== tab;
  }
  ({ trace: showTrace, duel: showDuel, write: showEditor })[tab]();
}

const trace = { asked: "", player: null, predictions: [], isPredicting: false, marks: new Map(), answeredAt: 0 };

async function showTrace() {
  const { stream, algorithm, rules } = state, k = isHeavy(algorithm) ? state.k : null;
  [settings.k.parentNode.hidden, settings.rules.parentNode.hidden] = [k === null, k !== null];
  const given = { stream, algorithm, rules, k }, asked = JSON.stringify(given);
  if (asked === trace.asked) return trace.player?.jump(parseInt(state.step, 10) || 0);
  Object.assign(trace, { asked, player: null });
  $("film").replaceChildren();
  $("beneath").hidden = $("prediction").hidden = true;
  say($("trace-said"), "Tracing…", "muted");
  const reply = await ask("tracing", given);
  if (asked !== trace.asked) return;
  say($("trace-said"), reply?.error ?? "", "warn");
  if (!reply) trace.asked = "";
  if (!reply || reply.error) return;
  const step = parseInt(state.step, 10) || 0, player = await showFilm($("film"), reply.recording);
  if (asked !== trace.asked) return;
  Object.assign(trace, { player, predictions: reply.predictions ?? [] });
  $("tallies").replaceChildren(table([reply.about, "Phase 1", "Phase 2", "Total"], ...reply.tallies));
  $("listing").hidden = $("predict").disabled = !reply.code;
  $("listing").lastChild.textContent = reply.code;
  player.jump(step);
  predict(trace.isPredicting && Boolean(reply.code));
}

function predict(isPredicting) {
  Object.assign(trace, { isPredicting, marks: new Map() });
  $("predict").setAttribute("aria-pressed", isPredicting);
  $("film").classList.toggle("predicting", isPredicting);
  [$("prediction").hidden, $("beneath").hidden] = [!isPredicting, isPredicting];
  $("feedback").replaceChildren();
  const { player } = trace;
  if (isPredicting) player.jump(player.frame === player.last ? 0 : player.frame);
}

function askNext(frame) {
  const asked = trace.predictions[frame], { marks } = trace;
  const score = () => `${[...marks.values()].filter(Boolean).length} of ${marks.size}`;
  const button = (text, onclick) => Object.assign(make("button", "", text), { type: "button", onclick });
  $("ask").textContent = asked?.ask ?? `That is the end. You predicted ${score()} steps.`;
  const hadFocus = $("choices").contains(document.activeElement);
  $("choices").replaceChildren(...asked?.choices.map((text, place) => button(text, ({ detail, timeStamp }) => {
    if (detail && timeStamp - trace.answeredAt < 350) return;  // A double tap would answer the next one unseen.
    trace.answeredAt = timeStamp;
    const isRight = place === asked.right;
    if (!marks.has(frame)) marks.set(frame, isRight);  // Only the first answer to a step counts.
    $("feedback").replaceChildren(
      make("b", isRight ? "good" : "warn", isRight ? "✓ Right. " : `✗ That step was: ${asked.choices[asked.right]}. `),
      make("span", "muted", `Score ${score()}.`));
    trace.player.jump(frame + 1);
  })) ?? [button("Start again", () => predict(true))]);
  if (hadFocus) $("choices").firstChild.focus({ preventScroll: true });
  $("prediction").scrollIntoView({ block: "nearest" });
}

function takeSettings(event) {
  event.preventDefault();
  const given = Object.fromEntries(new FormData($("settings")));
  const isSame = Object.entries(given).every(([key, value]) => state[key] === value);
  remember({ ...given, step: isSame ? state.step : "0" });
  if (event.type === "submit") document.activeElement.blur();  // So that the arrows step the trace.
  showTrace();
}

$("film").addEventListener("frame", ({ detail }) => {
  if (!trace.player) return;
  remember({ step: String(detail) });
  if (trace.isPredicting) askNext(detail);
});
for (const name of ["submit", "change"]) $("settings").addEventListener(name, takeSettings);
$("predict").onclick = () => {
  trace.isPredicting = !trace.isPredicting;  // If a trace is on its way, that starts it.
  if (trace.player) predict(trace.isPredicting);
};
$("tabs").onclick = ({ target }) => target.dataset.tab && showTab(target.dataset.tab);
$("retry").onclick = () => location.reload();
addEventListener("hashchange", followAddress);
