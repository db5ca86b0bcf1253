// The duel. It keeps the pairs that were compared, and Python gives every answer.
const duel = { pairs: [], picked: null, isOver: false, verdict: "", turn: 0, colouring: null };
const terms = $("terms").elements;

// The terms and the pairs, as an address gives them. What is out of range is left out.
function setDuel({ n, m, pairs, verdict = "" }) {
  terms.m.value = ["2", "3"].includes(m) ? m : "";
  const most = terms.m.value ? {{ most_searched }} : +terms.n.lastChild.value;
  for (const option of terms.n) option.disabled = option.value > most;
  terms.n.value = Math.max(3, Math.min(most, parseInt(n, 10) || +DUEL.n));
  const given = [...pairs.matchAll(/(\d+)-(\d+)/g)].map(([, left, right]) => [left - 1, right - 1]);
  const isSound = (pair) => pair[0] !== pair[1] && pair.every((ball) => ball >= 0 && ball < terms.n.value);
  Object.assign(duel, { pairs: given.filter(isSound), picked: null, isOver: false });
  const isBall = /^\d+$/.test(verdict) && verdict >= 1 && +verdict <= +terms.n.value;
  duel.verdict = isBall || verdict === "none" ? verdict : "";
}

async function showDuel(isHint = false) {
  const wish = isHint ? "hint" : duel.verdict ? "verdict" : "", ball = +duel.verdict ? duel.verdict - 1 : null;
  const turn = ++duel.turn, given = { n: +terms.n.value, m: +terms.m.value || null, pairs: duel.pairs, ask: wish, ball };
  if (duel.isOver) return;
  const pairs = duel.pairs.map(([left, right]) => `${left + 1}-${right + 1}`).join(".");
  remember({ n: terms.n.value, m: terms.m.value, pairs, verdict: duel.verdict });
  duel.colouring = null;
  drawBalls();
  if (!duel.pairs.length) say($("duel-said"), "The adversary is getting ready…", "muted");
  const reply = await ask("duelling", given);
  if (turn !== duel.turn || !reply) return;
  say($("duel-said"), reply.error ?? (reply.said || "Pick two balls."), reply.error ? "warn" : reply.mood);
  Object.assign(duel, { isOver: reply.mood === "good" || "error" in reply, colouring: reply.colouring });
  const rows = Object.entries(reply.rows ?? {}).map(([name, items]) =>
    make("p", "", make("span", "muted", name), ...(items.length ? items : ["none"]).map((item) => make("span", "", item))));
  $("known").replaceChildren(...(reply.error ? [] : [make("p", "", make("b", "", reply.score)), ...rows, make("p", "", reply.rule)]));
  drawBalls();
}

function drawBalls() {
  const focused = [...$("balls").children].indexOf(document.activeElement);
  $("balls").replaceChildren(...Array.from({ length: +terms.n.value }, (_, ball) => {
    const [colour, name] = duel.colouring?.[ball] ?? [];
    const button = make("button", name ? `c${colour % {{ palette | length }}}` : "", ...(name ? [make("small", "", ball + 1), name] : [ball + 1]));
    button.setAttribute("aria-pressed", ball === duel.picked);
    button.setAttribute("aria-label", `Ball ${ball + 1}${name ? `, ${name}` : ""}`);
    return Object.assign(button, { type: "button", onclick: () => pick(ball) });
  }));
  $("balls").children[focused]?.focus({ preventScroll: true });
  $("none-wins").disabled = $("hint").disabled = $("it-wins").disabled = duel.isOver;
  $("it-wins").textContent = `${duel.picked === null ? "This ball" : `Ball ${duel.picked + 1}`} is in the majority`;
}

function pick(ball) {
  const first = duel.picked;
  if (duel.isOver) return;
  duel.picked = first === null ? ball : null;
  if (first === null || first === ball) return drawBalls();
  Object.assign(duel, { pairs: [...duel.pairs, [first, ball]], verdict: "" });
  showDuel();
}

function giveVerdict(ball) {
  Object.assign(duel, { picked: null, verdict: ball === null ? "none" : String(ball + 1) });
  showDuel();
}

for (const name of ["submit", "change"]) {
  $("terms").addEventListener(name, (event) => {
    event.preventDefault();
    setDuel({ n: terms.n.value, m: terms.m.value, pairs: "" });
    showDuel();
  });
}
$("it-wins").onclick = () => duel.picked === null
  ? say($("duel-said"), "Pick one ball first, and then press this again.", "warn") : giveVerdict(duel.picked);
$("none-wins").onclick = () => giveVerdict(null);
$("hint").onclick = () => showDuel(true);
