// Cuts the regions with the plane of two inputs. Its coordinates run from 0 to 1 over the values shown, so that
// tolerances do not depend on units. A line is [a, b, c] for a u + b v + c.
const lineAt = ([a, b, c], [u, v]) => a * u + b * v + c;
const between = (p, q, share) => [mix([p[0], q[0]], share), mix([p[1], q[1]], share)];
const turn = (p, q, r) => (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
const sides = corners => corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
const isOnFrame = ([p, q]) => [0, 1].some(axis => [0, 1].some(end => Math.abs(p[axis] - end) + Math.abs(q[axis] - end) < 1e-9));

function clip(corners, line) {
    const heights = corners.map(corner => lineAt(line, corner));
    if (heights.every(height => height <= 0))
        return corners;
    return sides(corners).flatMap(([p, q], i) => {
        const from = heights[i], to = heights[(i + 1) % heights.length];
        return [...from <= 0 ? [p] : [], ...from * to < 0 ? [between(p, q, from / (from - to))] : []];
    });
}

function convexHull(points) {
    const sorted = [...points].sort((p, q) => p[0] - q[0] || p[1] - q[1]);
    const half = list => list.reduce((chain, point) => {
        while (chain.length > 1 && turn(chain.at(-2), chain.at(-1), point) <= 0)
            chain.pop();
        chain.push(point);
        return chain;
    }, []).slice(0, -1);
    return [...half(sorted), ...half([...sorted].reverse())];
}

class Slice {
    // With one input there is no second axis, and regions are upright strips.
    constructor(data, axes, point) {
        this.axes = axes;
        this.ranges = [0, 1].map(i => data.inputs[axes[i]]?.shown ?? [0, 1]);
        this.origin = point.map((value, input) => axes.includes(input) ? data.inputs[input].shown[0] : value);
        this.pieces = data.regions.map(region => this.cut(region, data.planes)).filter(piece => piece);
        this.hull = convexHull(this.pieces.flatMap(piece => piece.corners));
    }

    // An affine function of all inputs, which starts at an offset in some numbers, as a line.
    restrict(numbers, offset = 0) {
        let constant = numbers[offset + this.origin.length];
        for (let i = 0; i < this.origin.length; i++)
            constant += numbers[offset + i] * this.origin[i];
        const slope = i => i < this.axes.length ? numbers[offset + this.axes[i]] * (this.ranges[i][1] - this.ranges[i][0]) : 0;
        return [slope(0), slope(1), constant];
    }

    cut(region, planes) {
        let corners = [[0, 0], [1, 0], [1, 1], [0, 1]];
        const lines = [];
        for (const facet of region.facets) {
            lines.push(this.restrict(planes, facet * (this.origin.length + 1)));
            corners = clip(corners, lines.at(-1));
            if (corners.length < 3)
                return null;
        }
        return { region, lines, corners, box: [0, 1].map(axis => extent(corners.map(corner => corner[axis]))) };
    }

    toValues = corner => corner.map((share, i) => mix(this.ranges[i], share));

    toCorner = values => values.map((value, i) => shareOf(this.ranges[i], value));

    inputsAt = values => this.origin.map((fixed, input) => values[this.axes.indexOf(input)] ?? fixed);

    // As in the generated code, the first region that holds a point decides.
    pieceAt = values => this.pieces.find(piece => piece.lines.every(line => lineAt(line, this.toCorner(values)) <= 0));
}
