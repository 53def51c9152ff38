const GROUND = /^(0V|[ADPS]?_?GND[A-Z0-9_]*)$/i;
const POSITIVE = /^[AD]?V(CC|DD|BUS|BAT)[A-Z]*$/i;
const VOLTAGE = /^([-+]?)(\d+)(?:\.(\d+)V|V(\d*))[A-Z_]*$/i;

export function isGround(name: string): boolean {
  return GROUND.test(name);
}

export function isSupply(name: string): boolean {
  return POSITIVE.test(name) || voltageOf(name) !== undefined;
}

/** Whether two names of supplies say that they are at different voltages, as `+5V` and `GND` do. */
export function areAtOdds(one: string, other: string): boolean {
  const [first, second] = [voltageOf(one), voltageOf(other)];
  if (first !== undefined && second !== undefined) return first !== second;
  return (isGround(one) && POSITIVE.test(other)) || (isGround(other) && POSITIVE.test(one));
}

function voltageOf(name: string): number | undefined {
  if (isGround(name)) return 0;
  const [, sign, whole, afterPoint, afterV] = VOLTAGE.exec(name) ?? [];
  return whole === undefined ? undefined : Number(`${sign}${whole}.${afterPoint ?? afterV}`);
}
