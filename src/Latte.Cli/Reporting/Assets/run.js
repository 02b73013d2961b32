// Each signal of a closed-loop run against time. Returns what draws them.
function showRun({ sampleTime, signals }) {
    const times = signals[0].values.map((_, step) => step * (sampleTime ?? 1)), span = [0, Math.max(times.at(-1), sampleTime ?? 1)];
    const plots = signals.map(signal => new Plot(document.getElementById("signals"), signal.name));
    return () => signals.forEach(({ values, bounds, reference, isControl }, i) => {
        // A bound far from the signal would flatten it.
        const [low, high] = extent([...values, reference ?? values[0]]), nearBounds = bounds.filter(bound => Math.max(low - bound, bound - high) <= 3 * (high - low));
        plots[i].draw(span, padded(extent([low, high, ...nearBounds]), 0.1), sampleTime ? "time" : "step", "", () => {
            const level = (value, colour, dashes) => plots[i].line(span.map(time => [time, value]), colour, 1.5, dashes);
            bounds.forEach(bound => level(bound, SOFT, [6, 4]));
            if (reference !== null)
                level(reference, INK, [2, 3]);

            // A control is held until the next step.
            const points = values.flatMap((value, step) => (isControl ? times.slice(step, step + 2) : [times[step]]).map(time => [time, value]));
            plots[i].line(points, isControl ? RUN : "#2f6fa7", 2);
        });
    });
}
