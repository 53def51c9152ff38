// The package's own entry names a types file that it does not ship.
declare module "clipper2-wasm" {
  const create: () => Promise<import("clipper2-wasm/dist/clipper2z.d.ts").MainModule>;
  export default create;
}
