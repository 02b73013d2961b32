// A canvas with axes, and the few helpers that every picture needs. Text reaches the page only as text nodes.
const INK = "#22252b", SOFT = "#646b76", JUMP = "#e0122f", HOLE = "#b400c8", RUN = "#ff5a00";

function element(parent, tag, properties = {}, ...children) {
    const child = Object.assign(document.createElement(tag), properties);
    child.append(...children);
    return parent?.appendChild(child) ?? child;
}

const brief = (value, digits = 5) => String(Number(value.toPrecision(digits)));
const mix = ([low, high], share) => low + (high - low) * share;
const shareOf = ([low, high], value) => (value - low) / (high - low);
const extent = values => values.reduce(([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);

function padded([low, high], share) {
    const margin = high - low > 1e-12 * Math.abs(high) ? share * (high - low) : Math.abs(high) / 10 || 1;
    return [low - margin, high + margin];
}

function ticks([low, high], count) {
    const rough = (high - low) / count, power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough * 0.999);
    const first = Math.ceil(low / step);
    return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

class Plot {
    constructor(parent, title, rightMargin = 12) {
        const figure = element(parent, "figure");
        this.caption = element(figure, "figcaption", {}, title);
        this.box = element(figure, "div", { className: "plot" });
        this.canvas = element(this.box, "canvas", { role: "img", ariaLabel: title });
        this.pen = this.canvas.getContext("2d");
        this.rightMargin = rightMargin;
    }

    // Draws the axes, and then the content, clipped to the area between them.
    draw(xRange, yRange, xName, yName, content) {
        const { pen, canvas } = this, { clientWidth: width, clientHeight: height } = this.box;
        Object.assign(this, { xRange, yRange, across: [yName ? 68 : 52, width - this.rightMargin], up: [height - 42, 8] });
        [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
        pen.scale(devicePixelRatio, devicePixelRatio);
        Object.assign(pen, { font: "12px system-ui, sans-serif", textBaseline: "middle", lineJoin: "round" });

        const [left, right] = this.across, [bottom, top] = this.up;
        for (const x of ticks(xRange, (right - left) / 60))
            this.text(brief(x, 10), this.x(x), bottom + 13);
        for (const y of ticks(yRange, (bottom - top) / 32))
            this.text(brief(y, 10), left - 6, this.y(y), "right");
        this.text(xName, (left + right) / 2, bottom + 32, "center", INK);
        pen.save();
        pen.rotate(-Math.PI / 2);
        this.text(yName, -(top + bottom) / 2, 9, "center", INK);
        pen.restore();

        pen.save();
        pen.beginPath();
        pen.rect(left, top, right - left, bottom - top);
        pen.clip();
        content();
        pen.restore();
        pen.strokeStyle = "#b9bec6";
        pen.strokeRect(left, top, right - left, bottom - top);
    }

    x(value) { return mix(this.across, shareOf(this.xRange, value)); }

    y(value) { return mix(this.up, shareOf(this.yRange, value)); }

    // The values under a pointer; null outside the axes.
    pointAt({ offsetX, offsetY }) {
        const shares = [shareOf(this.across, offsetX), shareOf(this.up, offsetY)];
        return shares.every(share => share >= 0 && share <= 1) ? [mix(this.xRange, shares[0]), mix(this.yRange, shares[1])] : null;
    }

    text(text, x, y, align = "center", colour = SOFT) {
        Object.assign(this.pen, { textAlign: align, fillStyle: colour }).fillText(text, x, y);
    }

    line(points, colour, width = 1, dashes = []) {
        this.trace(points);
        Object.assign(this.pen, { strokeStyle: colour, lineWidth: width }).setLineDash(dashes);
        this.pen.stroke();
        this.pen.setLineDash([]);
    }

    area(points, fill, border = fill, width = 0.7) {
        this.trace(points);
        this.pen.closePath();
        Object.assign(this.pen, { fillStyle: fill, strokeStyle: border, lineWidth: width }).fill();
        this.pen.stroke();
    }

    dot([x, y], radius, fill, border) {
        this.pen.beginPath();
        this.pen.arc(this.x(x), this.y(y), radius, 0, 2 * Math.PI);
        Object.assign(this.pen, { fillStyle: fill, strokeStyle: border, lineWidth: 2 }).fill();
        this.pen.stroke();
    }

    hatching() {
        const tile = element(null, "canvas", { width: 8, height: 8 }).getContext("2d");
        tile.strokeStyle = HOLE;
        tile.stroke(new Path2D("M0 8L8 0"));
        return this.pen.createPattern(tile.canvas, "repeat");
    }

    trace(points) {
        this.pen.beginPath();
        for (const [x, y] of points)
            this.pen.lineTo(this.x(x), this.y(y));
    }
}
