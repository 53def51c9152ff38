// The parts of blessed that are used. They are imported one by one, which keeps start-up short.

declare module "blessed/lib/tput.js" {
  const Tput: { prototype: { readTerminfo(): object } };
  export default Tput;
}

declare module "blessed/lib/unicode.js" {
  const unicode: { charWidth(character: string): number };
  export default unicode;
}

declare module "blessed/lib/widgets/screen.js" {
  type Line = [attribute: number, character: string][] & { dirty: boolean };

  export default class Screen {
    static bind: () => void;
    constructor(options: object);
    readonly lines: Line[];
    readonly dattr: number;
    readonly program: { flush(): void; destroy(): void };
    draw(firstRow: number, lastRow: number): void;
  }
}
