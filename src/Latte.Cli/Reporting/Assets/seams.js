// Finds the domain's edge, the jumps and the rims of holes in a slice, by stepping just across each side of each piece.
function findSeams(slice, data, lawOf, tolerance) {
    const seams = { edges: [], jumps: [], holes: [] };
    if (data.isContinuous)
        return { ...seams, edges: sides(slice.hull).filter(side => !isOnFrame(side)) };

    const step = Math.max(2e-6, 2 * data.gap);
    const hullSides = sides(slice.hull).map(([p, q]) => [p, q, Math.hypot(q[0] - p[0], q[1] - p[1])]).filter(side => side[2] > step);
    slice.pieces.forEach((piece, index) => {
        const near = slice.pieces.map((other, i) => other.box.every(([low, high], axis) => low < piece.box[axis][1] + 2 * step && high > piece.box[axis][0] - 2 * step) && i !== index ? i : -1).filter(i => i >= 0);
        for (const [p, q] of sides(piece.corners).filter(side => !isOnFrame(side))) {
            const length = Math.hypot(q[0] - p[0], q[1] - p[1]);
            const moved = distance => [p, q].map(([u, v]) => [u + distance * (q[1] - p[1]) / length, v - distance * (q[0] - p[0]) / length]);
            const segments = stretches => stretches.filter(([from, to]) => (to - from) * length > 50 * step).map(ends => ends.map(share => between(p, q, share)));

            // What an earlier piece hides is no seam of this one.
            let open = length > 50 * step ? near.filter(i => i < index).reduce((rest, i) => without(rest, stretchIn(slice.pieces[i], moved(-step))), [[0, 1]]) : [];
            for (const other of open.length ? near.map(i => slice.pieces[i]) : []) {
                const [from, to] = stretchIn(other, moved(step));
                const gap = lawOf(piece).map((value, i) => value - lawOf(other)[i]);
                const least = tolerance + 4 * step * Math.hypot(gap[0], gap[1]);
                const shared = segments(open.map(([low, high]) => [Math.max(low, from), Math.min(high, to)]));
                seams.jumps.push(...shared.filter(ends => ends.some(end => Math.abs(lineAt(gap, end)) > least)));
                open = without(open, [from, to]);
            }

            for (const segment of segments(open)) {
                const isOuter = hullSides.some(([a, b, size]) => turn(a, b, between(...segment, 0.5)) < 20 * step * size);
                seams[isOuter ? "edges" : "holes"].push(segment);
            }
        }
    });
    return seams;
}

// The shares of a segment between which it is inside a piece. The first is the larger where it never is.
function stretchIn(piece, [p, q]) {
    let from = 0, to = 1;
    for (const line of piece.lines) {
        const start = lineAt(line, p), end = lineAt(line, q);
        if (start > 0 && end > 0)
            return [1, 0];
        if (start > 0)
            from = Math.max(from, start / (start - end));
        else if (end > 0)
            to = Math.min(to, start / (start - end));
    }
    return [from, to];
}

const without = (stretches, [from, to]) =>
    from >= to ? stretches : stretches.flatMap(([low, high]) => [[low, Math.min(high, from)], [Math.max(low, to), high]]).filter(([low, high]) => low < high);
