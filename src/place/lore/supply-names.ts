/** Nets and pins are named in more ways than the electrical checks may rely on. */
const GROUND = /^([A-Z]{0,4}_?GND\w*|\w+_GND|[ADP]?VSS\w*|0V|GROUND|EARTH|MASSE)$/i;
const RAIL = /^[-+]?(\w*V(CC|DD|EE|BB|BUS|BAT|SYS)\w*|V_?(IN|AA|S)|V[-+]|BATT?|HT|PWR|POWER)$/i;
const VOLTAGE = /^[PV]?[-+]?\d+([.,]\d+)?V[\w.]*$/i;
const LOOSE = /^(V[IO]|V?OUT|VPP|\w+_[-+]?\d+V\d*)$/i;

/** As in `VCC_EN` and `5V_SENSE`, which only speak of a rail. */
const SIGNAL = /_(EN|ENABLE|ON|OFF|OK|PG|GOOD|SENSE?|SNS|DET|DETECT|MON|FB|ADC|DIV|SEL|LED)\d*$/i;

/** Pins that bring out a chip's own regulator or reference. */
const INNER_SUPPLY = /CAP|REF|BYP|CORE|REG|LDO|^V\d|^V[S]?[-+]$|^CV$|^CONT/i;

export function soundsLikeGround(name: string): boolean {
  return GROUND.test(ownName(name)) && !SIGNAL.test(name);
}

export function soundsLikeRail(name: string): boolean {
  return (RAIL.test(ownName(name)) || VOLTAGE.test(ownName(name))) && !SIGNAL.test(name);
}

/** As `VO` and `USB_5V` do. Signals have such names too, but no capacitor to ground. */
export function mayBeRail(name: string): boolean {
  return soundsLikeRail(name) || LOOSE.test(ownName(name));
}

export function soundsLikeInnerSupply(name: string): boolean {
  return INNER_SUPPLY.test(name);
}

/** Without the path of its sheet. */
function ownName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}
