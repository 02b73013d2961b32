// The choices, the sliders and the pointer of a controller's page.
const HINT = "Point at the picture for the law and the output there. Drag to zoom in.";
const [choices, sliders, pictures, legend, readout] = ["choices", "sliders", "pictures", "legend", "readout"].map(id => document.getElementById(id));
const data = load();
const isCurve = data.inputs.length === 1;
const state = { axes: isCurve ? [0] : [0, 1], output: 0, point: data.inputs.map(input => input.start), zoom: null, showsRun: data.inputs.length === 2 };
const plots = isCurve ? [new Plot(pictures, "The curve and its laws")] : [new Plot(pictures, "Regions, coloured by law"), new Plot(pictures, "Control surface", HEAT_MARGIN)];
let scene;

function load() {
    const parsed = JSON.parse(document.getElementById("data").textContent), text = atob(parsed.planes), bytes = new DataView(new ArrayBuffer(text.length));
    for (let i = 0; i < text.length; i++)
        bytes.setUint8(i, text.charCodeAt(i));
    parsed.planes = new Float64Array(text.length / 8).map((_, i) => bytes.getFloat64(8 * i, true));
    parsed.inputs.forEach(input => input.shown = padded([input.low, input.high], 0.03));
    return parsed;
}

function compose() {
    const slice = new Slice(data, state.axes, state.point), output = data.outputs[state.output];
    const lawNumber = piece => piece.region.laws[state.output], lawOf = piece => piece.law ??= slice.restrict(output.laws[lawNumber(piece)]);
    const seen = extent(slice.pieces.flatMap(piece => piece.corners.map(corner => lineAt(lawOf(piece), corner))));
    const project = point => state.axes.map(axis => point[axis]);

    // The scale stays put while a slider moves, unless the slice would show next to nothing of it.
    const usesRange = output.range && !(seen[1] - seen[0] > output.tolerance && seen[1] - seen[0] < 0.1 * (output.range[1] - output.range[0]));
    return {
        data, slice, output, lawNumber, lawOf,
        values: padded(usesRange ? output.range : slice.pieces.length > 0 ? seen : [0, 1], 0),
        seams: findSeams(slice, data, lawOf, output.tolerance),
        path: state.showsRun ? data.run?.points.map(project) ?? [] : [],
        faults: data.faults.filter(({ point }) => point.every((value, i) => state.axes.includes(i) || value === state.point[i])).map(({ point }) => project(point)),
    };
}

function update() {
    scene = compose();
    axisChoices.forEach((choice, i) => choice.value = state.axes[i]);
    sliderRows.forEach(({ row, slider, shown }, input) => {
        row.hidden = state.axes.includes(input);
        slider.value = state.point[input];
        shown.textContent = brief(state.point[input], 4);
    });

    const { edges, jumps, holes } = scene.seams, laws = new Set(scene.slice.pieces.map(scene.lawNumber)).size;
    const keys = [["domain's edge", INK, edges], ["jump", JUMP, jumps], ["hole", HOLE, holes], ["closed-loop run", RUN, scene.path]].filter(key => key[2].length > 0);
    legend.replaceChildren(
        element(null, "span", {}, `${scene.slice.pieces.length} of ${data.regions.length} regions, ${laws} of ${scene.output.laws.length} laws`),
        ...keys.map(([name, colour]) => element(null, "span", {}, element(null, "i", { style: `color: ${colour}` }), name)));
    draw();
}

function draw() {
    scene.view = state.zoom ?? scene.slice.ranges;
    reset.hidden = !state.zoom;
    (isCurve ? [drawCurve] : [drawRegions, drawSurface]).forEach((picture, i) => picture(plots[i], scene));
    if (!isCurve)
        plots[1].caption.textContent = `Control surface: ${scene.output.name}`;
    describe(null);
}

function formula(law) {
    const terms = law.map((gain, i) => [gain, data.inputs[i] ? ` ${data.inputs[i].name}` : ""]).filter(([gain]) => gain !== 0);
    return terms.map(([gain, name], i) => (i === 0 ? brief(gain) : `${gain < 0 ? " - " : " + "}${brief(Math.abs(gain))}`) + name).join("") || "0";
}

