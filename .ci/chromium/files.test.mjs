// The user's own files, on the static site behind the plainest server.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";

import { assertAccessible, assertSameAsCommand, visiting } from "./checks.mjs";
import { city, workbook } from "./markets.mjs";
import { serveStatic } from "./site.mjs";
import { folder, launch, shell } from "./tools.mjs";

const [browser, server] = await Promise.all([launch(), serveStatic()]);
after(() => Promise.all([browser.close(), server.close()]));
const visit = visiting(browser, server.url);
const phone = { viewport: { width: 320, height: 640 } };

const students = `Student,Grade,First choice,Second choice
Ann,70,North,South
Bo,90,North,South
Zoë,90,North,South
`;
const schools = `School,Seats,First choice,Second choice,Third choice
North,1,Ann,Bo,Zoë
South,1,Zoë,Bo,Ann
`;

const got = async (v) => (await v.texts("#table td:nth-child(2)")).join();

test("the download is under 4.5 MB, and the command holds none of the page", () => {
  assert.ok(server.gzippedBytes() < 4_500_000, `${server.gzippedBytes()} bytes`);
  const packages = shell("go list -deps ./cmd/stablefp").stdout;
  assert.match(packages, /stablefp\/market$/m);
  assert.doesNotMatch(packages, /internal\/web/);
});

test("a dropped workbook is read, solved, explained and downloaded", () => visit(async (v) => {
  const dir = folder({ "our year.xlsx": workbook({ Schools: schools, Students: students }) });
  await v.drop(dir, "our year.xlsx");
  assert.equal(await v.text("#reading h2"), "Read as 3 students, 2 schools and 2 seats");
  assert.match(await v.text("#reading .account"), /sheet Students.*Ann: North, South.*sheet Schools/);
  assert.equal(await got(v), "North,no place,South");
  assert.deepEqual(await v.texts("#chart .bars b"), ["1", "1", "1"]);
  const { name, text } = await v.download();
  assert.equal(name, "matching.csv");
  assert.match(text, /^\ufeff.*\nAnn,North,1,1\r?\nBo,,,\r?\nZoë,South,2,1\r?\n$/s);
  await assertSameAsCommand(v, dir);

  await v.fill("#search", "zoe");
  await v.choose("Zoë", "#table");
  await v.choose("North", "#person");
  assert.match(await v.text("#excuse"), /^School North is full/);
  await v.choose(/^Assign$/, "#excuse");
  await v.fill("#search", "");
  assert.equal(await got(v), "no place,South,North");
  assert.match(await v.text("#fallout"), /AnnNorthno place/);
  await assertSameAsCommand(v, dir);
  await assertAccessible(v);
  await v.choose("Undo", "#excuse");
  await v.choose("South", "#person");
  await v.choose("Exclude", "#excuse");
  assert.equal(await got(v), "North,South,no place");
  await assertSameAsCommand(v, dir);
}));

test("an ambiguous file is not solved until a reading is picked", () => visit(async (v) => {
  // The numbers are either the schools in order of choice, or the rank of each school.
  const dir = folder({
    "students.csv": "Student,1,2,3\n1,2,3,1\n2,3,1,2\n3,1,2,3\n",
    "schools.csv": "School,Choice 1,Choice 2,Choice 3\n1,1,2,3\n2,1,2,3\n3,1,2,3\n",
  });
  await v.drop(dir, "students.csv", "schools.csv");
  assert.match(await v.text("#reading h2"), /can be read in \d ways/);
  assert.ok(await v.page.isHidden("#solution"));
  await assertAccessible(v);
  const results = [];
  for (const firstList of ["1: 2, 3, 1", "1: 3, 1, 2"]) {
    const has = v.page.locator(".account > :first-child li:first-child", { hasText: firstList });
    const offer = v.page.locator(".reading-offer", { has });
    await v.click(offer.first().getByRole("button"));
    results.push(await got(v));
    await assertSameAsCommand(v, dir);
    await v.choose("Change the reading");
  }
  assert.deepEqual(results, ["2,3,1", "3,2,1"]);
}, phone));

