// Reads a typed answer as answers.py, numerals.py and vocabulary.py do, by the rules that they give.
const judgeAnswer = (() => {
  "use strict";
  const NUMERALS = {{ numerals | tojson }}, UNSURE = new RegExp(NUMERALS.unsure);
  const normalised = (text) => rewritten(text, NUMERALS.lookalikes).normalize("NFKC").trim();
  const lowered = (text) => normalised(text).toLowerCase();
  const rewritten = (text, rules) => rules.reduce((now, [pattern, replacement]) => now.replace(
    new RegExp(pattern, "g"), replacement.replace("\\g<0>", "$$&").replace(/\\(\d)/g, "$$$1")), text).trim();
  const verdict = (right, remark = "", isRead = true) => ({ right, remark, isRead });

  // A fraction is a pair of BigInts, in lowest terms.
  const abs = (x) => (x < 0n ? -x : x);
  const gcd = (a, b) => (b ? gcd(b, a % b) : a);
  function ratio(top, bottom) {
    if (!bottom) throw new RangeError();
    const common = gcd(abs(top), abs(bottom)) * (bottom < 0n ? -1n : 1n);
    return [top / common, bottom / common];
  }
  function fraction(text) {
    if (!/[0-9]/.test(text)) throw new RangeError();
    const [top, bottom] = text.split("/"), [whole, places = ""] = top.split(".");
    return ratio(BigInt(whole + places), bottom ? BigInt(bottom) : 10n ** BigInt(places.length));
  }
  const OPERATIONS = {
    "+": ([a, b], [c, d]) => ratio(a * d + c * b, b * d), "-": ([a, b], [c, d]) => ratio(a * d - c * b, b * d),
    "*": ([a, b], [c, d]) => ratio(a * c, b * d), "/": ([a, b], [c, d]) => ratio(a * d, b * c),
  };
  function chain(signs, part) {
    return (tokens) => {
      let total = part(tokens);
      while (signs.includes(tokens[0])) total = OPERATIONS[tokens.shift()](total, part(tokens));
      return total;
    };
  }
  const sum = chain(["+", "-"], chain(["*", "/"], power));
  function power(tokens) {
    const token = tokens.shift();
    if (token === "+" || token === "-") return OPERATIONS[token]([0n, 1n], power(tokens));
    const [a, b] = token === "(" ? sum(tokens) : fraction(token ?? "");
    if (token === "(" && tokens.shift() !== ")") throw new RangeError();
    if (tokens[0] !== "^") return [a, b];
    tokens.shift();
    const [exponent, under] = power(tokens), bits = (abs(a) > b ? abs(a) : b).toString(2).length;
    if (under > 1n || Number(abs(exponent)) * bits > NUMERALS.mostBits) throw new RangeError();
    return exponent < 0n ? ratio(b ** -exponent, a ** -exponent) : [a ** exponent, b ** exponent];
  }

  // Each is [top, bottom, places].
  function values(typed) {
    if (typed.length > NUMERALS.longest) return [];
    const digits = (_, ...words) => words.slice(0, 3).reduce((total, word) => total + (NUMERALS.words[word] ?? 0), 0);
    const inDigits = lowered(rewritten(typed, NUMERALS.before)).replace(new RegExp(NUMERALS.inWords, "g"), digits);
    const twice = inDigits.split("=").pop().match(new RegExp(NUMERALS.saidTwice));
    if (twice) {
      const [first, second] = twice.slice(1).filter((part) => part !== undefined).map(once);
      const agree = first.some((x) => second.some((y) => standsFor(x, y, 1) || standsFor(y, x, 1)));
      if (first.length && second.length) return agree ? [...first, ...second] : [];
      if (first.length && !UNSURE.test(inDigits) && twice[3]) return first;
    }
    return once(inDigits);
  }

  function standsFor([a, b, places], [top, bottom], leastPlaces) {
    const gap = abs(a * bottom - top * b);
    return !gap || (places >= leastPlaces && 2n * gap * 10n ** BigInt(places) <= b * bottom);
  }

  function once(inDigits) {
    if (UNSURE.test(inDigits)) return [];
    const text = rewritten(inDigits, NUMERALS.tidying), decimals = [];
    if (/^[-+]?[0-9]*[.,]?[0-9]+$/.test(text)) decimals.push(text.replace(",", "."));
    if (/^[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?$/.test(text)) decimals.push(text.replaceAll(",", ""));
    if (decimals.length) return decimals.map((each) => [...fraction(each), each.split(".")[1]?.length ?? 0]);
    if (text.length > NUMERALS.longestSum && !/^-?[0-9]+\/[0-9]+$/.test(text)) return [];
    const tokens = text.replace(/([0-9]+)_([0-9]+\/[0-9]+)/g, "($1+$2)").match(/[0-9]+(?:\.[0-9]+)?|./g) ?? [];
    try {
      const size = sum(tokens);
      return tokens.length ? [] : [[...size, 0]];
    } catch { return []; }
  }

  function judgeNumber({ accepted }, text) {
    const [top, bottom] = fraction(accepted[0]), readings = values(text);
    if (!readings.length) return verdict(false, NUMERALS.form, false);
    const fits = (places) => readings.some((each) => standsFor(each, [top, bottom], bottom > 1n ? places : Infinity));
    return !fits(2) && fits(1) ? verdict(false, NUMERALS.morePlaces, false) : verdict(fits(2));
  }

  const plain = (text) =>
    lowered(text).replace(/[\s,:()[\]{}=*×"'`]/g, "").replace(/[|;]/g, "/").replace(/\.$/, "") || lowered(text);
  const hasEach = (text, parts) => parts.length === 1 ? text === parts[0] : parts.some((part, place) =>
    ["", "/", "&", "+", "and"].some((joint) => text.startsWith(part + joint)
      && hasEach(text.slice((part + joint).length), parts.filter((_, other) => other !== place))));

  function judgeWords({ accepted }, text) {
    const spellings = [text, ...[/,/g, /\s+/g].map((cut) => text.trim().replace(cut, "/"))];
    return verdict(spellings.some((each) => accepted.some((right) => hasEach(plain(each), right.split("|")))));
  }

  const bare = (text) =>
    lowered(text).replace(/\s/g, "").replace(/\.$/, "").replace(/(?<=\d)(\.0+)?(%|percent)$/, "%")
      .replace(/(?<=\d)[*×·](?=[a-z(])|(?<=.)comparisons?$/g, "");
  function judgeText({ accepted }, text) {
    const numbers = accepted.filter((each) => new RegExp(NUMERALS.numeral).test(each));
    const judged = [...numbers.map((each) => judgeNumber({ accepted: [each.replaceAll(",", "")] }, text)), verdict(accepted.includes(bare(text)))];
    return judged.find((each) => each.right) ?? judged.find((each) => !each.isRead) ?? verdict(false);
  }

  function judgeStream({ n, m, starts, patterns }, text) {
    const typed = rewritten(normalised(text).toUpperCase(), NUMERALS.streams);
    const balls = /[,;]/.test(typed)
      ? typed.split(/[,;]/).map((ball) => ball.trim()).filter(Boolean) : [...typed.replace(/\s/g, "")];
    const colours = [...new Set(balls)], misfit = (remark) => verdict(false, remark, false);
    if (balls.length !== n) return misfit(`That has ${balls.length} ball${balls.length === 1 ? "" : "s"}, and it needs ${n}.`);
    if (colours.length > m) return misfit(`That has ${colours.length} colours, and it may have only ${m}.`);
    if (![...starts].every((ball, i) => balls[i] === ball)) return misfit(`It must start ${starts}.`);
    const pattern = balls.map((ball) => String.fromCharCode(65 + colours.indexOf(ball))).join("");
    const fault = Object.keys(patterns).find((each) => patterns[each].includes(pattern));
    return { ...verdict(fault === "", fault), balls };
  }

  const JUDGES = { words: judgeWords, text: judgeText, number: judgeNumber, stream: judgeStream };
  const judge = (answer, text) => JUDGES[answer.kind](answer, text);

  function inOurWords([tidying, pattern, meanings], typed) {
    const text = rewritten(lowered(typed).split(/\s+/).join(" "), tidying), known = new Map(Object.entries(meanings));
    const pieces = text.match(new RegExp(pattern, "g")) ?? [];
    const said = [0, 1].map((way) => pieces.map((piece) => known.get(piece)?.[way] ?? piece).join(""));
    return pieces.join("") === text && /[^ ,:/.()]/.test(said[0]) ? said : [];
  }

  return ({ answer, mistakes, vocabulary, form }, text) => {
    const judged = judge(answer, text);
    if (judged.right) return judged;
    const numbers = ["number", "text"].includes(answer.kind) ? values(text).map(([a, b]) => (b > 1n ? `${a}/${b}` : `${a}`)) : [];
    const readings = [text, ...numbers, ...(vocabulary ? inOurWords(vocabulary, text) : [])];
    const fits = (other) => readings.some((each) => judge(other, each).right);
    if (answer.kind === "words" && fits(answer)) return verdict(true);
    const usual = mistakes.find(([wrong]) => fits(wrong));
    if (usual) return { ...judged, remark: usual[1], isRead: true };
    return vocabulary && readings.length === 1 ? verdict(false, form, false) : judged;
  };
})();
