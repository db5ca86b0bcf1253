// Replays frames that Python recorded. No algorithm is written here.
const mountPlayer = (() => {
  "use strict";
  const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64];
  const PALETTE = {{ palette | length }};
  const LAYERS = 18, PHONE = 560;

  // Strings become text nodes, so a colour's name can never be read as markup.
  function make(tag, className, ...children) {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
  }

  async function unpack(text) {
    const bytes = Uint8Array.from(atob(text), (each) => each.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
  }

  // Keeps an element for each mark, so that a ball slides from its old place to its new one.
  class Picture {
    constructor(svg, sprites) {
      Object.assign(this, { svg, sprites });
    }

    group() { return document.createElementNS(this.svg.namespaceURI, "g"); }

    load(reel) {
      this.reel = reel;
      this.shown = new Map();
      this.layers = Array.from({ length: LAYERS }, () => this.group());
      this.svg.replaceChildren(...this.layers);
      this.svg.setAttribute("viewBox", `0 -4 ${reel.width} ${reel.height + 8}`);
    }

    marksAt(frame) {
      const marks = new Map();
      for (const [gone, changed] of this.reel.changes.slice(0, frame + 1)) {
        for (const id of gone) marks.delete(id);
        for (const mark of changed) marks.set(mark[0], mark);
      }
      return marks;
    }

    show(reel, frame) {
      this.svg.classList.toggle("moving", reel === this.reel && Math.abs(frame - this.frame) <= 1);
      if (reel !== this.reel) this.load(reel);
      this.frame = frame;
      const marks = this.marksAt(frame), before = new Map(this.shown);
      const elements = [...marks.values()].map(([id, x, y, sprite, source]) =>
        [this.element(id, sprite, before.get(source)), x, y]);
      for (const [id, element] of before) {
        if (!marks.has(id)) { element.remove(); this.shown.delete(id); }
      }
      this.svg.getBoundingClientRect();  // The browser must see where each starts, to move it.
      for (const [element, x, y] of elements) element.style.transform = `translate(${x}px, ${y}px)`;
    }

    element(id, sprite, source) {
      if (!this.shown.has(id)) {
        const element = this.group();
        element.setAttribute("class", source ? "mark" : "arriving");
        element.style.transform = source?.style.transform ?? "";
        this.shown.set(id, element);
      } else {
        this.shown.get(id).setAttribute("class", "mark");
      }
      const element = this.shown.get(id), [layer, role, markup] = this.sprites[sprite];
      if (element.sprite !== sprite) {
        element.sprite = sprite;
        element.innerHTML = markup;  // Python has escaped its text.
        element.dataset.role = role;
        if (element.parentNode !== this.layers[layer]) this.layers[layer].append(element);
      }
      return element;
    }
  }

  class Player {
    constructor(root, { films, sprites, legend, start }) {
      Object.assign(this, { root, films, chosen: 0, timer: null, places: films.map(() => start) });
      this.picture = new Picture(this.find(".picture"), sprites);
      this.tabs = films.map((film, i) => {
        const tab = Object.assign(make("button", "", film.tab), { type: "button" });
        tab.dataset.key = i + 1;
        return tab;
      });
      if (films.length > 1) {
        this.find(".tabs").append(...this.tabs);
        this.find(".keys").append(` · 1 to ${Math.min(9, films.length)} tabs`);
      }
      this.find(".legend").append(...legend.map(([colour, label, name]) =>
        make("span", "", make("span", `ball c${colour % PALETTE}`, label), " = ", make("bdi", "", name))));
      this.find(".full").hidden = !document.fullscreenEnabled;
      this.speed = this.find(".speed");
      this.speed.append(...SPEEDS.map((speed) => new Option(`${speed} / s`, speed, false, speed === 1)));

      this.speed.addEventListener("change", () => {
        root.focus({ preventScroll: true });
        if (this.timer) this.play();
      });
      this.find(".timeline").addEventListener("input", (event) => this.jump(+event.target.value));
      root.addEventListener("click", (event) => {
        // After a click, space must play, and not press that button again.
        if (this.press(event.target.dataset.key) && event.detail) root.focus({ preventScroll: true });
      });
      new ResizeObserver(() => requestAnimationFrame(() => this.isPhone !== this.wasPhone && this.draw())).observe(root);
      this.draw();
      root.classList.add("ready");
    }

    find(selector) { return this.root.querySelector(selector); }
    get film() { return this.films[this.chosen]; }
    get frame() { return this.places[this.chosen]; }
    get last() { return this.film.frames.length - 1; }
    get isPhone() { return this.root.clientWidth < PHONE; }

    // How much of it is on the screen, from 0 to 1. The one last used gets a start.
    get inView() {
      if (document.fullscreenElement) return +(document.fullscreenElement === this.root);
      const { top, bottom, height } = this.root.getBoundingClientRect();
      const share = (Math.min(bottom, innerHeight) - Math.max(top, 0)) / Math.min(height, innerHeight);
      return share > 0.3 ? share + (this.root.contains(document.activeElement) ? 0.5 : 0) : 0;
    }

    press(key, stride = 1) {
      const stops = [0, this.film.phase2Start, this.last];
      const frames = {
        ArrowRight: this.frame + stride, PageDown: this.frame + 1,
        ArrowLeft: this.frame - stride, PageUp: this.frame - 1,
        Home: 0, End: this.last,
        "]": stops.find((stop) => stop > this.frame) ?? this.last,
        "[": stops.filter((stop) => stop < this.frame).pop() ?? 0,
      };
      if (key in frames) this.jump(frames[key]);
      else if (key === " ") this.timer ? this.pause() : this.play();
      else if (["+", "=", "-"].includes(key)) this.changeSpeed(key === "-" ? -1 : 1);
      else if (key === "g") this.jump(parseInt(prompt(`Go to step, from 0 to ${this.last}`), 10));
      else if (key === "f") this.fillScreen();
      else if (/^\d+$/.test(key) && this.films[key - 1]) { this.chosen = key - 1; this.jump(this.frame); }
      else return false;
      return true;
    }

    fillScreen() {
      (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen?.())?.catch(() => {});
    }

    go(frame) {
      if (!Number.isNaN(frame)) this.places[this.chosen] = Math.max(0, Math.min(frame, this.last));
      if (this.frame === this.last) this.pause();
      this.draw();
    }

    jump(frame) { this.pause(); this.go(frame); }

    pause() {
      clearInterval(this.timer);
      this.timer = null;
      this.find(".play").textContent = "Play";
    }

    play() {
      this.jump(this.frame === this.last ? 0 : this.frame);
      this.timer = setInterval(() => this.go(this.frame + 1), 1000 / this.speed.value);
      this.find(".play").textContent = "Pause";
    }

    changeSpeed(by) {
      this.speed.selectedIndex = Math.max(0, Math.min(this.speed.selectedIndex + by, SPEEDS.length - 1));
      if (this.timer) this.play();
    }

    draw() {
      const { film, frame, last } = this, now = film.frames[frame];
      const reel = film.reels[+(this.wasPhone = this.isPhone)];
      const texts = {
        title: film.title, phase: `· ${now.heading}`, guide: now.guide, sentence: now.text, rules: film.rules,
        tallies: now.tallies, worst: now.worst, invariant: now.invariant, position: `step ${frame} of ${last}`,
      };
      for (const [name, text] of Object.entries(texts)) this.find(`.${name}`).textContent = text ?? "";
      const code = film.code[frame < film.phase2Start ? 0 : 1] ?? [];
      this.find(".code").replaceChildren(...code.map((line, i) => make("span", i === now.line ? "lit" : "", line)));
      this.find(".stage").classList.toggle("short", reel.isRoomy);
      this.find(".sentence").className = `sentence ${frame === last ? film.mood : ""}`;
      this.find(".sentence").setAttribute("aria-live", this.timer ? "off" : "polite");
      this.tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", i === this.chosen));
      Object.assign(this.find(".timeline"), { max: last, value: frame });
      this.root.style.setProperty("--pace", `${Math.min(0.45, this.timer ? 0.8 / this.speed.value : 1)}s`);
      this.picture.show(reel, frame);
      this.root.dispatchEvent(new CustomEvent("frame", { detail: frame, bubbles: true }));
    }
  }

  let players = [];
  const isAlone = document.body.classList.contains("one-trace");

  function inView() {
    const best = players.reduce((a, b) => (b.inView > a.inView ? b : a), players[0]);
    const keyed = isAlone || best?.inView ? best : null;
    for (const player of players) player.root.classList.toggle("keyed", player === keyed);
    return keyed;
  }

  // In a lesson, the keys that scroll are left to the page, until a trace has been clicked.
  function onKey(event) {
    const player = inView(), { target, key } = event;
    if (!player || event.ctrlKey || event.metaKey || event.altKey) return;
    const isInside = player.root.contains(target), scrolls = /^( |Page.*|Home|End)$/.test(key);
    if (!isInside && target.matches("input, textarea, select")) return;
    if (key === " " && target.matches("button:focus-visible, select")) return;
    if (scrolls && !(isAlone || isInside || document.fullscreenElement)) return;
    if (player.press(key, event.shiftKey ? 10 : 1)) event.preventDefault();
  }

  addEventListener("keydown", onKey);
  for (const name of ["scroll", "focusin"]) addEventListener(name, inView, { passive: true });
  document.addEventListener("fullscreenchange", () => {
    for (const { root } of players) {
      root.querySelector(".full").textContent = document.fullscreenElement === root ? "Exit" : "Full screen";
    }
  });
  async function mount(root, recording) {
    const player = new Player(root, await unpack(recording));
    players.filter((each) => !each.root.isConnected).forEach((each) => each.pause());
    players = [...players.filter((each) => each.root.isConnected), player];
    inView();
    return player;
  }

  for (const root of document.querySelectorAll(".player")) {
    mount(root, root.dataset.recording).catch(
      () => root.replaceChildren("This browser is too old to play the trace. One from 2023 on will do."));
  }
  return mount;
})();
