import { measurePage } from "../../packages/web-demo/bench/page.mjs";
import { isQuick, summarize, under } from "../timing.mjs";

export async function page() {
  const found = await measurePage({ quick: isQuick });
  if (!found) return [];
  const once = (value, unit = "ms") => ({ value, unit });
  return [
    under(
      `The page in ${found.browser.split(".")[0]}: a slider's move, 75,000 by 75,000`,
      summarize(found.sliderMs),
      50,
    ),
    under("The page: its longest task meanwhile (0: none reached 50 ms)", once(found.longestTaskMs), 100),
    under("The page: a slider's move, a million items", summarize(found.millionSliderMs)),
    under("The page, 5,000 products: from the files to the orders", once(found.shopOpenMs)),
    under("The page, 5,000 products: a search", summarize(found.shopSearchMs), 100),
    under("The page, 5,000 products: a quantity changed by hand", summarize(found.shopChangeMs)),
    under("The page, 5,000 products: its longest task meanwhile", once(found.shopLongestTaskMs), 200),
    under("The page: its first load, gzipped", once(found.firstLoadGzipBytes / 1000, "KB"), 200),
  ];
}
