/** A folder of src/ may import only from itself and the folders before it in this list. */
const layers = [
  "files",
  "geometry",
  "design",
  "library",
  "schematic",
  "board",
  "live",
  "route",
  "place",
  "drawing",
  "formats",
  "catalog",
  "output",
  "commands",
  "script",
  "tui",
  "cli",
];

const pointsUp = layers.slice(0, -1).map((layer, index) => ({
  name: `${layer}-imports-point-up`,
  severity: "error",
  from: { path: `^src/${layer}/` },
  to: { path: `^src/(${layers.slice(index + 1).join("|")})/` },
}));

module.exports = {
  forbidden: [
    ...pointsUp,
    { name: "no-cycles", severity: "error", from: {}, to: { circular: true } },
    {
      name: "folder-is-listed",
      severity: "error",
      from: { path: "^src/", pathNot: `^src/(${layers.join("|")})/` },
      to: {},
    },
    {
      name: "terminal-stays-in-tui",
      severity: "error",
      from: { pathNot: "^src/(tui|cli)/" },
      to: { path: "node_modules/(blessed|sixel)/|^(node:)?(tty|readline)$" },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
