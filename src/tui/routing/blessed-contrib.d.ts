declare module "blessed-contrib/lib/widget/charts/line.js" {
  export default class Line {
    constructor(options: object);
    /** There once the widget has had its `attach` event. */
    readonly ctx: { readonly canvas: { frame(): string } };
    emit(event: "attach"): void;
    setData(series: { x: readonly string[]; y: readonly number[] }): void;
  }
}
