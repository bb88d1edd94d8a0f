// The calculator only interpolates the normalised designs that the build computed.
(() => {
  const root = document.getElementById("corner-calculator");
  const form = root.querySelector("form");
  const status = root.querySelector(".status");
  const results = root.querySelector(".results");
  const families = JSON.parse(document.getElementById("design-data").textContent);
  const speedOfLight = Number(root.dataset.speedOfLight); // mm GHz
  const NAMES = ["size", "a", "b", "frequency", "plane", "angle"];
  const STENCIL = 5;

  class Refusal extends Error {}

  const figures = (value, count) => String(Number(value.toPrecision(count)));

  function positive(name, label) {
    const text = form.elements[name].value.trim().replace(",", ".");
    const value = /^\d*\.?\d*(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
    if (!(value > 0 && Number.isFinite(value))) throw new Refusal(`${label} must be a positive number.`);
    return value;
  }

  function readInputs() {
    const a = positive("a", "The width a");
    const b = positive("b", "The height b");
    const frequency = positive("frequency", "The frequency");
    const { plane: { value: plane }, angle: { value: angle } } = form.elements;
    if (b >= a) throw new Refusal("The height b must be less than the width a.");
    if (!plane) throw new Refusal("Choose the E or the H plane.");
    if (!angle) throw new Refusal("There is data only for the listed angles: choose one.");

    const cutoff = speedOfLight / (2 * a);
    const secondMode = speedOfLight / Math.max(a, 2 * b);
    const frequencyAt = (size) =>
      plane === "E" ? Math.hypot((size * speedOfLight) / b, cutoff) : (size * speedOfLight) / a;
    const { sizes } = families.find((family) => family.plane === plane);
    const lowest = frequencyAt(sizes[0]);
    const highest = Math.min(frequencyAt(sizes.at(-1)), secondMode);
    if (lowest >= highest) throw new Refusal("This guide is outside the computed data in this plane.");
    if (frequency < lowest || frequency >= highest) {
      throw new Refusal(
        `${frequency} GHz is outside the computed data, which covers ${figures(lowest, 4)} to ` +
          `${figures(highest, 4)} GHz for this guide and plane.`,
      );
    }
    const wavelength = speedOfLight / Math.sqrt(frequency ** 2 - cutoff ** 2);
    const size = plane === "E" ? b / wavelength : (a * frequency) / speedOfLight;
    return { a, b, frequency, plane, angle, cutoff, secondMode, wavelength, size };
  }

  // Lagrange's formula on the nearest points. Null beside a design that cannot be built.
  function interpolate(xs, ys, x) {
    const right = Math.max(1, xs.findIndex((node) => node >= x));
    if (ys[right - 1] === null || ys[right] === null) return null;
    const near = [...xs.keys()]
      .filter((i) => ys[i] !== null)
      .sort((i, j) => Math.abs(xs[i] - x) - Math.abs(xs[j] - x))
      .slice(0, STENCIL);
    if (near.length < STENCIL) return null;
    const weight = (i) => near.reduce((w, j) => (j === i ? w : (w * (x - xs[j])) / (xs[i] - xs[j])), 1);
    return near.reduce((sum, i) => sum + ys[i] * weight(i), 0);
  }

  // The walls, the centre line and the one dimension, as lists of [x, y] with y downward.
  function outline({ symbol, kinks }, length, width, angle) {
    const step = ([x, y], distance, heading) => [x + distance * Math.cos(heading), y + distance * Math.sin(heading)];
    const count = symbol === "R" ? 48 : kinks;
    const turn = angle / count;
    const spacing = symbol === "R" ? 2 * length * Math.tan(turn / 2) : length;
    const diagonal = width / Math.cos(turn / 2);
    const lead = width * (0.8 + Math.tan(turn / 2) / 2);
    const vertices = [[0, 0]];
    for (let i = 1; i < count; i++) vertices.push(step(vertices.at(-1), spacing, i * turn));
    const ends = [step(vertices[0], -lead, 0), step(vertices.at(-1), lead, angle)];
    const wall = (side) => [
      step(ends[0], (side * width) / 2, Math.PI / 2),
      ...vertices.map((vertex, i) => step(vertex, (side * diagonal) / 2, (i + 0.5) * turn + Math.PI / 2)),
      step(ends[1], (side * width) / 2, angle + Math.PI / 2),
    ];
    const [inner, outer] = [wall(1), wall(-1)];
    let dimension = vertices.slice(0, 2);
    if (symbol === "c") {
      const removed = (diagonal - length) / Math.sin(turn / 2);
      outer.splice(1, 1, step(outer[1], -removed, 0), step(outer[1], removed, angle));
      dimension = [inner[1], step(inner[1], -length, turn / 2 + Math.PI / 2)];
    } else if (symbol === "R") {
      const centre = [-spacing / 2, length];
      dimension = [centre, step(centre, -length, angle / 2 + Math.PI / 2)];
    }
    return { inner, outer, centre: [ends[0], ...vertices, ends[1]], dimension };
  }

  function drawing(family, length, width, angle) {
    const { inner, outer, centre, dimension } = outline(family, length, width, (angle * Math.PI) / 180);
    const [xs, ys] = [0, 1].map((axis) => [...inner, ...outer, ...dimension].map((point) => point[axis]));
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    const scale = Math.min(180 / (Math.max(...xs) - left), 130 / (Math.max(...ys) - top));
    const place = ([x, y]) => [10 + (x - left) * scale, 10 + (y - top) * scale];
    const line = (name, points) => `<polyline class="${name}" points="${points.map(place).join(" ")}"/>`;
    const [[x0, y0], [x1, y1]] = dimension.map(place);
    const aside = 9 / Math.hypot(x1 - x0, y1 - y0);
    const label = [(x0 + x1) / 2 + (y1 - y0) * aside, (y0 + y1) / 2 - (x1 - x0) * aside];
    return `<svg viewBox="0 0 200 150" role="img" aria-label="Outline: ${family.title}">
      ${line("air", [...inner, ...outer.toReversed()])}${line("wall", inner)}${line("wall", outer)}
      ${line("centre", centre)}${line("dimension", dimension)}
      <text x="${label[0]}" y="${label[1]}">${family.symbol}</text></svg>`;
  }

  function card(family, inputs) {
    const { a, b, frequency, plane, angle, cutoff, secondMode, wavelength, size } = inputs;
    const section = document.createElement("section");
    const value = interpolate(family.sizes, family.values[angle], size);
    section.dataset.arguments = family.arguments;
    section.innerHTML = `<h3>${family.title}</h3>`;
    if (value === null) {
      section.innerHTML += "<p>No design here: the part is at or near the point where it cannot be built.</p>";
      return section;
    }
    const length = value * { "λg": wavelength, a, b }[family.unit];
    const half = Math.min(0.05 * frequency, (frequency - cutoff) / 2, (secondMode - frequency) / 2);
    const band = `${figures(frequency - half, 4)}-${figures(frequency + half, 4)}GHz`;
    const guide = form.elements.size.value === "custom" ? `${a}x${b}mm` : form.elements.size.value;
    const kinks = family.kinks > 1 ? `${family.kinks} × ${angle / family.kinks}°` : `${angle}°`;
    const digits = (number) => number.toFixed(Math.min(9, Math.max(0, 4 - Math.floor(Math.log10(5 * number)))));
    section.innerHTML += `${drawing(family, length, plane === "E" ? b : a, angle)}
      <p><strong>${family.symbol} = <output>${digits(length)}</output> mm</strong><br>
      ${digits(length / 25.4)} inch; ${kinks}</p>
      <code>handbook design ${family.arguments} --guide ${guide} --band ${band} --plane ${plane} --angle ${angle}</code>`;
    return section;
  }

  function update() {
    try {
      const inputs = readInputs();
      const inPlane = families.filter((family) => family.plane === inputs.plane);
      results.replaceChildren(...inPlane.map((family) => card(family, inputs)));
      const ratio = inputs.plane === "E" ? "b/λg" : "a/λ";
      status.textContent = `λg = ${figures(inputs.wavelength, 4)} mm, ${ratio} = ${figures(inputs.size, 3)}. Full-wave, simulated.`;
      status.classList.remove("refused");
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      results.replaceChildren();
      status.textContent = error.message;
      status.classList.add("refused");
    }
  }

  function fillFromSize() {
    const { a, b, centre } = form.elements.size.selectedOptions[0]?.dataset ?? {};
    if (!a) return;
    form.elements.a.value = a;
    form.elements.b.value = b;
    form.elements.frequency.value = centre;
  }

  // A size's name stands only beside its own dimensions.
  function nameSize() {
    const { a, b, size } = form.elements;
    const same = ({ dataset }) => dataset.a == Number(a.value) && dataset.b == Number(b.value);
    size.value = [...size.options].find(same)?.value ?? "custom";
  }

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", ({ target }) => {
    if (target.name === "size") fillFromSize();
    if (target.name === "a" || target.name === "b") nameSize();
    const query = new URLSearchParams(NAMES.map((name) => [name, form.elements[name].value]));
    history.replaceState(null, "", `?${query}`);
    update();
  });

  const query = new URLSearchParams(location.search);
  if (query.has("size")) form.elements.size.value = query.get("size");
  fillFromSize();
  for (const name of NAMES.slice(1)) if (query.has(name)) form.elements[name].value = query.get(name);
  nameSize();
  update();
})();
