// The two pictures of a slice: its regions, coloured by law, and an output as a heat map.
const HEAT = [[43, 45, 110], [47, 111, 167], [58, 169, 155], [166, 212, 107], [251, 233, 106]];
const HEAT_MARGIN = 76;

// The golden angle keeps the colours of nearby numbers apart. A constant is pale: cool at a lower limit, warm at an upper one.
function lawColour(output, law, lightness = 68) {
    const isConstant = output.laws[law].slice(0, -1).every(gain => gain === 0), end = output.range?.indexOf(output.laws[law].at(-1));
    const hue = isConstant && end >= 0 ? [215, 40][end] : (210 + 137.508 * law) % 360;
    return `hsl(${hue} ${isConstant ? 30 : 62}% ${Math.min(lightness + (isConstant ? 18 : 5 * (law % 3) - 5), 93)}%)`;
}

function heat(share) {
    const place = Math.min(Math.max(share, 0), 1) * (HEAT.length - 1), below = Math.min(Math.floor(place), HEAT.length - 2);
    return `rgb(${HEAT[below].map((value, i) => mix([value, HEAT[below + 1][i]], place - below)).join(" ")})`;
}

function drawRegions(plot, scene) {
    drawMap(plot, scene, (piece, corners) => plot.area(corners, lawColour(scene.output, scene.lawNumber(piece)), "rgb(34 37 43 / 0.45)", 0.5));
}

function drawSurface(plot, scene) {
    drawMap(plot, scene, (piece, corners) => plot.area(corners, gradient(plot, scene, piece)));

    const [bottom, top] = plot.up, left = plot.across[1] + 10, bar = plot.pen.createLinearGradient(0, bottom, 0, top);
    HEAT.forEach((_, i) => bar.addColorStop(i / (HEAT.length - 1), heat(i / (HEAT.length - 1))));
    Object.assign(plot.pen, { fillStyle: bar }).fillRect(left, top, 12, bottom - top);
    for (const value of ticks(scene.values, 8))
        plot.text(brief(value, 10), left + 17, mix(plot.up, shareOf(scene.values, value)), "left");
}

// A law is affine, so a linear gradient from a piece's lowest corner paints it exactly.
function gradient(plot, { slice, lawOf, values }, piece) {
    const pixel = corner => [plot.x(slice.toValues(corner)[0]), plot.y(slice.toValues(corner)[1])];
    const [[left, bottom], [right, top]] = [pixel([0, 0]), pixel([1, 1])], law = lawOf(piece);
    const shares = piece.corners.map(corner => shareOf(values, lineAt(law, corner))), [low, high] = extent(shares);
    if (high - low < 1e-3)
        return heat(low);

    const slope = [law[0] / (right - left), law[1] / (top - bottom)], length = (high - low) * (values[1] - values[0]) / (slope[0] ** 2 + slope[1] ** 2);
    const [x, y] = pixel(piece.corners[shares.indexOf(low)]), paint = plot.pen.createLinearGradient(x, y, x + length * slope[0], y + length * slope[1]);
    for (const share of [low, ...HEAT.map((_, i) => i / (HEAT.length - 1)).filter(stop => stop > low && stop < high), high])
        paint.addColorStop(shareOf([low, high], share), heat(share));
    return paint;
}

function drawMap(plot, { data, slice, seams, view, path, faults }, paint) {
    plot.draw(...view, ...slice.axes.map(axis => data.inputs[axis].name), () => {
        // Whatever the regions leave bare of their hull is a hole or a dent.
        if (seams.holes.length > 0)
            plot.area(slice.hull.map(slice.toValues), plot.hatching(), "transparent");
        for (const piece of [...slice.pieces].reverse())
            paint(piece, piece.corners.map(slice.toValues));
        for (const [segments, colour, width] of [[seams.edges, INK, 2], [seams.holes, HOLE, 2.5], [seams.jumps, JUMP, 3]])
            segments.forEach(segment => plot.line(segment.map(slice.toValues), colour, width));

        plot.line(path, "#fff", 4);
        plot.line(path, RUN, 2);
        path.slice(0, 1).forEach(start => plot.dot(start, 4, "#fff", RUN));
        faults.forEach(point => plot.dot(point, 8, "transparent", JUMP));
        if (slice.pieces.length === 0)
            plot.text("This slice lies outside the domain.", mix(plot.across, 0.5), mix(plot.up, 0.5));
    });
}
