// Replays frames that Python recorded. No algorithm is written here.
const mountPlayer = (() => {
  "use strict";
  const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64];
  const PALETTE = {{ palette | length }};
  const LAYERS = 18, LONGEST_TEXTS = 4, LEGEND_IN_FULL = 12;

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
      new ResizeObserver(() => requestAnimationFrame(() => this.refit())).observe(root);
      this.refit();
      root.classList.add("ready");
    }

    // Fits the player again, if its film or its room has changed.
    refit() {
      const room = [this.chosen, this.root.clientWidth, innerHeight, this.root.parentNode?.className].join();
      if (room !== this.room) this.fit();
      this.room = room;
      this.draw();
    }

    // Each text gets the height of its longest, so that the controls never move.
    steady() {
      const parts = [".top", ".code", ".sentence", ".facts"].map((each) => this.find(each));
      const frames = [...this.film.frames.keys()], length = (frame, key) => this.film.frames[frame][key]?.length ?? 0;
      const longest = ["text", "guide", "heading", "invariant"].flatMap((key) =>
        frames.sort((a, b) => length(b, key) - length(a, key)).slice(0, LONGEST_TEXTS));
      for (const part of parts) part.style.minHeight = "";
      const heights = [...new Set([0, this.last, ...longest])].map((frame) => {
        this.write(frame);
        return parts.map((part) => part.getBoundingClientRect().height);
      });
      parts.forEach((part, i) => (part.style.minHeight = `${Math.max(...heights.map((each) => each[i]))}px`));
    }

    // Takes the first layout whose smallest type can be read. If none fits the height, the page scrolls.
    fit() {
      const { root } = this, svg = this.picture.svg, stage = this.find(".stage");
      const least = Math.min(innerWidth, innerHeight) < 500 ? 9 : innerWidth < 1100 ? 10 : 12.2;  // A phone, a notebook, a laptop.
      const fills = isAlone || document.fullscreenElement === root;
      const above = document.fullscreenElement || !root.closest(".one-trace, #film") ? 0 : root.getBoundingClientRect().top + scrollY;
      const measure = (reel) => {
        stage.classList.toggle("short", reel.isRoomy);
        svg.style.height = "0";
        this.steady();
        const bottom = Math.max(...[...root.children].map((each) => each.getBoundingClientRect().bottom));
        const beside = getComputedStyle(stage).flexDirection === "row" ? stage.offsetHeight : 0;
        const free = innerHeight - above - (bottom - root.getBoundingClientRect().top - beside) - (fills ? 0.025 * innerHeight : 16);
        const tall = reel.height + 8, natural = (tall * svg.clientWidth) / reel.width, needed = (tall * least) / reel.smallestType;
        return { reel, free, natural, needed };
      };
      const layouts = this.film.reels.map(measure), wideEnough = layouts.filter((each) => each.natural >= each.needed);
      const best = wideEnough.find((each) => each.free >= each.needed)
        ?? wideEnough.sort((a, b) => a.needed - a.free - (b.needed - b.free))[0] ?? layouts.at(-1);
      const { reel, free, natural, needed } = measure(best.reel);
      const most = fills && innerWidth > innerHeight ? free : Math.min(natural, free, Math.max(needed, 0.55 * innerHeight));
      svg.style.height = `${Math.max(Math.min(needed, natural), most)}px`;
      this.reel = reel;
    }

    find(selector) { return this.root.querySelector(selector); }
    get film() { return this.films[this.chosen]; }
    get frame() { return this.places[this.chosen]; }
    get last() { return this.film.frames.length - 1; }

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
      else if (/^\d+$/.test(key) && this.films[key - 1]) { this.chosen = key - 1; this.pause(); this.refit(); }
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

    write(frame) {
      const { film, last } = this, now = film.frames[frame];
      const texts = {
        title: film.title, phase: `· ${now.heading}`, guide: now.guide, sentence: now.text, rules: film.rules,
        tallies: now.tallies, worst: now.worst, invariant: now.invariant, position: `step ${frame} of ${last}`,
      };
      for (const [name, text] of Object.entries(texts)) this.find(`.${name}`).textContent = text ?? "";
      const code = film.code[frame < film.phase2Start ? 0 : 1] ?? [];
      this.find(".code").replaceChildren(...code.map((line, i) => make("span", i === now.line ? "lit" : "", line)));
      this.find(".sentence").className = `sentence ${frame === last ? film.mood : ""}`;
      this.find(".position").style.minWidth = `${8 + 2 * String(last).length}ch`;
    }

    // A long legend names only the colours that are in the picture.
    drawLegend() {
      const entries = [...this.find(".legend").children];
      const drawn = new Set([...this.root.querySelectorAll("[data-role]:not([data-role=''])")].map((ball) => ball.textContent));
      for (const entry of entries) entry.hidden = entries.length > LEGEND_IN_FULL && !drawn.has(entry.firstChild.textContent);
    }

    draw() {
      const { frame, last, reel } = this;
      this.write(frame);
      this.find(".sentence").setAttribute("aria-live", this.timer ? "off" : "polite");
      this.tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", i === this.chosen));
      Object.assign(this.find(".timeline"), { max: last, value: frame });
      this.root.style.setProperty("--pace", `${Math.min(0.45, this.timer ? 0.8 / this.speed.value : 1)}s`);
      this.picture.show(reel, frame);
      this.drawLegend();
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
    if (key === "Escape") window.frameElement?.closest("[tabindex]")?.focus();  // Back to a notebook's cell.
    const isInside = player.root.contains(target), scrolls = /^( |Page.*|Home|End)$/.test(key);
    if (!isInside && target.matches("input, textarea, select")) return;
    if (key === " " && target.matches("button:focus-visible, select")) return;
    if (scrolls && !(isAlone || isInside || document.fullscreenElement)) return;
    if (player.press(key, event.shiftKey ? 10 : 1)) event.preventDefault();
  }

  addEventListener("keydown", onKey);
  // A phone's address bar changes the height as the page scrolls, and the picture must not jump then.
  addEventListener("resize", () => isAlone && players.forEach((player) => player.refit()));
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
