// Lights up a cube wherever it appears with the rows that it serves, or a row with the cubes that serve it.
const linesOf = new Map([...document.querySelectorAll("#after [data-cube]")].map(row => [row.dataset.cube, row.dataset.lines.split(" ")]));
const parts = [...document.querySelectorAll("[data-cube], [data-line]")];

document.addEventListener("pointerover", event => {
    const { cube, line } = event.target.closest("[data-cube], [data-line]")?.dataset ?? {};
    const cubes = new Set(cube ? [cube] : [...linesOf.keys()].filter(each => linesOf.get(each).includes(line)));
    const lines = new Set(line ? [line] : linesOf.get(cube));
    for (const part of parts)
        part.classList.toggle("lit", cubes.has(part.dataset.cube) || lines.has(part.dataset.line));
});
