import { expect, test } from "vitest";
import { answered, itemsOf, questionsOf, read, refusalOf, selling } from "./lists.js";

test.each([
  ["Price", "Cost per item"],
  ["Variant Price", "Cost per item"],
  ["Price", "Default Unit Cost"],
  ["Sales Price", "Cost"],
  ["retail_price", "supply_price"],
  ["Price", "Wholesale price"],
  ["Unit price", "Purchase price (EUR)"],
  ["Preis", "EK-Preis"],
  ["Prix", "Prix d'achat HT"],
  ["Precio", "Precio de compra"],
  ["Prix TTC", "Prix HT"],
  ["Replacement cost", "Price"],
])("beside %j, %j is the cost", (other, cost) => expect(itemsOf(`name,${other},${cost} / a,24,7`).cost).toEqual([7]));

test("beside a pack size, the pack's price is the cost", () => {
  expect(itemsOf("Unit price,Case price,Units per case / 2,23,12")).toEqual({ cost: [23], weight: [12], integer: [1] });
  expect(refusalOf("Unit cost,Case price,Units per case / 2,40,12")).toContain("could each be the cost");
});

test("a pack that is only named is the unit", () => {
  expect(itemsOf("name,Preis,Inhalt,Gebinde / a,3,12,Kiste").weight).toEqual([12]);
  expect(refusalOf("name,Price,Pack / a,30,case / b,3,each")).toContain('found "each", and row 2 has "case"');
});

test("a cost that is empty does not give way to a selling price", () =>
  expect(refusalOf("Title,Price,Cost per item / Mug,24,")).toContain('"Cost per item": the cell is empty'));

test.each(
  Object.entries({
    cost: "Prix unitaire HT|Nettopreis|Preis je Stück|Precio unitario|Prezzo unitario|Preço|Prijs per stuk|Cost $/MWh|Net price",
    max: "PMax MW|Pmax (MW)|max_kg|Capacity MWh|Quantité disponible|Verfügbare Menge|Cantidad disponible|Available kg",
    weight:
      "VPE|Colisage|Packungsgröße|Stück pro Karton|Unidades por caja|Units per case|Pack qty|Pezzi per confezione|Pack size kg",
    minOrder:
      "PMin MW|Mindestbestellmenge|Minimum de commande|Pedido mínimo|Quantité minimale|Min. Order Qty|MOQ (cases)",
    fixedCost:
      "Delivery fee|Shipping cost|Order cost|Set-up cost|Start-up cost|Delivery fee per order|Versandkosten|Frais de port",
    minOrderValue: "Minimum order value|Min order (€)|Mindestbestellwert|Minimum spend",
    freeOver: "Free delivery over|Free shipping from (€)|Frachtfrei ab|Franco de port",
    leadTime:
      "Lead time|Lead time (days)|lead_time_weeks|Delivery time|Lieferzeit|Délai de livraison|Delivery Lead Time",
    pricePer: "Preiseinheit|Price unit|Per|Price per",
  }).flatMap(([field, headers]) => headers.split("|").map((header) => [header, field])),
)("%s is the %s", (header, field) => {
  const text = field === "cost" ? `name,${header} / a,5` : `name,cost,${header} / a,2,5`;
  expect(read(text).taken[field]).toBe(header);
});

test.each(["Mindestbestand", "Mindesthaltbarkeit", "Valid from", "Value", "Size"])(
  "%s is no field of a price list",
  (header) => expect(read(`name,cost,${header} / a,2,5`).ignored).toEqual([header]),
);

test("a pack's size beats its weight, and a header without a unit one with", () => {
  expect(itemsOf("cost,Weight (kg),Pack size,Max kg,Available / 2,0.4,6,1,9", selling(1))).toEqual({
    integer: [1],
    cost: [2],
    weight: [6],
    max: [9],
  });
});

test.each([
  ["name,price,currency / a,90,JPY / b,1,EUR", 'row 3, column "currency": found "EUR", and row 2 has "JPY"'],
  ["name,price,Währung / a,90,KRW / b,1, / c,1,€", 'found "€", and row 2 has "KRW"'],
  ["name,price,Cur / a,90,usd / b,1,eur", '"eur"'],
  ["name,price,x / a,90,USD / b,1,GBP", '"GBP"'],
  ["name,Price (EUR),Delivery fee USD / a,1,5", '"Price (EUR)" is in EUR, and "Delivery fee USD" in USD'],
  ["name,Price,Delivery fee / a,£1,$5", "is in £"],
])("%j mixes currencies", (text, message) => expect(refusalOf(text)).toContain(message));

test("one currency may be written in two ways", () =>
  expect(itemsOf("name,price,currency,Delivery fee EUR / a,€1,EUR,2 / b,€2,€,2 / c,€3,eur,2").cost).toEqual([1, 2, 3]));

