import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { openWorkbook } from "../../src/table/xlsx/workbook.js";
import { orderForms, ordersToCsv, ordersToXlsx } from "../../src/write/orders.js";
import { writeWorkbook } from "../../src/write/xlsx.js";

function readBack(bytes) {
  return openWorkbook(bytes, "out.xlsx").map((sheet) => {
    const { grid } = sheet.read();
    const row = (r) => Array.from({ length: grid.width }, (_, c) => grid.text(r, c)).join("|");
    return { name: sheet.name, rows: Array.from({ length: grid.height }, (_, r) => row(r).replace(/\|+$/, "")) };
  });
}
const part = (bytes, path) => strFromU8(unzipSync(bytes)[path]);

describe("a workbook", () => {
  it("keeps users' text as text", async () => {
    const texts = [
      "=1+1",
      "+49 30",
      "00123",
      "1e5",
      "<b>&amp;</b>",
      "constructor",
      "__proto__",
      "_x0041_",
      "$& $1",
      "茶 🍵",
    ];
    const bytes = await writeWorkbook([{ name: "a", rows: texts.map((text) => ({ cells: [text, 1] })) }]);
    expect(readBack(bytes)[0].rows).toEqual(texts.map((text) => `${text}|1`));
    const sheet = part(bytes, "xl/worksheets/sheet1.xml");
    expect(sheet).not.toContain("<f>");
    expect(sheet.match(/t="s"><v>\d+<\/v>/g)).toHaveLength(texts.length);
  });

  it("gives every sheet a name that Excel takes", async () => {
    const long = "Wholesale Tea and Coffee Importers";
    const names = {
      "A/B: [c]?": "A B c",
      Alder: "Alder",
      ALDER: "ALDER (2)",
      "alder (2)": "alder (2) (2)",
      "Al\0der": "Al der",
      "'Tis Ours'": "Tis Ours",
      history: "history (2)",
      "***": "Sheet",
      'R&D "$&"': 'R&D "$&"',
      [`${long} North`]: long.slice(0, 31),
      [`${long} South`]: `${long.slice(0, 27)} (2)`,
      ["🍵".repeat(16)]: "🍵".repeat(15),
    };
    const bytes = await writeWorkbook(Object.keys(names).map((name) => ({ name, rows: [{ cells: [1] }] })));
    expect(readBack(bytes).map(({ name }) => name)).toEqual(Object.values(names));
  });

  it("stores numbers as they are to be read", async () => {
    const cells = [190 / 12, { money: 3 * 0.335 }, { money: -2.675 }, { price: 0.0375 }, { date: "2026-03-02" }];
    const sheet = part(await writeWorkbook([{ name: "a", rows: [{ cells }] }]), "xl/worksheets/sheet1.xml");
    expect([...sheet.matchAll(/<v>(.*?)<\/v>/g)].map(([, value]) => value)).toEqual(
      "15.833 1.01 -2.68 0.0375 46083".split(" "),
    );
  });

  it("writes a sheet of the size at which the library would start a worker", async () => {
    const rows = Array.from({ length: 4000 }, (_, i) => ({ cells: [`P${i}`, i] }));
    const bytes = await writeWorkbook([{ name: "a", rows }]);
    expect(part(bytes, "xl/worksheets/sheet1.xml").length).toBeGreaterThan(160_000);
    expect(readBack(bytes)[0].rows.at(-1)).toBe("P3999|3999");
  });

  it("refuses more columns than Excel opens", async () => {
    const rows = [{ cells: new Array(16_385).fill(1) }];
    await expect(writeWorkbook([{ name: "grid", rows }])).rejects.toThrow(/16,385 columns do not fit/);
  });
});

describe("orders", () => {
  const products = [
    { id: "007", items: [{ supplier: "Alder", cost: 36, weight: 12, priceBreaks: [{ from: 3, cost: 33.5 }] }] },
    { id: "=OIL", items: [{ supplier: "Alder", name: "Drum", cost: 0.335, fixedCost: 2 }] },
  ];
  const lines = [
    {
      product: "007",
      name: "Mug, blå",
      item: 0,
      quantity: 3,
      units: 36,
      cost: 100.5,
      arrives: { period: 0, date: "2026-03-02" },
    },
    {
      product: "=OIL",
      item: 0,
      quantity: 190 / 12,
      units: 190 / 12,
      cost: 2 + (0.335 * 190) / 12,
      arrives: { period: 1, date: "2026-03-09" },
    },
  ];
  const forms = orderForms({ products, today: "2026-03-04" }, [{ supplier: "Alder", lines, fee: 15 }]);

  it("are lines of a CSV, at the price that their quantity gets, and never due before today", () => {
    expect(ordersToCsv(forms).split("\n")).toEqual([
      "\ufeffsupplier,code,name,item,packs,pack size,units,price,line fee,value,due,order fee,order total",
      'Alder,007,"Mug, blå",,3,12,36,33.50,,100.50,2026-03-04,15.00,122.80',
      "Alder,'=OIL,,Drum,15.833,1,15.833,0.335,2.00,7.30,2026-03-09,,",
      "",
    ]);
  });

  it("get a sheet for each supplier, with the buyer's notes apart", async () => {
    const [alder, notes] = readBack(await ordersToXlsx(forms, ["Warning: short."]));
    expect(alder.name).toBe("Alder");
    expect(alder.rows.slice(0, 3)).toEqual([
      "Purchase order: Alder",
      "Date: 2026-03-04",
      "Code|Name|Item|Packs|Pack size|Units|Price|Line fee|Value|Due",
    ]);
    expect(alder.rows[3]).toBe("007|Mug, blå||3|12|36|33.5||100.5|2026-03-04");
    expect(alder.rows.slice(-3)).toEqual(["Goods|107.8", "Fee|15", "Total|122.8"].map((end) => `|||||||${end}`));
    expect(notes.rows).toEqual(["Warning: short."]);
  });

  it("make a workbook even if there are none, so that last week's is not left to be sent", async () => {
    expect(readBack(await ordersToXlsx([]))).toEqual([{ name: "No orders", rows: ["Nothing is ordered."] }]);
  });
});