test("a pasted table leads to questions about seats, priority and ties", () => visit(async (v) => {
  await v.page.evaluate((text) => navigator.clipboard.writeText(text), students.replaceAll(",", "\t"));
  await v.press("ControlOrMeta+V");
  assert.equal(await v.text("#reading h2"), "How many seats are there?");
  await v.choose("Use this number");
  assert.match(await v.text("#reading h2"), /who gets it\?/);
  await assertAccessible(v);
  await v.choose("Use this column");
  assert.match(await v.text("#reading"), /Bo and Zoë are level for North/);
  await v.choose("Use the file’s order");
  assert.equal(await got(v), "no place,North,South");
  const saved = await v.download("#file-list .link");
  const dir = folder({ [saved.name]: saved.text });
  await assertSameAsCommand(v, dir);
  await v.choose("Change the tie-break");
  await v.choose("Draw lots");
  assert.match(await v.text("#command"), /--ties lottery --seed \d+/);
  await assertSameAsCommand(v, dir);
}, { ...phone, permissions: ["clipboard-read", "clipboard-write"] }));

test("a fault is named, and the corrected file takes the old one's place", () => visit(async (v) => {
  const faulty = folder({ "students.csv": students.replace("Bo,90,North", "Bo,90,Nroth"), "schools.csv": schools });
  await v.drop(faulty, "students.csv", "schools.csv");
  assert.match(await v.text("#refusal"), /students.csv:3.*Nroth/);
  await v.drop(folder({ "students.csv": students }), "students.csv");
  assert.equal(await got(v), "North,no place,South");
  await v.choose("Start again");
  await v.choose("Try a sample");
  await v.choose("Use this column");
  await v.choose("Draw lots");
  assert.match(await v.text("#verdict"), /Solved: \d+ of 60 students matched/);
}));

test("a name that looks like HTML stays text", () => visit(async (v) => {
  const [a, b, x, y] = ["<img src=x onerror=alert(1)>", "</td><script>alert(2)</script>", "<i>&lt;x</i>", "=1+1"];
  const market = { proposers: { [a]: [x, y], [b]: [y, x] }, receivers: { [x]: [b, a], [y]: [a, b] } };
  const dir = folder({ "<u>.json": JSON.stringify(market) });
  await v.drop(dir, "<u>.json");
  assert.deepEqual(await v.texts("#table td:nth-child(-n+2)"), [a, x, b, y]);
  await v.choose(a, "#table");
  await v.choose(y, "#person");
  await assertSameAsCommand(v, dir);
  await v.click('#proposer-lists [data-key="0:0"]');
  await v.click('#proposer-lists [data-key="1:0"]');
  for (const part of ["#reading", "#proposer-lists", "#poset", "#conflict", "#constraints .reason", "#command"]) {
    assert.ok((await v.text(part)).includes(a), part);
  }
  assert.equal(await v.page.locator("main :is(img, script, i, u)").count(), 0);
  await assertSameAsCommand(v, dir);
}));

test("a large market gets pages and no drawing", () => visit(async (v) => {
  const dir = folder(city(2000, 40));
  await v.drop(dir, "students.csv", "schools.csv");
  assert.ok(await v.page.isHidden("#workbench"));
  await v.choose("Last", "#table");
  assert.equal((await v.texts("#table td:first-child")).at(-1), "Student 2000");
  await v.select("#goal", "egalitarian");
  await assertSameAsCommand(v, dir);
}));

test("long work shows its progress, and can be cancelled", () => visit(async (v) => {
  const dir = folder({ "hard.json": shell("stablefp gen irving-leather -n 256").stdout });
  await v.drop(dir, "hard.json");
  await v.page.getByRole("button", { name: "Count them" }).click();
  await v.page.locator("#busy-text", { hasText: /^Counting: ./ }).waitFor();
  await v.click("#cancel");
  assert.match(await v.text("#verdict"), /Solved: 256 of 256.*Count them/);
  await v.select("#goal", "receivers");
  await assertSameAsCommand(v, dir);
}));

const role = (table, column) => `[data-key="role ${table} ${column}"]`;

async function assertNamesNoFlag(v) {
  const text = await v.page.locator("main").innerText();
  assert.doesNotMatch(text.replace(await v.text("#command"), ""), /--[a-z]/);
}

test("a column's role can be changed, and the lists and the command follow", () => visit(async (v) => {
  const dir = folder({
    "students.csv": "Student,Grade,First choice,Second choice,Not this one\n" +
      "Ann,70,North,South,North\nBo,90,North,South,\n",
    "schools.csv": "School,Seats\nNorth,2\nSouth,1\n",
  });
  await v.drop(dir, "students.csv", "schools.csv");
  assert.match(await v.text("#doubts"), /Not this one/);
  await assertNamesNoFlag(v);
  await v.select(role(0, 1), "priority");
  assert.equal(await got(v), "North,North");
  await v.select(role(0, 4), "exclude");
  assert.equal(await got(v), "South,North");
  assert.match(await v.text("#command"), /--exclude-column/);
  await assertSameAsCommand(v, dir);
  await v.select('[data-key="order 0 3"]', "0");
  assert.match(await v.text("#reading .account"), /Ann: South, North/);
  await assertSameAsCommand(v, dir);
  await assertNamesNoFlag(v);
  await assertAccessible(v);
}));

