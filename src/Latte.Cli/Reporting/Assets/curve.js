// The picture of a controller of one input: its curve in bold, and each law carried on beyond its pieces.
const MOST_LAWS_CARRIED_ON = 40;

function drawCurve(plot, { data, slice, seams, view, output, values, lawNumber, lawOf, faults }) {
    const heights = padded(values, 0.15), x = share => mix(slice.ranges[0], share);
    const strip = ([from, to]) => [[x(from), heights[0]], [x(to), heights[0]], [x(to), heights[1]], [x(from), heights[1]]];
    const along = (piece, shares) => shares.map(share => [x(share), lineAt(lawOf(piece), [share, 0])]);
    plot.draw(view[0], heights, data.inputs[0].name, output.name, () => {
        if (seams.holes.length > 0)
            plot.area(strip(extent(slice.hull.map(corner => corner[0]))), plot.hatching(), "transparent");

        // Each strip covers those of later regions, as its law does.
        for (const piece of [...slice.pieces].reverse()) {
            plot.area(strip(piece.box[0]), lawColour(output, lawNumber(piece), 92), "#d9dce1");
            plot.line(along(piece, piece.box[0]), lawColour(output, lawNumber(piece), 36), 3.5);
        }

        const examples = new Map([...slice.pieces].reverse().map(piece => [lawNumber(piece), piece]));
        for (const [law, piece] of examples.size <= MOST_LAWS_CARRIED_ON ? examples : []) {
            const [[middle, height]] = along(piece, [mix(piece.box[0], 0.5)]), isRising = lawOf(piece)[0] > 0;
            plot.line(along(piece, [0, 1]), lawColour(output, law, 36), 1, [5, 4]);
            plot.text(`law ${law + 1}`, plot.x(middle) + (isRising ? -7 : 7), plot.y(height) - 12, isRising ? "right" : "left", INK);
        }

        for (const [segments, colour, dashes] of [[seams.edges, INK], [seams.holes, HOLE], [seams.jumps, JUMP, [6, 4]]])
            segments.forEach(([[share]]) => plot.line(heights.map(height => [x(share), height]), colour, 2, dashes));
        faults.forEach(([at]) => plot.dot([at, mix(heights, 0.04)], 6, "transparent", JUMP));
    });
}
