// What is wrong with any frame of any trace on the page.
() => {
const faultsOf = (player) => {
  const faults = new Set(), places = new Set(), isPhone = Math.min(innerWidth, innerHeight) < 500;
  const find = (selector) => player.querySelector(selector), box = (element) => element.getBoundingClientRect();
  const press = (key) => find(`[data-key="${key}"]`).click();
  // A letter fills about the middle of its line's box.
  const inked = ({ left, right, top, bottom }) => ({ left: left + 1.5, right: right - 1.5, top: top + 0.25 * (bottom - top), bottom: bottom - 0.25 * (bottom - top) });
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  press("Home");
  for (let frame = 0; frame <= +find(".timeline").max; frame++, press("ArrowRight")) {
    const svg = find(".picture"), edge = box(svg), scale = svg.getScreenCTM().a;
    const note = (fault) => faults.add(`${find(".title").textContent}: ${fault}`);
    const texts = [...svg.querySelectorAll("text")].filter((each) => each.textContent.trim())
      .map((each) => ({ text: each.textContent, mark: each.parentNode, size: scale * each.getAttribute("font-size"), ...inked(box(each)) }));
    const balls = [...svg.querySelectorAll("circle:last-of-type")].map((each) => ({ mark: each.parentNode, ...inked(box(each)) }));
    texts.forEach((each, i) => {
      if (each.size < (isPhone ? 8.5 : 12)) note(`too small, at ${each.size.toFixed()} px`);
      if (each.left < edge.left || each.right > edge.right || each.top < edge.top || each.bottom > edge.bottom) note(`clipped: ${each.text}`);
      const cover = [...texts.slice(0, i), ...balls].find((other) => other.mark !== each.mark && meet(each, other));
      if (cover) note(`covered: ${each.text}, by ${cover.text ?? "a ball"}`);
    });
    for (const part of player.querySelectorAll(".legend, .sentence")) if (part.scrollHeight > part.clientHeight + 2) note(`clipped: ${part.className}`);
    const next = box(find(".main"));
    places.add(Math.round(next.top - box(player).top));
    const mayScroll = isPhone && (find(".title").textContent === "Race" || find(".legend").children.length > 4);
    if (next.bottom - edge.top > innerHeight && !mayScroll) note("the picture and Next do not fit together");
  }
  if (Math.max(...places) - Math.min(...places) > 1) faults.add(`${find(".title").textContent}: Next moves`);
  return [...faults];
};
return [...document.querySelectorAll(".player")].flatMap((player) => {
  const tabs = [...player.querySelectorAll(".tabs button")];
  return (tabs.length ? tabs : [null]).flatMap((tab) => (tab?.click(), faultsOf(player)));
});
}
