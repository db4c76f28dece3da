// Animates the current in the cable's cross-section through a cycle, by rotating the phasors that Python calculates.

const WALLS = [[30, 62], [72, 104]]; // the inside and outside radii of each wall, in the SVG's units
const GRAPH = { middle: 160, height: 44 }; // the zero line and the amplitude of the graph under the cross-section
const [TOWARDS, AWAY, STILL] = [[118, 42, 131], [0, 109, 68], [247, 247, 247]]; // RGB, by the current's direction
const STEP_MS = 60; // The time for each step of the phase slider, which makes a cycle last about four seconds

function colour(fraction) {
  const end = fraction > 0 ? TOWARDS : AWAY;
  return `rgb(${STILL.map((still, at) => Math.round(still + (end[at] - still) * Math.abs(fraction) ** 0.6))})`;
}

// Each wall is a list of current densities at one instant, as fractions of the largest amplitude in either picture.
function drawSection(svg, walls) {
  const [gradients, profile] = [svg.querySelectorAll("radialGradient"), []];
  walls.forEach((fractions, wall) => {
    const [inside, outside] = WALLS[wall];
    const radii = fractions.map((_, at) => inside + ((outside - inside) * at) / (fractions.length - 1));
    const stops = gradients[wall];
    if (!stops.children.length) stops.append(...radii.map(radius => svgElement("stop", { offset: radius / outside })));
    fractions.forEach((fraction, at) => stops.children[at].setAttribute("stop-color", colour(fraction)));
    for (const side of [-1, 1]) {
      const points = radii.map((radius, at) => `${side * radius},${(GRAPH.middle - GRAPH.height * fractions[at]).toFixed(1)}`);
      profile.push(`M${side * inside},${GRAPH.middle}L${points.join("L")}V${GRAPH.middle}`);
    }
  });
  svg.querySelector(".profile").setAttribute("d", profile.join(""));
}

// Connects the animation's controls, and returns a function that shows a Cycle from browser/view.py.
function cycleRenderer(box) {
  const [slider, button] = [box.querySelector("input"), box.querySelector("button")];
  const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");
  let [densities, largest, timer] = [{}, 1, null];
  let [shouldPlay, isInView] = [!reducedMotion.matches, false];

  function draw() {
    const angle = (slider.value * Math.PI) / 180;
    const atThisPhase = ([real, imaginary]) => (real * Math.cos(angle) - imaginary * Math.sin(angle)) / largest;
    for (const [style, walls] of Object.entries(densities)) {
      drawSection(box.querySelector(`svg[data-style=${style}]`), walls.map(wall => wall.map(atThisPhase)));
    }
    const total = `${Math.round(100 * Math.cos(angle))}`.replace("-", "−");
    slider.previousElementSibling.textContent = `${slider.value}°: the total is ${total} % of its peak`;
  }

  function step() {
    slider.value = (Number(slider.value) + Number(slider.step)) % 360;
    draw();
  }

  function play(wanted) {
    shouldPlay = wanted;
    button.textContent = shouldPlay ? "Pause" : "Play";
    clearInterval(timer);
    if (shouldPlay && isInView) timer = setInterval(step, STEP_MS);
  }

  button.onclick = () => play(!shouldPlay);
  reducedMotion.onchange = () => play(shouldPlay && !reducedMotion.matches);
  slider.onfocus = () => play(false);
  slider.oninput = () => {
    play(false);
    draw();
  };
  new IntersectionObserver(changes => {
    isInView = changes.at(-1).isIntersecting;
    play(shouldPlay);
  }, { threshold: 0.2 }).observe(box);

  return cycle => {
    densities = cycle.densities;
    largest = Math.max(...Object.values(densities).flat(2).map(phasor => Math.hypot(...phasor)));
    box.querySelector(".note").textContent = cycle.note;
    draw();
  };
}
