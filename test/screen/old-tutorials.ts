// The tutorials of three old systems, as keys. Places are ours: theirs were only in figures.

import { at, connect, get, put } from "../support/sheets.ts";

const block = (name, inputs, outputs, place) =>
  `ps${name}{TAB}${inputs}{TAB}${outputs}{ENTER}${put(place)}{ESC}`;

export const REG4 = [
  "psL0{TAB}D EN{TAB}Q{TAB}{TAB}latch{ENTER}",
  put("2,2", "2,2.6", "2,3.2", "2,3.8"),
  "{ESC}",
  connect("ENAB L0.EN L1.EN L2.EN L3.EN"),
  connect("D[0..3] L0.D L1.D L2.D L3.D", "Q[0..3] L0.Q L1.Q L2.Q L3.Q"),
  `${at("L0")}qe`,
  get("7408", "3.4,1.5", "3.4,2.4"),
  get("7404", "2.4,2.3"),
  get("7432", "4.4,1.9"),
  connect("U1A.A D", "U1A.B U3A.A EN", "U3A.Y U2A.A", "U1A.Y U4A.A", "U2A.Y U4A.B"),
  connect("U4A.Y U2A.B Q"),
  `plN1{ENTER}${put("U1A.Y", "U2A.Y", "U3A.Y")}{ESC}`,
].join("");

const tapAll = (first) => `${at(first)}n{ENTER}pppp{ESC}`;

export const CONVERTER = [
  block("COUNTER", "CL CLK", "Q1 Q2 Q3 Q4", "1.6,1.6"),
  block("DAC", "D0 D1 D2 D3 REF", "OUT", "3.8,2.2"),
  block("REGISTER", "D0 D1 D2 D3 LOAD", "", "3.8,3.6"),
  block("CLOCK", "STOP", "TICK", "6.8,3.4"),
  block("VIN", "", "1 2", "3.8,1.2"),
  `${get("LM339", "5.5,2.2")}eernU10{ENTER}`,
  `pb${at("3,1.4")}b${at("3,4.4")}eplD[0..3]{ENTER}p{ESC}`,
  tapAll("COUNTER.Q1"),
  tapAll("DAC.D0"),
  tapAll("REGISTER.D0"),
  connect("VIN.1 U10.5", "DAC.OUT U10.4", "U10.2 REGISTER.LOAD CLOCK.STOP"),
  connect("GND VIN.2", "V+ U10.3", "V- U10.12"),
  `${at("COUNTER")}qe`,
  get("7476", "2.4,3.4", "4.4,3.4", "6.4,3.4", "8.4,3.4"),
  get("7408", "5.4,2.4", "7.4,2.4"),
  get("RES", "1.2,2.8"),
  connect("U1A.J U1A.K R1.2", "U1A.Q U1B.J U1B.K U3A.A Q1", "U1B.Q U3A.B Q2"),
  connect("U3A.Y U2A.J U2A.K U3B.A", "U2A.Q U3B.B Q3", "U3B.Y U2B.J U2B.K", "U2B.Q Q4"),
  connect("CL U1.3 U1.8 U2.3 U2.8", "CLK U1.1 U1.6 U2.1 U2.6"),
  "ql",
].join("");

const column = (x, top, count) =>
  Array.from({ length: count }, (_, row) => `${x},${(top + row * 0.6).toFixed(1)}`);

export const DEMO = [
  get("CD4081", ...column(4, 1.5, 4)),
  get("SW key DIP-2", ...column(2, 1.4, 10)),
  get("R 1M", ...column(5.4, 1.4, 4), "6.4,3.3", "4,5.2"),
  get("C 100n Chip-1210", "4,5.8", "4,6.4"),
  get("NPN-EBC", "7.2,3.3"),
  get("D", "7.2,1.6"),
  get("RELAY2", "8.4,2.2"),
  connect("SW1.2 U1.1", "SW2.2 U1.5", "SW3.2 U1.8", "SW4.2 U1.12"),
  connect("U1.1 R1.1", "U1.5 R2.1", "U1.8 R3.1", "U1.12 R4.1"),
  connect("U1.3 R1.2 U1.6", "U1.4 R2.2 U1.9", "U1.10 R3.2 U1.13", "U1.11 R4.2 R5.1"),
  connect("R5.2 Q1.B", "Q1.C D1.A K1.A2"),
  connect("NET SW1.1 SW2.1 SW3.1 SW4.1 SW5.1 SW6.1 SW7.1 SW8.1 SW9.1 SW10.1 U1.2 R6.1 C2.2"),
  connect("VSS SW5.2 SW6.2 SW7.2 SW8.2 SW9.2 SW10.2 C1.1 C2.1 Q1.E"),
  connect("VDD C1.2 R6.2 D1.K K1.A1"),
  "qp{ENTER}",
  `gRELAY2{ENTER}t${put("2,2", "2,3")}{ESC}`,
  get("DB9", "5.5,2.5"),
  `pb${at("3.7,1.4")}b${at("3.7,3.6")}eplBUS{LBRACE}OUT[0..3]}{ENTER}p{ESC}`,
  connect("BUS{LBRACE}OUT[0..3]} K1.NO1 K1.NC1 K1.NO2 K1.NC2 J1.4 J1.5 J1.6 J1.7"),
  connect("VDD K1.C1 K1.C2 J1.9", "VSS J1.1", "NC J1.2 J1.3 J1.8"),
].join("");