function describe(values) {
    const piece = values && scene.slice.pieceAt(isCurve ? [values[0], 0.5] : values), inputs = values && scene.slice.inputsAt(values);
    const valueOf = law => inputs.reduce((sum, value, i) => sum + value * law[i], law.at(-1));
    markers.forEach((marker, i) => {
        marker.hidden = !values;
        const height = isCurve && piece ? valueOf(scene.output.laws[scene.lawNumber(piece)]) : values?.[1];
        Object.assign(marker.style, { left: `${plots[i].x(values?.[0])}px`, top: `${plots[i].y(height)}px` });
    });
    readout.textContent = !values ? HINT : [
        `${inputs.map((value, i) => `${data.inputs[i].name} = ${brief(value)}`).join(", ")}: ${piece ? `region ${piece.region.number}` : "no region holds this point"}`,
        ...piece?.region.laws.map((law, i) => `${data.outputs[i].name} = ${brief(valueOf(data.outputs[i].laws[law]))}, by law ${law + 1}: ${formula(data.outputs[i].laws[law])}`) ?? [],
    ].join("\n");
}

function addChoice(label, id, items, onChange) {
    const options = items.map((item, i) => new Option(item.name, i));
    return element(element(choices, "label", {}, `${label} `), "select", { id, onchange: event => { onChange(Number(event.target.value)); update(); } }, ...options);
}

// Choosing the other axis's input swaps the two.
function chooseAxis(which, input) {
    if (state.axes[1 - which] === input)
        state.axes[1 - which] = state.axes[which];
    state.axes[which] = input;
    state.zoom = null;
}

function addSlider({ name, low, high }, input) {
    const row = element(sliders, "label", {}, element(null, "span", {}, name));
    const slider = element(row, "input", { type: "range", min: low, max: high, step: "any", oninput: () => { state.point[input] = Number(slider.value); update(); } });
    return { row, slider, shown: element(row, "span") };
}

function followPointer(plot) {
    const band = element(plot.box, "div", { className: "band", hidden: true });
    let start = null;
    const ends = event => [[start.x, event.offsetX], [start.y, event.offsetY]].map(extent);
    plot.canvas.onpointerdown = event => start = plot.pointAt(event) && { x: event.offsetX, y: event.offsetY, values: plot.pointAt(event) };
    plot.canvas.onpointermove = event => {
        describe(plot.pointAt(event));
        band.hidden = !start;
        const [[left, right], [top, bottom]] = start ? ends(event) : [[0, 0], [0, 0]];
        band.style = `left: ${left}px; top: ${top}px; width: ${right - left}px; height: ${bottom - top}px`;
    };
    plot.canvas.onpointerup = event => {
        const values = plot.pointAt(event), isDrag = start && values && ends(event).slice(0, state.axes.length).every(([from, to]) => to - from > 6);
        const zoom = isDrag && values.map((value, i) => extent([value, start.values[i]]));
        if (zoom && zoom.slice(0, state.axes.length).every(([low, high], i) => high - low > 1e-7 * (scene.slice.ranges[i][1] - scene.slice.ranges[i][0]))) {
            state.zoom = zoom;
            draw();
        }
        [start, band.hidden] = [null, true];
    };
    plot.canvas.onpointerleave = () => [start, band.hidden] = [null, true];
    return element(plot.box, "div", { className: "marker", hidden: true });
}

const axisChoices = data.inputs.length > 2 ? ["Across", "Up"].map((label, i) => addChoice(label, label.toLowerCase(), data.inputs, input => chooseAxis(i, input))) : [];
if (data.outputs.length > 1)
    addChoice("Output", "output", data.outputs, output => state.output = output);
if (data.run && !isCurve) {
    const box = element(null, "input", { type: "checkbox", checked: state.showsRun, onchange: () => { state.showsRun = box.checked; update(); } });
    element(choices, "label", {}, box, data.inputs.length > 2 ? " Closed-loop run, projected" : " Closed-loop run");
}
for (const { id, title, point } of data.inputs.length > 2 ? data.faults : [])
    element(choices, "button", { className: "fault", title, onclick: () => { Object.assign(state, { point: [...point], zoom: null }); update(); } }, `Go to ${id}`);
const reset = element(plots[0].box, "button", { id: "reset", onclick: () => { state.zoom = null; draw(); } }, "Zoom out");
const sliderRows = data.inputs.map(addSlider), markers = plots.map(followPointer), drawRun = data.run ? showRun(data.run) : () => {};

update();
drawRun();
addEventListener("resize", () => { draw(); drawRun(); });
