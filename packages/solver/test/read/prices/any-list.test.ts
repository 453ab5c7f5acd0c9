import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeSettings } from "../../../src/dataset/settings.js";
import { itemsOf, questionsOf } from "./lists.js";

const HEADERS =
  "Supplier|SKU|Item|Unit price|Case price|Price per kg|Profit|100+|Bulk price|Bulk qty|Pack size|Weight (kg)|Unit|Per|Min|Max|Available|MOQ|MOQ (units)|Quantity|From|To|Price breaks|Order multiple|Yield|Discount|Handling|Delivery fee|Free delivery over|Minimum order value|Lead time|Whole|Status|Valid until|Valid from|Stock|On hand|On order|Selling price|Notes|Currency";
const WORDS = "a|b|Total|yes|no|each|case|kg|6-pack|10%|3 days|2020-01-02|2999-03-04|50: 1|10-49|discontinued|EUR|-";

test("any list gives sound items or an InputError, and every answer settles its question", () => {
  const number = fc.constantFrom("", "0", "1", "2", "2.5", "12", "24", "100");
  const cell = fc.oneof(
    { arbitrary: number, weight: 3 },
    { arbitrary: fc.constantFrom(...WORDS.split("|")), weight: 1 },
  );
  const column = fc.tuple(fc.constantFrom(...HEADERS.split("|")), fc.array(cell, { minLength: 3, maxLength: 3 }));
  const columns = fc.uniqueArray(column, { maxLength: 4, selector: ([header]) => header });
  let read = 0;
  const property = fc.property(columns, fc.nat(), (others, pick) => {
    const all = [["Price", ["3", "2", "30"]], ...others];
    const text = [all.map(([header]) => header), ...[0, 1, 2].map((row) => all.map(([, cells]) => cells[row]))].join(
      " / ",
    );
    let settings = { overrides: { sellingPrice: 6 } };
    try {
      const asked = new Set();
      for (let [question] = questionsOf(text, settings); question?.choices; [question] = questionsOf(text, settings)) {
        const said = `${question.place}: ${question.message}`;
        expect(asked, text).not.toContain(said);
        asked.add(said);
        settings = mergeSettings(settings, question.choices[pick % question.choices.length].change);
      }
      const { name: _, priceBreaks: __, ...numbers } = itemsOf(text, settings);
      expect(Object.values(numbers).flat(), text).not.toContain(Number.NaN);
      read++;
    } catch (error) {
      if (error.name !== "InputError") throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
  expect(read).toBeGreaterThan(100);
});
