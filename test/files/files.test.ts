import fs from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { decodeText } from "../../src/files/read.ts";
import { writeFiles } from "../../src/files/write.ts";
import { scratch } from "../support/outside.ts";

const text = "10 µF\n5 €\n";

it.each([
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${text}`)],
  ["UTF-16 with a BOM", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["big-endian UTF-16 without one", Buffer.from(text, "utf16le").swap16()],
  ["UTF-8 with a byte of Windows-1252", Buffer.from("10 \xc2\xb5F\n5 \x80\n", "latin1")],
  ["Windows-1252 from DOS", Buffer.from("10 \xb5F\r\n5 \x80\r\n\x1a\0\0", "latin1")],
])("reads %s like a clean file", (_, bytes) => {
  expect(decodeText(bytes)).toBe(text);
});

it("writes none of a set of files when one cannot be written", () => {
  const folder = scratch();
  fs.writeFileSync(join(folder, "first"), "old");
  fs.mkdirSync(join(folder, "second"));
  const files = ["first", "second"].map((name) => ({ path: join(folder, name), content: "new" }));
  expect(() => writeFiles(files)).toThrow("second: cannot write: it is a folder");
  expect(fs.readdirSync(folder)).toEqual(["first", "second"]);
  expect(fs.readFileSync(join(folder, "first"), "utf8")).toBe("old");
});

it("writes through a symbolic link, and keeps the permissions", () => {
  const [real, link] = [join(scratch(), "real"), join(scratch(), "link")];
  fs.writeFileSync(real, "old", { mode: 0o600 });
  fs.symlinkSync(real, link);
  writeFiles([{ path: link, content: "new" }]);
  expect([fs.readFileSync(real, "utf8"), fs.statSync(real).mode & 0o777]).toEqual(["new", 0o600]);
});