test("the words of a grid can be put in order", () => visit(async (v) => {
  const dir = folder({
    "students.csv": "Student,North,South,West\nAnn,Acceptable,Dream pick,Never\nBo,Dream pick,Acceptable,Never\n",
    "schools.csv": "School,Seats\nNorth,1\nSouth,1\nWest,1\n",
  });
  await v.drop(dir, "students.csv", "schools.csv");
  assert.match(await v.text("#refusal"), /their order is not known/);
  await assertNamesNoFlag(v);
  await assertAccessible(v);
  await v.choose("Move up Dream pick");
  await v.choose("Means no: Never");
  await v.choose("Use the file’s order");
  assert.match(await v.text("#reading .account"), /Ann: South, NorthBo/);
  assert.equal(await got(v), "South,North");
  await assertSameAsCommand(v, dir);
}, phone));

test("a doubt stands beside the answer until it is settled", () => visit(async (v) => {
  const dir = folder({
    "students.csv": "Student,Rank [North],Rank [South]\nAnn,1,2\nBo,2,1\n",
    "schools.csv": "School,Seats,First choice,Second choice\nNorth,1,Ann,Bo\nSouth,1,Ann,Bo\n",
  });
  await v.drop(dir, "students.csv", "schools.csv");
  assert.match(await v.text("#reservations .doubt"), /low is taken to be good/);
  await v.choose("High is good", "#reservations");
  assert.equal(await got(v), "South,North");
  assert.equal(await v.page.locator(".doubt").count(), 0);
  await assertSameAsCommand(v, dir);
}));

test("what a tie-break costs is said, and the ties can be kept", () => visit(async (v) => {
  const dir = folder({
    "students.csv": "Student,First choice,Second choice\nAnn,North,South\nBo,North,\n",
    "schools.csv": "School,Seats\nNorth,1\nSouth,1\n",
  });
  await v.drop(dir, "students.csv", "schools.csv");
  await v.choose("Use the file’s order");
  assert.equal(await got(v), "North,no place");
  assert.doesNotMatch(await v.text("#verdict"), /only stable matching/);
  await v.click('#proposer-lists [data-key="1:0"]');
  assert.match(await v.text("#verdict"), /No solution with this tie-break/);
  await v.choose("Place as many as possible");
  assert.equal(await got(v), "South,North");
  assert.match(await v.text("#verdict"), /2 of 2 students matched. No stable matching places more/);
  assert.match(await v.verified(), /weakly stable/);
  await assertSameAsCommand(v, dir);
  await assertAccessible(v);
  await v.click('#proposer-lists [data-key="0:0"]');
  assert.match(await v.text("#verdict"), /No solution. That holds however the ties are settled/);
  await assertSameAsCommand(v, dir);
}));

test("a large market is verified in the background", () => visit(async (v) => {
  await v.drop(folder(city(20_000, 200)), "students.csv", "schools.csv");
  assert.match(await v.verified(), /it is stable; it is the proposers' best.*does not cover how the files were read/);
}));

const data = process.env.STABLEFP_DATA;

test("the WPI market gets its known answer", { skip: !data && "no outside data" }, () => visit(async (v) => {
  const dir = join(data, "wpi");
  await v.drop(dir, "project_capacity.csv", "project_preference.csv", "student_preference.csv");
  assert.match(await v.text(".reading-offer >> nth=0"), /A high number is good/);
  await v.choose("Use reading 1");
  await v.choose("Use the file’s order");
  assert.equal(await v.text("#verdict p"),
    "Solved: 869 of 928 students matched. Another tie-break may give another result.");
  assert.match(await got(v), /^6,44,12,23,26,/);
  await assertSameAsCommand(v, dir);
  await v.page.getByRole("button", { name: "Place as many as possible" }).click();
  await v.page.locator("#busy-text", { hasText: /placed \d+ so far/ }).waitFor();
  await v.click("#cancel");
  assert.match(await v.text("#verdict"), /Solved: 869 of 928/);
}));