test.each([
  ["name,price,Weight (kg) / a,1,0.3", "no", { cost: [1] }],
  ["name,price,weight_lbs / a,1,0.3", "yes", { weight: [0.3] }],
  ["name,price,Weight,Weight unit / a,1,0.3,oz", "yes", { weight: [0.3] }],
  ["Price,Weight,WUn / 2,0.3,KG", "yes", { weight: [0.3] }],
  ["name,price / a,1 / b,0.00", "missing", { max: [Infinity, 0] }],
  ["name,price / a,1 / b,0.00", "free", { cost: [1, 0] }],
  ["name,price,Stock / a,1,6", "max", { max: [6] }],
  ["name,price,Quantity / a,1,6 / b,2,4", "minOrder", { minOrder: [6, 4] }],
  ["name,price,Shipping / a,1,6", "fixedCost", { fixedCost: [6] }],
  ["name,price,Shipping / a,1,6", "surcharge", { cost: [7] }],
  ["name,price,Duty % / a,2,10", "surcharge", { cost: [2.2] }],
  ["name,price,Allowance / a,2,10%", "discount", { cost: [1.8] }],
  ["name,price,Discount / a,20,10", "percent", { cost: [18] }],
  ["name,price,Discount / a,20,10", "amount", { cost: [10] }],
  ["name,price,Discount / a,20,0.1", "share", { cost: [18] }],
  ["name,price,Lot size / a,2,10", "multiple", { cost: [20], weight: [10] }],
  ["name,price,Bulk price / a,2,1", "ignore", { cost: [2] }],
  ["name,price,Scrap / a,2,5%", "ignore", { cost: [2] }],
  ["name,Price,Level / a,3,1 / a,2,50", "from", { priceBreaks: [[{ from: 50, cost: 2 }]] }],
  ["name,Price,VAT included / a,2,yes / b,3,no", "ignore", { cost: [2, 3] }],
  ["Cost,No-load cost / 2,300", "fixedCost", { fixedCost: [300] }],
  ["name,profit,max,Heads / a,2,1,4", "weight", { weight: [4] }],
  ["Profit,max,Hours,Variance / 9,1,4,2", "ignore", { weight: [4] }],
  ["Profit,max,Seats,Cancellation rate / 9,1,4,0.1", "ignore", { weight: [4] }],
  ["Title,Variant Price / a,1", "cost", { cost: [1] }],
  ["name,price,Minimum / a,2,300 / b,3,", "minOrder", { minOrder: [300, 0] }],
  ["name,price,Minimum / a,2,300 / b,3,", "min", { min: [300, 0] }],
  ["name,price,Available / a,2,0 / b,3,1", "active", { name: ["b"] }],
  ["name,price,Available / a,2,0 / b,3,1", "max", { max: [0, 1] }],
  ["name,cost,max (000s) / a,2,9", "multiply", { max: [9000] }],
  ["sku,description,cost / MUG,Mug,2 / PIN,Pin,0.1", "code1", { cost: [2] }],
  ["sku,supplier,cost / MUG,a,2 / PIN,a,0.1", "all", { cost: [2, 0.1] }],
  ["name,cost / a,1 / b,2 / Total,4", "item", { cost: [1, 2, 4] }],
  ["name,cost / a,1 / b,2 / c,3 / d,4 / e,10", "total", { cost: [1, 2, 3, 4] }],
  ["name,cost,Valid until / a,1,2020-01-31 / a,2,2021-01-31", "buy", { cost: [2] }],
  ["name,cost,In stock / a,1,no", "skip", { max: [0] }],
  ["name,Price,Promo price / a,2.5,1.5", "cost", { cost: [1.5] }],
  ["name,Price,Sale price / a,2.5,1.5 / b,2,", "ignore", { cost: [2.5, 2] }],
  ["name,Net price,Discount / a,4,25%", "gross", { cost: [3] }],
  ["Product,Cost / Mug,2 / Pin,0.1", "code1", { cost: [2] }],
  ["Case cost,Case pack,Selling price / 24,12,40", "pieces", { weight: [12] }],
  ["name,Price (pence) / a,150", "divide", { cost: [1.5] }],
  ["name,Price,Exchange rate / a,150,0.01", "ignore", { cost: [150] }],
  ["name,Price,Foo / a,24,12 / b,2.2,1", "weight", { weight: [12, 1] }],
  ["name,Price,Notes / a,1.5,min order 500 / b,2,", "ignore", { cost: [1.5, 2] }],
  ["name,Price,Comment / a,1.5,out of stock until June / b,2,", "inactive", { name: ["b"] }],
  ["name,Price,Status / a,1.5,0 / b,2,1", "active", { name: ["b"] }],
  ["name,Price,VAT / a,2,included / b,1.9,excluded", "ignore", { cost: [2, 1.9] }],
  ["name,Price,Pack size / a,50,25 kg / b,3,1 kg", "yes", { cost: [50, 3], weight: [25, 1] }],
])("%j is a question, and its answer %s is applied", (text, id, items) =>
  expect(answered(text, id)).toMatchObject(items),
);

