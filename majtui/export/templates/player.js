// Replays frames that Python recorded. No algorithm is written here.
(() => {
  "use strict";
  const SPEEDS = [0.25, 0.5, 1, 2, 4, 8, 16, 64];
  const PALETTE = {{ palette | length }};

  // Strings become text nodes, so a colour's name can never be read as markup.
  function make(tag, className, ...children) {
    const element = document.createElement(tag);
    element.className = className;
    element.append(...children);
    return element;
  }

  function meter(value, max, label) {
    const bar = Object.assign(make("progress", ""), { max: Math.max(1, max), value });
    bar.setAttribute("aria-label", label);
    return bar;
  }

  function scrollTo(row, element) {
    if (element) row.scrollLeft = element.offsetLeft - row.clientWidth * 0.6;
  }

  // A frame has only the changes to its rows. This gives each its whole rows.
  function unfold(story) {
    let earlier = new Map();
    for (const frame of story.frames) {
      frame.rows = frame.rows.map((change) => {
        if (typeof change === "string") return earlier.get(change);
        const [label, text, share, start, removed, added] = change;
        const items = [...(earlier.get(label)?.items ?? [])];
        items.splice(start, removed, ...added);
        return { label, text, share, items };
      });
      earlier = new Map(frame.rows.map((row) => [row.label, row]));
    }
  }

  class Player {
    constructor(root) {
      this.root = root;
      this.data = JSON.parse(root.querySelector("script").textContent);
      const { stories, race, start, balls, legend } = this.data;
      stories.forEach(unfold);
      this.films = [...stories, ...(race ? [{ title: "Race", ...race }] : [])];
      this.places = this.films.map(() => start);
      this.chosen = 0;
      this.timer = null;

      this.tabs = this.films.map((film, i) => {
        const tab = Object.assign(make("button", "", film.title), { type: "button" });
        tab.dataset.key = i + 1;
        return tab;
      });
      if (this.tabs.length > 1) this.find(".tabs").append(...this.tabs);
      this.slots = balls.map((colour, i) =>
        make("span", "slot", make("small", "", i + 1), this.ball(colour), make("span", "pointer")));
      this.find(".ribbon").append(...this.slots);
      this.find(".legend").append(...legend.map(([c, name]) => make("span", "", this.ball(c), " ", name)));
      this.speed = this.find(".speed");
      this.speed.append(...SPEEDS.map((speed) => new Option(`${speed} / s`, speed, false, speed === 1)));

      this.speed.addEventListener("change", () => this.timer && this.play());
      this.find(".timeline").addEventListener("input", (event) => this.jump(+event.target.value));
      root.addEventListener("click", (event) => this.press(event.target.dataset.key));
      const keys = document.body.classList.contains("one-trace") ? document : root;
      keys.addEventListener("keydown", (event) => this.onKey(event));
      this.draw();
    }

    find(selector) { return this.root.querySelector(selector); }
    get film() { return this.films[this.chosen]; }
    get frame() { return this.places[this.chosen]; }
    get last() { return this.film.frames.length - 1; }

    onKey(event) {
      const isOwn = event.target.matches("select") || (event.key === " " && event.target.matches("button:focus-visible"));
      if (isOwn || event.ctrlKey || event.metaKey || event.altKey) return;
      if (this.press(event.key, event.shiftKey ? 10 : 1)) event.preventDefault();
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
      else if (/^\d$/.test(key) && this.films[key - 1]) { this.chosen = key - 1; this.jump(this.frame); }
      else return false;
      return true;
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

    ball(colour) { return make("span", `ball c${colour % PALETTE}`, this.data.labels[colour]); }

    item([[first, second], weight, state]) {
      const pair = second === undefined ? [] : [first === second ? "=" : "≠", this.ball(second)];
      return make("span", `item ${state}`, this.ball(first), ...pair, weight > 1 ? `×${weight}` : "");
    }

    row({ label, text, share, items }) {
      const bar = share ? [meter(...share, "The count, out of all the balls")] : [];
      const content = items.length ? items.map((item) => this.item(item)) : [...bar, make("b", "", text || "·")];
      return make("div", "row", make("span", "muted", label), make("div", "items", ...content));
    }

    lane(story, index, news) {
      const frame = story.frames[index], phase = index < story.phase2Start ? 0 : 1;
      const isRacing = news !== undefined, isOver = index === story.frames.length - 1;
      const [phase1, phase2] = frame.tally, [left, right, same] = frame.compared ?? [];
      const balls = this.data.balls;
      const pair = frame.compared && !isRacing
        ? [this.ball(balls[left]), same ? " = " : " ≠ ", this.ball(balls[right]), " "] : [];
      const mood = isOver ? (story.wins ? "good" : "warn") : "";
      const scale = isRacing ? Math.max(...this.data.stories.map((each) => each.worst)) : story.worst;
      const code = story.code[phase].map((line, i) => make("span", i === frame.line ? "lit" : "", line));
      const about = ` · ${story.headings[phase]} · ${this.data.rules} rules · stores ${frame.stored}`;
      return make("div", "lane",
        make("p", "", make("b", "", story.title), make("span", "muted", about)),
        make("p", `sentence ${mood}`, ...pair, isRacing ? news : frame.text),
        make("div", "state", ...frame.rows.map((row) => this.row(row))),
        ...(isRacing ? [] : [make("pre", "", ...code), make("p", "", make("span", "muted", "Invariant: "), frame.invariant)]),
        make("p", "tally", make("span", "muted", "Comparisons: "), `${phase1} + ${phase2} = `,
          make("b", "total", phase1 + phase2), " ", meter(phase1 + phase2, scale, "Comparisons so far"),
          make("span", "muted", ` worst case ${story.worst}`)));
    }

    draw() {
      const { film, frame, last } = this, { stories, balls } = this.data;
      const isRacing = !stories.includes(film), lanes = this.find(".lanes");
      lanes.classList.toggle("racing", isRacing);
      lanes.replaceChildren(...(isRacing
        ? film.frames[frame].map(([index, news], i) => this.lane(stories[i], index, news))
        : [this.lane(film, frame)]));
      for (const row of lanes.querySelectorAll(".items")) {
        scrollTo(row, row.querySelector(".active") ?? row.querySelector(".item:last-child"));
      }
      const newest = frame > 0 && frame <= balls.length ? [[frame - 1, ""]] : [];
      const marks = isRacing ? newest : film.frames[frame].marks, captions = new Map(marks);
      this.slots.forEach((slot, i) => {
        slot.classList.toggle("marked", captions.has(i));
        slot.lastChild.textContent = captions.has(i) ? captions.get(i) : "";
      });
      scrollTo(this.find(".ribbon"), this.slots[marks[0]?.[0] ?? 0]);
      this.tabs.forEach((tab, i) => tab.setAttribute("aria-pressed", i === this.chosen));
      Object.assign(this.find(".timeline"), { max: last, value: frame });
      this.find(".position").textContent = `step ${frame} of ${last}`;
      this.find(".announcer").textContent = isRacing || this.timer ? "" : film.frames[frame].text;
    }
  }

  document.querySelectorAll(".player").forEach((root) => new Player(root));
})();