test.each([
  ["name,price,Weight (kg) / a,1,0.3", { weight: "Weight (kg)" }],
  ["name,price,Weight (kg) / a,1,0.3", { weight: null }],
  ["name,price,MOQ / a,1,30", { minOrder: null }],
  ["name,price,Stock / a,1,30", { max: null }],
  ["name,price,Discount,Phone,Barcode,Discontinued / a,1,0%,555,4001,no", {}],
  ["name,price,Must take / a,1,30", {}],
  ["name,price,Stock,Available / a,1,30,5 / b,2,40,5", {}],
  [
    "name,price,Safety stock,Reorder point,VAT rate,Tariff code,Shipping weight (g),Case barcode / a,1,5,9,20%,6912,300,501",
    {},
  ],
  ["name,price,Quantity,Min / a,1,1,0", {}],
  ["Supplier,SKU,Price / a,X1,1 / b,77,2", {}],
  ["Supplier,SKU,Pack size,Price / a,X1,1,1 / a,X12,12,11", {}],
  ["Name,Cost,Weight,Min,Max,Whole,Min order,Fee / a,2,3,1,9,,2,5", {}],
])("%j with %j gets no question", (text, map) => expect(questionsOf(text, { map })).toEqual([]));

test("a column that is switched off takes no other role", () =>
  expect(itemsOf("Supplier,Price,Minimum order value / a,2,400", { map: { minOrderValue: null } })).toEqual({
    name: ["a"],
    cost: [2],
  }));

test.each([
  ["name,price,Discount % / a,1,0 / b,2,15", { cost: [1, 1.7] }],
  ["name;Preis;Rabatt / a;1;10%", { cost: [0.9] }],
  ["name,price,Discount / a,4,25 / b,50,10", { cost: [3, 45] }],
  ["name,price,Discount / a,$4,$0.50", { cost: [3.5] }],
  ["name,List price,Discount,Net price / a,4,40%,2.4", { cost: [2.4] }],
  ["name,List price,Discount,Cost / a,4,40%,2.4", { cost: [2.4] }],
  ["name,List price,Discount / a,4,40%", { cost: [2.4] }],
  ["name,price,Shipping cost per unit / a,1,0.2", { cost: [1.2] }],
  ["name,price,Yield / a,1.8,60%", { cost: [1.8], weight: [0.6] }],
  [
    "name,price,Order multiple,MOQ,Max,Price breaks / a,2,25,50,100,75: 1",
    { cost: [50], weight: [25], integer: [1], minOrder: [2], max: [4], priceBreaks: [[{ from: 3, cost: 25 }]] },
  ],
  ["name,Case price,Case size,Order multiple / a,20,12,2", { cost: [40], weight: [24] }],
  ["name,UOM,Conversion factor,Price / a,Box,12,36", { cost: [36], weight: [12] }],
  ["name,price,Stock / a,1,6 / b,2,90", { max: [6, 90] }],
  ["name,price,Discontinued / a,1,1 / b,1,0", { name: ["b"] }],
  ["name,price,Active,In stock / a,,no,yes / b,1,yes,no / c,1,yes,yes", { name: ["c"] }],
  ["name,price,Availability / a,1,Out of stock / b,1,In stock", { name: ["b"] }],
  ["name,price,Remarks / a,1,discontinued / b,1,new", { name: ["b"] }],
  ["name,price,Status / a,1,obsolete", { max: [0] }],
  ["name,price,Status / a,1,Discontinued - use b / b,2,OK", { name: ["b"] }],
  ["name,price,In stock / a,1,0 / b,2,1", { name: ["b"] }],
  ["name,price,Offer ends / a,1,2024-01-31 / b,2,", { name: ["b"] }],
  ["name,price,Available from / a,1,2999-01-31 / b,2,", { name: ["b"] }],
  ["name,price,Loaves per tray,MOQ / a,24,12,36 pcs / b,2.2,1,", { weight: [12, 1], minOrder: [3, 0] }],
  ["name,price,Pack size,Unit / a,50,25,kg / b,3,1,kg", { cost: [50, 3], weight: [25, 1] }],
  ["name,price,Valid until / a,1,2020-01-01 / a,2,2999-01-01 / b,3,", { cost: [2, 3] }],
  ["name,price,Valid from / a,1,2020-01-31 / a,2,2021-01-31 / a,3,2999-01-31 / b,4,", { cost: [2, 4] }],
  ["name,price,Valid to / a,1,01/02/2020 / b,2,01/02/2999", { cost: [2] }],
  ["name,cost,max / a,1,10 / b,2,12 / Altogether,3,22", { cost: [1, 2] }],
  ["name,cost,max / a,1,10 / b,2,20 / ,,30", { cost: [1, 2] }],
  ["name,cost / a,1 / Subtotal:,1 / b,2 / c,3 / Local total,5 / Total,6", { cost: [1, 2, 3] }],
])("%j is applied", (text, items) => expect(itemsOf(text)).toMatchObject(items));
